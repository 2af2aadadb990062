import type {DesignOrigin} from "./design.ts";
import type {Dynamics} from "./dynamics.ts";

/** A cell is never known better than this, on the log scale. It keeps the likelihood of a closed origin finite. */
const ROUNDING = 1e-4;

export const [LEVEL, LAG, TIMING, CASE] = [0, 1, 2, 3];

/**
 * The Kalman filter of one origin's own states, run on its responses and on each shared term's column alike (de Jong's
 * augmented filter). What is left of each cell is independent of the rest, with variance 1.
 */
export class OriginFilter {
  readonly origin: DesignOrigin;
  /** The ages that it takes in. */
  readonly length: number;
  /** Two rows an age, paid then incurred, and an entry a column. Two spare entries let columns be read in threes. */
  readonly innovations: Float64Array;
  /** After the last age: each column's four states in turn, and the states' covariance. */
  readonly states: Float64Array;
  readonly covariance = new Float64Array(16);
  private readonly seen: Uint8Array;
  private readonly gain = new Float64Array(4);

  /** `years` further diagonals count as seen. Only variances are then of use, since their responses are not known. */
  constructor(origin: DesignOrigin, years: number, hasIncurred: boolean) {
    const width = origin.columns.length;
    this.origin = origin;
    this.length = years === 0 ? origin.length : Math.min(origin.paid.length, origin.ageNow + 1 + years);
    this.innovations = new Float64Array(2 * this.length * width + 2);
    this.states = new Float64Array(4 * width);
    this.seen = Uint8Array.from({length: 2 * this.length}, (_, row) => {
      const d = row >> 1;
      if (d >= origin.length) return Number(row % 2 === 0 || hasIncurred);
      return Number(!Number.isNaN((row % 2 === 0 ? origin.paid : origin.incurred)[d]));
    });
  }

  /** Returns the log of the determinant of the cells' covariance. */
  run(dynamics: Dynamics): number {
    const {origin, states, covariance} = this;
    let logDeterminant = 0;
    states.fill(0);
    covariance.fill(0);
    for (let d = 0; d < this.length; d++) {
      advance(covariance, dynamics, d, origin.noisiness);
      const [lag, timing, caseNoise] = [dynamics.lagKept[d], dynamics.timingKept[d], dynamics.caseKept[d]];
      for (let at = 0, end = 4 * origin.reached[d]; at < end; at += 4) {
        states[at + 1] *= lag;
        states[at + 2] *= timing;
        states[at + 3] *= caseNoise;
      }
      const paid = this.seen[2 * d] ? this.observe(d, 1) : 1;
      logDeterminant += Math.log(this.seen[2 * d + 1] ? paid * this.observe(d, 0) : paid);
    }
    return logDeterminant;
  }

  /** Takes in one cell, paid (1) or incurred (0), and returns its variance given those before. */
  private observe(d: number, isPaid: number): number {
    const {origin, states, covariance, gain, innovations} = this;
    const isIncurred = 1 - isPaid;
    for (let i = 0; i < 4; i++) {
      const row = 4 * i;
      gain[i] =
        covariance[row] + isPaid * (covariance[row + 2] - covariance[row + 1]) + isIncurred * covariance[row + 3];
    }
    const variance = Math.max(0, gain[0] + isPaid * (gain[2] - gain[1]) + isIncurred * gain[3]) + ROUNDING * ROUNDING;
    const precision = 1 / variance;
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) covariance[4 * i + j] -= gain[i] * gain[j] * precision;
    }
    const level = gain[0] * precision;
    const lag = gain[1] * precision;
    const timing = gain[2] * precision;
    const caseNoise = gain[3] * precision;
    const weight = Math.sqrt(precision);
    const rows = isPaid ? origin.paidRows : origin.incurredRows;
    const from = d * origin.columns.length;
    const to = (2 * d + isIncurred) * origin.columns.length;
    for (let j = 0, at = 0, end = origin.reached[d]; j < end; j++, at += 4) {
      const s0 = states[at];
      const s1 = states[at + 1];
      const s2 = states[at + 2];
      const s3 = states[at + 3];
      const surprise = rows[from + j] - s0 - (isPaid ? s2 - s1 : s3);
      states[at] = s0 + level * surprise;
      states[at + 1] = s1 + lag * surprise;
      states[at + 2] = s2 + timing * surprise;
      states[at + 3] = s3 + caseNoise * surprise;
      innovations[to + j] = weight * surprise;
    }
    return variance;
  }
}

/** Carries the states' covariance into age d. */
export function advance(covariance: Float64Array, dynamics: Dynamics, d: number, noisiness: number): void {
  const news = noisiness * dynamics.news[d] ** 2;
  covariance[0] += news;
  covariance[1] += news;
  covariance[4] += news;
  covariance[5] += news;
  for (let i = 1; i < 4; i++) {
    const kept = i === LAG ? dynamics.lagKept[d] : i === TIMING ? dynamics.timingKept[d] : dynamics.caseKept[d];
    for (let j = 0; j < 4; j++) {
      covariance[4 * i + j] *= kept;
      covariance[4 * j + i] *= kept;
    }
  }
  covariance[5 * TIMING] += noisiness * dynamics.timing[d] ** 2;
  covariance[5 * CASE] += noisiness * dynamics.caseNoise[d] ** 2;
}
