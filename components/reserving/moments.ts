import {sum} from "d3";
import {sampleOf} from "../math/sample.ts";

/** The mean of each period's payment, over simulations laid one after another. */
export function meanPayments(simulations: Float64Array, periods: number): Float64Array {
  const means = new Float64Array(periods);
  for (let cell = 0; cell < simulations.length; cell++) means[cell % periods] += simulations[cell];
  return means.map((total) => (total * periods) / simulations.length);
}

/** The standard deviation of the simulations' undiscounted totals. */
export function spreadOfTotals(simulations: Float64Array, periods: number): number {
  if (periods === 0) return 0;
  const totals = new Float64Array(simulations.length / periods);
  for (let cell = 0; cell < simulations.length; cell++) totals[Math.floor(cell / periods)] += simulations[cell];
  return totals.every((total) => total === totals[0]) ? 0 : sampleOf(totals).standardDeviation;
}

/** Shifts and stretches simulations, in place, to the given means and standard error. Returns the stretch. */
export function matchMoments(simulations: Float64Array, expected: ArrayLike<number>, standardError: number): number {
  const periods = expected.length;
  const means = meanPayments(simulations, periods);
  const spread = spreadOfTotals(simulations, periods);
  const stretch = spread > 0 ? standardError / spread : 0;
  for (let cell = 0; cell < simulations.length; cell++) {
    simulations[cell] = expected[cell % periods] + stretch * (simulations[cell] - means[cell % periods]);
  }
  return stretch;
}

/** Each part over the total, or zeros where the total is not positive. */
export function sharesOf(parts: readonly number[]): number[] {
  const total = sum(parts);
  return parts.map((part) => (total > 0 ? part / total : 0));
}

/** The means and standard deviations of several quantities, gathered one simulation at a time (Welford's method). */
export class RunningMoments {
  readonly means: Float64Array;
  readonly #squares: Float64Array;
  readonly #productsWithTotal: Float64Array;
  #count = 0;

  constructor(size: number) {
    this.means = new Float64Array(size);
    this.#squares = new Float64Array(size);
    this.#productsWithTotal = new Float64Array(size);
  }

  add(values: Float64Array): void {
    this.#count++;
    let totalGap = 0;
    for (let i = 0; i < values.length; i++) totalGap += values[i] - this.means[i];
    for (let i = 0; i < values.length; i++) {
      const gap = values[i] - this.means[i];
      this.means[i] += gap / this.#count;
      this.#squares[i] += gap * (values[i] - this.means[i]);
      this.#productsWithTotal[i] += totalGap * (values[i] - this.means[i]);
    }
  }

  /** Each quantity's covariance with the total of them all, over that total's variance. */
  varianceShares(): number[] {
    return sharesOf([...this.#productsWithTotal]);
  }

  standardDeviations(): number[] {
    return Array.from(this.#squares, (squares) => Math.sqrt(squares / Math.max(1, this.#count - 1)));
  }
}
