import type {Design} from "./design.ts";
import {AT} from "./variances.ts";

/** The unpaid share, development to come and case share at which a standard deviation is σ itself. */
const [USUAL_UNPAID, USUAL_TO_PAY, USUAL_CASE] = [0.3, 0.3, 0.2];

/**
 * How an origin's own four states move into each age, under one θ. Its level takes the news. Its lag is the part of the
 * news not yet paid. Its timing and case noise fade. Paid is level − lag + timing, and incurred is level + case noise.
 */
export class Dynamics {
  /** What carries over from the age before. News joins the lag before that is applied. */
  readonly lagKept: Float64Array;
  readonly timingKept: Float64Array;
  readonly caseKept: Float64Array;
  /** The standard deviations of the shocks, for an origin of the usual size. The first news is the loss ratio. */
  readonly news: Float64Array;
  readonly timing: Float64Array;
  readonly caseNoise: Float64Array;
  /** Of each shared term's shock. */
  readonly spreads: Float64Array;
  private readonly design: Design;

  constructor(design: Design) {
    const {unpaidShare} = design.patterns;
    const byAge = (): Float64Array => new Float64Array(unpaidShare.length);
    this.design = design;
    this.lagKept = byAge().map((_, d) => (d > 0 && design.hasIncurred ? unpaidShare[d] / unpaidShare[d - 1] : 0));
    [this.timingKept, this.caseKept] = [byAge(), byAge()];
    [this.news, this.timing, this.caseNoise] = [byAge(), byAge(), byAge()];
    this.spreads = new Float64Array(design.terms.length);
  }

  set(theta: Float64Array): void {
    const {patterns, structure, terms, hasIncurred} = this.design;
    const sigmas = theta.map(Math.exp);
    this.news[0] = sigmas[AT.lossRatio];
    for (let d = 1; d < this.news.length; d++) {
      this.news[d] = sigmas[AT.news] * (patterns.unpaidShare[d - 1] / USUAL_UNPAID) ** theta[AT.newsPower];
    }
    const timingAt = (d: number): number =>
      sigmas[AT.timing] * (patterns.toPay[d] / USUAL_TO_PAY) ** theta[AT.timingPower];
    const caseNoiseAt = (d: number): number =>
      sigmas[AT.caseNoise] * (patterns.caseShare[d] / USUAL_CASE) ** theta[AT.casePower];
    const open = patterns.toPay.findLastIndex((log) => log > 0) + 1;
    fade(timingAt, open, structure.timingPersistence, this.timingKept, this.timing);
    if (hasIncurred) fade(caseNoiseAt, open, structure.casePersistence, this.caseKept, this.caseNoise);
    for (let j = 0; j < terms.length; j++) {
      this.spreads[j] = terms[j].spread * (terms[j].variance < 0 ? 1 : sigmas[terms[j].variance]);
    }
  }
}

/** An autoregression with a given standard deviation at each age. Once all claims are closed it is zero. */
function fade(
  at: (d: number) => number,
  open: number,
  persistence: number,
  kept: Float64Array,
  shocks: Float64Array
): void {
  const fresh = Math.sqrt(1 - persistence ** 2);
  for (let d = 0, before = 0; d < open; d++) {
    const spread = at(d);
    kept[d] = d === 0 ? 0 : (persistence * spread) / before;
    shocks[d] = d === 0 ? spread : fresh * spread;
    before = spread;
  }
}
