import type {Random} from "../../math/random.ts";
import {LAG, LEVEL, TIMING} from "./filter.ts";
import type {Regression} from "./regression.ts";

/** Future paid responses under the θ that a regression was last fitted with: a row an origin, an entry an age. */
export class Paths {
  private readonly regression: Regression;
  private readonly ages: number;
  private readonly terms: Float64Array;
  private readonly own: Float64Array;
  /** For each origin, the lower triangle of the Cholesky factor of its level, lag and timing. */
  private readonly factors: Float64Array;

  constructor(regression: Regression) {
    const {terms, origins, patterns} = regression.design;
    this.regression = regression;
    this.ages = patterns.gap.length;
    this.terms = new Float64Array(terms.length);
    this.own = new Float64Array(terms.length + 1);
    this.factors = new Float64Array(6 * origins.length);
  }

  /** Writes the means. It must be called after each fit, before any `depart`. */
  centre(responses: Float64Array): void {
    this.regression.termMeans(this.terms);
    for (const [w, {covariance}] of this.regression.filters.entries()) factorStates(covariance, this.factors, 6 * w);
    this.follow(responses, 1, zero);
  }

  /** Writes one draw of the departures from the means. */
  depart(responses: Float64Array, {normal}: Random): void {
    this.regression.termDepartures(this.terms, normal);
    this.follow(responses, 0, normal);
  }

  private follow(responses: Float64Array, dataWeight: number, normal: () => number): void {
    const {ages, terms, own, factors} = this;
    const {filters, dynamics} = this.regression;
    for (let w = 0; w < filters.length; w++) {
      const {origin, length, states} = filters[w];
      if (length === ages) continue;
      const {columns, reached, paidRows} = origin;
      const [x, y, z] = [normal(), normal(), normal()];
      const at = 6 * w;
      let level = dataWeight * states[LEVEL] + factors[at] * x;
      let lag = dataWeight * states[LAG] + factors[at + 1] * x + factors[at + 2] * y;
      let timing = dataWeight * states[TIMING] + factors[at + 3] * x + factors[at + 4] * y + factors[at + 5] * z;
      for (let j = 1; j < columns.length; j++) {
        const term = terms[columns[j]];
        own[j] = term;
        level -= term * states[4 * j + LEVEL];
        lag -= term * states[4 * j + LAG];
        timing -= term * states[4 * j + TIMING];
      }
      const size = Math.sqrt(origin.noisiness);
      for (let d = length; d < ages; d++) {
        const news = size * dynamics.news[d] * normal();
        level += news;
        lag = dynamics.lagKept[d] * (lag + news);
        timing = dynamics.timingKept[d] * timing + size * dynamics.timing[d] * normal();
        let shared = 0;
        for (let j = 1, row = d * columns.length, end = reached[d]; j < end; j++) shared += paidRows[row + j] * own[j];
        responses[w * ages + d] = shared + level - lag + timing;
      }
    }
  }
}

function zero(): number {
  return 0;
}

/** The covariance is often singular, as once a cell is known one state follows from the others. */
function factorStates(covariance: Float64Array, factors: Float64Array, at: number): void {
  const root = (variance: number): number => Math.sqrt(Math.max(0, variance));
  const over = (entry: number, pivot: number): number => (pivot > 1e-9 ? entry / pivot : 0);
  const a = root(covariance[0]);
  const [b, d] = [over(covariance[4], a), over(covariance[8], a)];
  const c = root(covariance[5] - b * b);
  const e = over(covariance[9] - b * d, c);
  factors.set([a, b, c, d, e, root(covariance[10] - d * d - e * e)], at);
}
