import {range, sum} from "d3";
import {cholesky} from "../../math/cholesky.ts";
import {normalQuantile} from "../../math/distributions.ts";
import type {Random} from "../../math/random.ts";
import type {CsrData} from "./data.ts";
import {Filter} from "./filter.ts";
import type {Draw} from "./posterior.ts";

/** Samples of the linear terms that each particle holds for each year, one from each stratum of their effect. */
export const STRATA = 6;

/**
 * A particle is one draw's speeds and variances, with the linear terms left uncertain. These tables hold all that can
 * be worked out for it before the future amounts are known. In each, a row is a particle.
 */
export class Particles {
  readonly filter: Filter;
  /** The probability of each stratum. */
  readonly strata: Float64Array;
  /** The filter's opening state. */
  readonly means: Float64Array;
  /** By future year, then for each cell: the origin's speed, half the precision of its prediction, and the gains. */
  readonly steps: readonly Float32Array[];
  /** By future year: the log of the constant in the density of that year's cells. */
  readonly logConstants: readonly Float64Array[];
  /** By date, from now: what multiplies each open origin's exp(level) in its mean ultimate, then in each sample. */
  readonly factors: readonly Float32Array[];
  /** The standard deviations of the ultimate, added over the future years: a guide to the capital that it will need. */
  readonly risks: Float64Array;
  private readonly premiums: Float64Array;
  /** The probability beyond each stratum's lower edge. They crowd into the tail that sets the capital. */
  private readonly edges: readonly number[];
  private readonly root: Float64Array;
  private readonly direction: Float64Array;
  private readonly lead: Float64Array;
  private readonly errors: Float64Array;
  private readonly amounts: Float64Array;
  private readonly scores: Float64Array;
  private readonly leadScores: Float64Array;

  constructor(data: CsrData, room: number, premiums: Float64Array, capitalLevel: number) {
    const open = data.open.length;
    this.filter = new Filter(data);
    const {diagonals, size} = this.filter;
    const ratio = ((1 - capitalLevel) / 3) ** (1 / (STRATA - 2));
    this.edges = [1, ...range(STRATA - 1).map((k) => ratio ** k / 2), 0];
    this.strata = Float64Array.from(range(STRATA), (k) => this.edges[k] - this.edges[k + 1]);
    this.means = new Float64Array(room * size);
    this.steps = diagonals.map((cells) => new Float32Array(room * sum(cells, ({live}) => 2 + live)));
    this.logConstants = diagonals.map(() => new Float64Array(room));
    this.factors = range(diagonals.length + 1).map(() => new Float32Array(room * (1 + STRATA) * open));
    this.risks = new Float64Array(room);
    this.premiums = premiums;
    this.root = new Float64Array(open * open);
    this.direction = new Float64Array(open);
    this.lead = new Float64Array(open);
    this.errors = new Float64Array(open);
    this.amounts = new Float64Array(open);
    this.scores = new Float64Array((STRATA / 2) * open);
    this.leadScores = new Float64Array(STRATA);
  }

  /** Fills the tables' row `particle` from `draw`. */
  prepare(particle: number, draw: Draw, random: Random): void {
    const {filter, amounts, premiums, scores, leadScores, edges, strata} = this;
    filter.start(draw);
    this.means.set(filter.mean, particle * filter.size);
    for (let i = 0; i < amounts.length; i++) amounts[i] = premiums[i] * Math.exp(filter.mean[i]);
    for (let i = 0; i < scores.length; i++) scores[i] = random.normal();
    for (let k = 0; k < STRATA; k++) leadScores[k] = -normalQuantile(edges[k + 1] + strata[k] * random.uniform());
    const lastVariance = draw.variances[draw.variances.length - 1];
    this.sample(particle, this.factors[0], lastVariance);
    this.risks[particle] = 0;
    for (const [year, cells] of filter.diagonals.entries()) {
      const steps = this.steps[year];
      let at = (particle * steps.length) / this.risks.length;
      let determinant = 1;
      for (const cell of cells) {
        const variance = filter.observe(cell, draw);
        determinant *= variance;
        steps[at++] = draw.speeds[cell.origin];
        steps[at++] = 0.5 / variance;
        for (let i = 0; i < cell.live; i++) steps[at++] = filter.gain[i];
      }
      this.logConstants[year][particle] = -Math.log(determinant) / 2;
      this.risks[particle] += this.sample(particle, this.factors[year + 1], lastVariance);
    }
  }

  /**
   * Samples the levels' errors from the filter's covariance. The score along the direction in which the ultimate rises
   * fastest is set to a stratum's. Returns the ultimate's standard deviation, to first order.
   */
  private sample(particle: number, factors: Float32Array, lastVariance: number): number {
    const {root, direction, lead, errors, amounts, scores, leadScores} = this;
    const {covariance, size} = this.filter;
    const open = amounts.length;
    let at = particle * (1 + STRATA) * open;
    for (let i = 0; i < open; i++) {
      for (let j = 0; j <= i; j++) root[i * open + j] = covariance[i * size + j];
      factors[at++] = Math.exp((covariance[i * size + i] + lastVariance) / 2);
    }
    if (!cholesky(root, open))
      throw new RangeError("A posterior covariance is singular, which is a fault in the program.");
    let squares = 0;
    for (let j = 0; j < open; j++) {
      let slope = 0;
      for (let i = j; i < open; i++) slope += amounts[i] * root[i * open + j];
      direction[j] = slope;
      squares += slope * slope;
    }
    const deviation = Math.sqrt(squares);
    for (let j = 0; j < open; j++) direction[j] = deviation > 0 ? direction[j] / deviation : 0;
    multiplyLower(root, direction, 0, lead);
    // Each set of scores serves two strata, once with each sign.
    for (let k = 0, first = 0; k < STRATA; k += 2, first += open, at += 2 * open) {
      let along = 0;
      for (let j = 0; j < open; j++) along += direction[j] * scores[first + j];
      multiplyLower(root, scores, first, errors);
      for (let i = 0; i < open; i++) {
        const across = errors[i] - along * lead[i];
        factors[at + i] = Math.exp(lastVariance / 2 + leadScores[k] * lead[i] + across);
        factors[at + open + i] = Math.exp(lastVariance / 2 + leadScores[k + 1] * lead[i] - across);
      }
    }
    return deviation;
  }
}

/** Writes the product of a lower triangle and the vector that starts at `vector[first]`. */
function multiplyLower(triangle: Float64Array, vector: Float64Array, first: number, product: Float64Array): void {
  for (let i = 0; i < product.length; i++) {
    let total = 0;
    for (let j = 0; j <= i; j++) total += triangle[i * product.length + j] * vector[first + j];
    product[i] = total;
  }
}
