import {solveLower, solveUpper} from "../../math/cholesky.ts";
import type {Design} from "./design.ts";
import {Dynamics} from "./dynamics.ts";
import {advance, LAG, LEVEL, OriginFilter, TIMING} from "./filter.ts";
import {type Precision, precisionFor} from "./precision.ts";

/**
 * The model given its variances. Origins are independent given the shared terms, so each is filtered alone, and what
 * is left is a regression on those terms. docs/credibility.md has the equations.
 */
export class Regression {
  readonly design: Design;
  readonly dynamics: Dynamics;
  readonly filters: readonly OriginFilter[];
  /** The terms that some cell depends on. The responses take the row and column after them. */
  readonly size: number;
  /** After `fit`, the Cholesky factor of the terms' posterior precision, bordered by the responses. */
  readonly factor: Float64Array;
  private readonly places: readonly Int32Array[];
  private readonly precision: Precision;

  /** With `years`, it is as it will be once that many more diagonals are known, and gives only variances. */
  constructor(design: Design, years = 0) {
    const size = design.terms.findLastIndex(({seenIn}) => seenIn <= years) + 1;
    this.design = design;
    this.dynamics = new Dynamics(design);
    this.filters = design.origins.map((origin) => new OriginFilter(origin, years, design.hasIncurred));
    this.size = size;
    this.factor = new Float64Array((size + 1) ** 2);
    this.places = design.origins.map(({columns}) => columns.map((term) => (term < 0 ? size : term)));
    const lengths = this.filters.flatMap(({innovations, origin}) => [innovations.length, origin.paidRows.length]);
    this.precision = precisionFor(Math.max(this.factor.length, ...lengths));
  }

  /** Returns the log likelihood of θ, but for a constant, with every term and state integrated out. */
  fit(theta: Float64Array): number {
    const {design, dynamics, factor, precision, size} = this;
    const {matrix} = precision;
    const stride = size + 1;
    dynamics.set(theta);
    matrix.fill(0, 0, factor.length);
    let logDeterminant = 0;
    for (let w = 0; w < this.filters.length; w++) {
      logDeterminant += this.filters[w].run(dynamics);
      precision.add(this.filters[w], this.places[w], stride);
    }
    for (let i = 1; i < stride; i++) {
      for (let j = 0; j < i; j++) matrix[i * stride + j] += matrix[j * stride + i];
    }
    for (let j = 0; j < size; j++) {
      const {previous, persistence} = design.terms[j];
      const prior = 1 / dynamics.spreads[j] ** 2;
      matrix[j * stride + j] += prior;
      if (previous < 0) continue;
      matrix[j * stride + previous] -= persistence * prior;
      matrix[previous * stride + previous] += persistence * persistence * prior;
    }
    // The last pivot is then the residual sum of squares plus 1, and so is positive even in a perfect fit.
    matrix[size * stride + size] += 1;
    const isDefinite = precision.factorise(stride);
    factor.set(matrix.subarray(0, factor.length));
    if (!isDefinite) return -Infinity;
    for (let j = 0; j < size; j++) logDeterminant += 2 * Math.log(factor[j * stride + j] * dynamics.spreads[j]);
    return -(logDeterminant + factor[size * stride + size] ** 2 - 1) / 2;
  }

  /** Fills in the posterior mean of every term. */
  termMeans(terms: Float64Array): void {
    const {factor, size} = this;
    terms.set(factor.subarray(size * (size + 1), size * (size + 2)));
    this.complete(terms, () => 0);
  }

  /** Fills in one draw of every term's departure from its mean. */
  termDepartures(terms: Float64Array, normal: () => number): void {
    for (let j = 0; j < this.size; j++) terms[j] = normal();
    this.complete(terms, normal);
  }

  /** The variance of the sum over origins of `weights` times the paid response at the last age. */
  varianceOf(weights: ArrayLike<number>): number {
    const {design, dynamics, size} = this;
    const last = design.patterns.gap.length - 1;
    const loadings = new Float64Array(design.terms.length);
    let variance = 0;
    for (const [w, {origin, length, states, covariance}] of this.filters.entries()) {
      if (weights[w] === 0 || length > last) continue;
      const own = covariance.slice();
      let [lag, timing] = [1, 1];
      for (let d = length; d <= last; d++) {
        advance(own, dynamics, d, origin.noisiness);
        lag *= dynamics.lagKept[d];
        timing *= dynamics.timingKept[d];
      }
      const paidAt = (i: number): number => own[4 * i + LEVEL] - own[4 * i + LAG] + own[4 * i + TIMING];
      variance += weights[w] ** 2 * (paidAt(LEVEL) - paidAt(LAG) + paidAt(TIMING));
      for (let j = 1, width = origin.columns.length; j < width; j++) {
        const foreseen = states[4 * j + LEVEL] - lag * states[4 * j + LAG] + timing * states[4 * j + TIMING];
        loadings[origin.columns[j]] += weights[w] * (origin.paidRows[last * width + j] - foreseen);
      }
    }
    for (let j = loadings.length - 1; j >= size; j--) {
      const {previous, persistence} = design.terms[j];
      variance += (loadings[j] * dynamics.spreads[j]) ** 2;
      if (previous >= 0) loadings[previous] += persistence * loadings[j];
    }
    solveLower(this.factor, size, loadings, size + 1);
    for (let j = 0; j < size; j++) variance += loadings[j] ** 2;
    return variance;
  }

  /** Solves for the terms that cells depend on, and carries each series on from them. */
  private complete(terms: Float64Array, normal: () => number): void {
    solveUpper(this.factor, this.size, terms, this.size + 1);
    for (let j = this.size; j < terms.length; j++) {
      const {previous, persistence} = this.design.terms[j];
      terms[j] = (previous < 0 ? 0 : persistence * terms[previous]) + this.dynamics.spreads[j] * normal();
    }
  }
}
