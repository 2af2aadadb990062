import {range} from "d3";
import {STRATA} from "./strata.ts";

/** Each particle's samples of the ultimate at every date, as factors on its origins' amounts. */
export class UltimateSamples {
  readonly risks: Float64Array;
  /** Each open origin's ultimate, at the opening mean of its level, for the particle last opened. */
  readonly amounts: Float64Array;
  /** For a filter to fill before `record`: the levels' variances, covariances with Σ amount × level, and a random error. */
  readonly variances: Float64Array;
  readonly covariances: Float64Array;
  readonly errors: Float64Array;
  private readonly premiums: Float64Array;
  private readonly openingAmounts: Float64Array;
  /** By date, particle and origin: what multiplies its amount in the mean, then in each sample. */
  private readonly factors: readonly Float32Array[];
  private readonly scores = new Float64Array(STRATA);

  constructor(premiums: Float64Array, particles: number, dates: number) {
    const open = premiums.length;
    this.risks = new Float64Array(particles);
    this.premiums = premiums;
    [this.amounts, this.variances, this.covariances, this.errors] = range(4).map(() => new Float64Array(open));
    this.openingAmounts = new Float64Array(particles * open);
    this.factors = range(dates).map(() => new Float32Array(particles * (1 + STRATA) * open));
  }

  /** Starts a particle, from the posterior means of the open origins' levels and a score in each stratum. */
  open(particle: number, levels: Float64Array, lastVariance: number, scores: Float32Array): void {
    const {amounts, premiums} = this;
    for (let i = 0; i < amounts.length; i++) {
      amounts[i] = premiums[i] * Math.exp(levels[i] + lastVariance / 2);
      this.openingAmounts[particle * amounts.length + i] = amounts[i];
    }
    this.scores.set(scores);
    this.risks[particle] = 0;
  }

  /** The error's score along the direction in which the ultimate rises fastest is replaced by each stratum's. */
  record(particle: number, date: number): void {
    const {amounts, variances, covariances, errors, scores} = this;
    const factors = this.factors[date];
    let variance = 0;
    let along = 0;
    for (let i = 0; i < amounts.length; i++) {
      variance += amounts[i] * covariances[i];
      along += amounts[i] * errors[i];
    }
    const inverse = variance > 0 ? 1 / Math.sqrt(variance) : 0;
    if (date > 0) this.risks[particle] += variance * inverse;
    for (let i = 0, at = particle * (1 + STRATA) * amounts.length; i < amounts.length; i++) {
      const lead = covariances[i] * inverse;
      const across = errors[i] - along * inverse * lead;
      factors[at++] = Math.exp(variances[i] / 2);
      for (let k = 0; k < STRATA; k += 2) {
        factors[at++] = Math.exp(scores[k] * lead + across);
        factors[at++] = Math.exp(scores[k + 1] * lead - across);
      }
    }
  }

  /** Writes a particle's samples from `ultimates[first]` on, once its levels have moved by `shifts`. Returns the mean. */
  write(particle: number, date: number, shifts: Float64Array, ultimates: Float64Array, first: number): number {
    const {openingAmounts} = this;
    const factors = this.factors[date];
    const open = shifts.length;
    let mean = 0;
    for (let k = 0; k < STRATA; k++) ultimates[first + k] = 0;
    for (let i = 0, at = particle * (1 + STRATA) * open; i < open; i++) {
      const amount = openingAmounts[particle * open + i] * Math.exp(shifts[i]);
      mean += amount * factors[at++];
      for (let k = 0; k < STRATA; k++) ultimates[first + k] += amount * factors[at++];
    }
    return mean;
  }
}
