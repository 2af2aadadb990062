import type {CsrData} from "./data.ts";
import {settlementSpeeds} from "./priors.ts";

/** Draws from the model's posterior, a row a draw and one chain after another. */
export interface Posterior {
  readonly data: CsrData;
  readonly count: number;
  readonly rows: Float64Array;
}

/** One set of parameters. The mean of log(C / P) in a cell is `levels[w] + betas[d] * speeds[w]`. */
export class Draw {
  /** γ and δ, then the three lists below: one row of a Posterior. */
  readonly row: Float64Array;
  readonly variances: Float64Array;
  readonly betas: Float64Array;
  readonly levels: Float64Array;
  readonly speeds: Float64Array;
  private readonly data: CsrData;

  constructor(data: CsrData) {
    const ages = data.ages.length;
    this.data = data;
    this.row = new Float64Array(2 + 2 * ages + data.origins.length);
    this.variances = this.row.subarray(2, 2 + ages);
    this.betas = this.row.subarray(2 + ages, 2 + 2 * ages);
    this.levels = this.row.subarray(2 + 2 * ages);
    this.speeds = new Float64Array(data.origins.length);
  }

  /** Becomes the draw at `index`. */
  load({rows}: Posterior, index: number): this {
    const {row} = this;
    for (let i = 0; i < row.length; i++) row[i] = rows[index * row.length + i];
    settlementSpeeds(row[0], row[1], this.data.originYears, this.speeds);
    return this;
  }

  logMean(origin: number, age: number): number {
    return this.levels[origin] + this.betas[age] * this.speeds[origin];
  }

  expectedAmount(origin: number, age: number): number {
    return this.data.origins[origin].premium * Math.exp(this.logMean(origin, age) + this.variances[age] / 2);
  }

  /** Meyers' expected ultimate, for the origins still developing, each times its multiplier. */
  expectedUltimate(multipliers?: readonly number[]): number {
    const {open} = this.data;
    let total = 0;
    for (let i = 0; i < open.length; i++)
      total += (multipliers?.[i] ?? 1) * this.expectedAmount(open[i], this.variances.length - 1);
    return total;
  }
}

/** A CSR Liability's `state`. */
export interface CsrState extends Posterior {
  /** The outcomes that were simulated, which may be fewer than the draws. */
  readonly simulations: number;
}

/** The same posterior in `count` evenly spaced draws. */
export function thinned(posterior: Posterior, count: number): Posterior {
  if (count === posterior.count) return posterior;
  const width = posterior.rows.length / posterior.count;
  const rows = new Float64Array(count * width);
  for (let i = 0; i < count; i++) {
    const start = Math.floor((i * posterior.count) / count) * width;
    rows.set(posterior.rows.subarray(start, start + width), i * width);
  }
  return {...posterior, count, rows};
}
