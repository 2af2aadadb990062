/** Required capital over simulated futures, for one line or several. Every list by year starts now, at t = 0. */
export interface CapitalPaths {
  /** How many futures were simulated. */
  readonly futures: number;
  /** The posterior draws that each future's data is weighed against. Zero where no model weighs draws. */
  readonly draws: number;
  /** Capital held through each future year: the mean over all the futures. */
  readonly capital: readonly number[];
  /** The estimate of ultimate claims at the start of each year: the mean over all the futures. */
  readonly estimate: readonly number[];
  /** The effective number of draws in each year: the median over the futures, in the line that has fewest. Or none. */
  readonly effectiveDraws: readonly number[];
  /** Capital by year in up to 2,000 of the futures, in random order and to five figures. */
  readonly capitalPaths: readonly (readonly number[])[];
  /** The estimate by year in the first 100 of those futures. */
  readonly estimatePaths: readonly (readonly number[])[];
  /** `capital` from each of several independent batches. Their spread gives the Monte Carlo error at any rates. */
  readonly batches: readonly (readonly number[])[];
  /** For each of its lines, that line's Euler contribution to `capital` by year. */
  readonly contributions: readonly (readonly number[])[];
  readonly warnings: readonly string[];
}
