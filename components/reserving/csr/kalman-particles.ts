import {sum} from "d3";
import {cholesky} from "../../math/cholesky.ts";
import type {Random} from "../../math/random.ts";
import type {CsrData} from "./data.ts";
import {Filter} from "./filter.ts";
import type {Particles} from "./particles.ts";
import type {Draw} from "./posterior.ts";
import {STRATA, type Strata} from "./strata.ts";
import {UltimateSamples} from "./ultimate-samples.ts";

/** Particles for any triangle, each with a Kalman filter's gains. The work grows with the fourth power of the years. */
export class KalmanParticles implements Particles {
  readonly risks: Float64Array;
  readonly logWeights: Float64Array;
  private readonly filter: Filter;
  private readonly samples: UltimateSamples;
  private readonly shifts: Float64Array;
  /** By year, for each cell: the slots of its level and its β, and how many are still live. */
  private readonly slots: readonly Int32Array[];
  /** By year, particle and cell: the origin's speed, half the precision of its prediction, and the gains. */
  private readonly steps: readonly Float32Array[];
  /** By year and particle: the log of the constant in the density of that year's cells. */
  private readonly logConstants: readonly Float64Array[];
  /** The filters' opening states, and their states now. */
  private readonly means: Float64Array;
  private readonly states: Float64Array;
  private readonly root: Float64Array;
  private readonly scores: Float32Array;

  /** The numbers that each particle holds. */
  static size(data: CsrData): number {
    const samples = (data.diagonals.length + 1) * (1 + STRATA) * data.open.length;
    return samples + sum(new Filter(data).diagonals.flat(), ({live}) => 2 + live);
  }

  constructor(data: CsrData, count: number, premiums: Float64Array) {
    this.samples = new UltimateSamples(premiums, count, data.diagonals.length + 1);
    this.risks = this.samples.risks;
    this.logWeights = new Float64Array(count);
    this.shifts = new Float64Array(premiums.length);
    this.filter = new Filter(data);
    const {diagonals, size} = this.filter;
    this.slots = diagonals.map((cells) =>
      Int32Array.from(cells.flatMap(({levelSlot, betaSlot, live}) => [levelSlot, betaSlot, live]))
    );
    this.steps = diagonals.map((cells) => new Float32Array(count * sum(cells, ({live}) => 2 + live)));
    this.logConstants = diagonals.map(() => new Float64Array(count));
    this.means = new Float64Array(count * size);
    this.states = new Float64Array(count * size);
    this.root = new Float64Array(data.open.length ** 2);
    this.scores = new Float32Array(data.open.length + STRATA);
  }

  prepare(particle: number, draw: Draw, strata: Strata, random: Random): void {
    const {filter, samples, scores} = this;
    filter.start(draw);
    this.means.set(filter.mean, particle * filter.size);
    strata.write(scores.length - STRATA, scores, 0, 1, random);
    samples.open(particle, filter.mean, draw.variances[draw.variances.length - 1], scores.subarray(-STRATA));
    this.record(particle, 0);
    for (const [year, cells] of filter.diagonals.entries()) {
      const [steps, logConstants] = [this.steps[year], this.logConstants[year]];
      let at = (particle * steps.length) / logConstants.length;
      let determinant = 1;
      for (const cell of cells) {
        const variance = filter.observe(cell, draw);
        determinant *= variance;
        steps[at++] = draw.speeds[cell.origin];
        steps[at++] = 0.5 / variance;
        for (let i = 0; i < cell.live; i++) steps[at++] = filter.gain[i];
      }
      logConstants[particle] = -Math.log(determinant) / 2;
      this.record(particle, year + 1);
    }
  }

  observe(year: number, diagonal: Float64Array): void {
    const {states, logWeights} = this;
    const {size} = this.filter;
    const [slots, steps, logConstants] = [this.slots[year], this.steps[year], this.logConstants[year]];
    if (year === 0) states.set(this.means);
    for (let particle = 0, at = 0, state = 0; particle < logWeights.length; particle++, state += size) {
      let logLikelihood = logConstants[particle];
      for (let cell = 0; cell < diagonal.length; cell++) {
        const predicted = states[state + slots[3 * cell]] + steps[at] * states[state + slots[3 * cell + 1]];
        const surprise = diagonal[cell] - predicted;
        logLikelihood -= steps[at + 1] * surprise * surprise;
        at += 2;
        for (let slot = state, end = state + slots[3 * cell + 2]; slot < end; slot++)
          states[slot] += steps[at++] * surprise;
      }
      logWeights[particle] += logLikelihood;
    }
  }

  sample(particle: number, date: number, ultimates: Float64Array, first: number): number {
    const {shifts, states, means} = this;
    const state = particle * this.filter.size;
    for (let i = 0; i < shifts.length; i++) shifts[i] = date === 0 ? 0 : states[state + i] - means[state + i];
    return this.samples.write(particle, date, shifts, ultimates, first);
  }

  private record(particle: number, date: number): void {
    const {root, samples, scores} = this;
    const {covariance, size} = this.filter;
    const {amounts, variances, covariances, errors} = samples;
    const open = amounts.length;
    for (let i = 0; i < open; i++) {
      variances[i] = root[i * open + i] = covariance[i * size + i];
      covariances[i] = variances[i] * amounts[i];
      for (let j = 0; j < i; j++) {
        root[i * open + j] = covariance[i * size + j];
        covariances[i] += root[i * open + j] * amounts[j];
        covariances[j] += root[i * open + j] * amounts[i];
      }
    }
    if (!cholesky(root, open))
      throw new RangeError("A posterior covariance is singular, which is a fault in the program.");
    for (let i = 0; i < open; i++) {
      let error = 0;
      for (let j = 0; j <= i; j++) error += root[i * open + j] * scores[j];
      errors[i] = error;
    }
    samples.record(particle, date);
  }
}
