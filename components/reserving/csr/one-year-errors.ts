import {sum} from "d3";
import type {CsrData} from "./data.ts";
import {Filter} from "./filter.ts";
import {Draw, type Posterior} from "./posterior.ts";

/**
 * The variance that each future year resolves, up to a factor. Given a draw's speeds and variances the last cells are
 * jointly lognormal, so it has a closed form, and this is its mean over the draws. `scales` are the open origins'.
 */
export function resolvedVariances(posterior: Posterior, scales?: readonly number[]): number[] {
  const {data} = posterior;
  const draw = new Draw(data);
  const outcome = new Outcome(
    data,
    Float64Array.from(data.open, (w, i) => (scales?.[i] ?? 1) * data.origins[w].premium)
  );
  const resolved = data.diagonals.map(() => 0);
  for (let index = 0; index < posterior.count; index++) {
    outcome.start(draw.load(posterior, index));
    for (let year = 0, before = 0; year < resolved.length; year++) {
      outcome.observe(year, draw);
      const known = outcome.knownVariance();
      resolved[year] += Math.max(0, known - before);
      before = known;
    }
  }
  return resolved;
}

/** The standard deviation of each future year's change in the expected outcome: the whole variance, shared out. */
export function oneYearErrors(resolved: readonly number[], standardError: number): number[] {
  const total = sum(resolved);
  return resolved.map((variance) => (total > 0 ? standardError * Math.sqrt(variance / total) : 0));
}

/** The open origins' last cells, under one draw's speeds and variances. */
class Outcome {
  private readonly filter: Filter;
  private readonly premiums: Float64Array;
  private readonly lastAge: number;
  private readonly means: Float64Array;
  private readonly isOpen: Uint8Array;
  /** The covariance of their logs today, laid out as the filter's. */
  private readonly opening: Float64Array;
  private lastVariance = 0;

  constructor(data: CsrData, premiums: Float64Array) {
    this.filter = new Filter(data);
    this.premiums = premiums;
    this.lastAge = data.ages.length - 1;
    this.means = new Float64Array(premiums.length);
    this.isOpen = new Uint8Array(premiums.length);
    this.opening = new Float64Array(this.filter.covariance.length);
  }

  start(draw: Draw): void {
    const {filter, opening, means} = this;
    filter.start(draw);
    opening.set(filter.covariance);
    this.isOpen.fill(1);
    this.lastVariance = draw.variances[this.lastAge];
    for (let i = 0; i < means.length; i++)
      means[i] = this.premiums[i] * Math.exp(filter.mean[i] + (opening[i * filter.size + i] + this.lastVariance) / 2);
  }

  observe(year: number, draw: Draw): void {
    const cells = this.filter.diagonals[year];
    for (let k = 0; k < cells.length; k++) {
      this.filter.observe(cells[k], draw);
      if (cells[k].age === this.lastAge) this.isOpen[cells[k].levelSlot] = 0;
    }
  }

  /** Of the expected outcome, given the cells observed so far. */
  knownVariance(): number {
    const {opening, means, isOpen} = this;
    const {covariance, size} = this.filter;
    let known = 0;
    for (let i = 0; i < means.length; i++) {
      for (let j = 0, at = i * size; j <= i; j++, at++) {
        const resolved = opening[at] - isOpen[i] * isOpen[j] * covariance[at];
        known +=
          means[i] *
          means[j] *
          (j < i ? 2 * Math.expm1(resolved) : Math.expm1(resolved + (1 - isOpen[i]) * this.lastVariance));
      }
    }
    return known;
  }
}
