import type {Random} from "../../math/random.ts";
import type {CsrData} from "./data.ts";
import {PRIORS, settlementSpeeds} from "./priors.ts";
import type {Likelihood} from "./regression.ts";

/** The scale of the proposals' t curve, in posterior standard deviations. */
const CURVE_SCALE = 0.8;
/** How far, as a probability, an opposite proposal may fall from the exact opposite. */
const JITTER = 0.5;
const JOINT_MOVES = 3;

/**
 * How a sweep proposes each coordinate's next value: a step from where it is, or near the opposite percentile of a
 * Student's t curve (two degrees of freedom) fitted to its posterior, which crosses the posterior in one move.
 */
type Proposal = "step" | "opposite";

/**
 * One Metropolis chain over the variance steps a[d] (as logarithms), γ and perhaps δ, with the linear terms integrated
 * out. The data reach it only through its decisions to accept, so a change in the unit of money changes no draw.
 *
 * A chain magnifies any difference in its position, and JavaScript engines differ in the last bit of exp, log and pow.
 * So that a seed gives the same figures in a browser and in Node, proposals use only arithmetic and square roots.
 */
export class Chain {
  readonly variances: Float64Array;
  readonly speeds: Float64Array;
  private readonly likelihood: Likelihood;
  private readonly originYears: Int32Array;
  private readonly ages: number;
  private readonly dimensions: number;
  private readonly random: Random;
  /** The log of each step's excess over its least value, then γ, then δ. */
  private readonly position: Float64Array;
  private readonly excesses: Float64Array;
  private readonly savedPosition: Float64Array;
  private readonly savedExcesses: Float64Array;
  private readonly centres: Float64Array;
  private readonly spreads: Float64Array;
  private logDensity = -Infinity;

  /** Chains may share a `likelihood`. */
  constructor(data: CsrData, likelihood: Likelihood, withDelta: boolean, random: Random) {
    const ages = data.ages.length;
    this.variances = new Float64Array(ages);
    this.speeds = new Float64Array(data.origins.length);
    this.likelihood = likelihood;
    this.originYears = data.originYears;
    this.ages = ages;
    this.dimensions = ages + (withDelta ? 2 : 1);
    this.random = random;
    this.position = new Float64Array(ages + 2);
    this.excesses = new Float64Array(ages);
    this.savedPosition = new Float64Array(ages + 2);
    this.savedExcesses = new Float64Array(ages);
    this.centres = new Float64Array(ages + 2).fill(-6, 0, ages);
    this.spreads = new Float64Array(ages + 2).fill(1.5);
    this.spreads.set([PRIORS.gammaDeviation / 2, PRIORS.deltaDeviation / Math.max(2, ages / 5)], ages);
    // Chains start far apart, so that R-hat can tell whether they have met.
    for (let i = 0; i < this.dimensions; i++) {
      this.move(i, this.centres[i] + this.within(3 * this.spreads[i]));
    }
    this.updateSpeeds();
    this.logDensity = this.evaluate();
  }

  get gamma(): number {
    return this.position[this.ages];
  }

  get delta(): number {
    return this.position[this.ages + 1];
  }

  /** Runs for `iterations`, then fits the proposals to where it has been. */
  tune(iterations: number): void {
    const {position, centres, spreads, dimensions} = this;
    const totals = new Float64Array(dimensions);
    const squares = new Float64Array(dimensions);
    for (let done = 0; done < iterations; done++) {
      this.advance();
      for (let i = 0; i < dimensions; i++) {
        totals[i] += position[i];
        squares[i] += position[i] * position[i];
      }
    }
    for (let i = 0; i < dimensions; i++) {
      centres[i] = totals[i] / iterations;
      const variance = Math.max(0, squares[i] / iterations - centres[i] * centres[i]);
      spreads[i] = Math.max(Math.sqrt(variance), spreads[i] / 4);
    }
  }

  advance(): void {
    this.likelihood.setSpeeds(this.speeds);
    this.sweep("step");
    this.sweep("opposite");
    this.updateVariances();
  }

  private sweep(proposal: Proposal): void {
    const {spreads, ages, random, originYears} = this;
    for (let i = 0; i < this.dimensions; i++) {
      const ratio = this.propose(i, proposal);
      this.decide(i, i + 1, ratio);
    }
    // The later steps grow and shrink together, and δ trades off against γ: one at a time, those moves are slow.
    for (let k = 0; k < JOINT_MOVES; k++) {
      const first = Math.floor(random.uniform() * random.uniform() * ages);
      const growth = this.within(1.2);
      for (let d = first; d < ages; d++) this.move(d, growth);
      this.decide(first, ages, 1);
    }
    if (this.dimensions > ages + 1) {
      const change = this.within(2.5 * spreads[ages + 1]);
      this.move(ages, -change * (0.2 + 0.3 * random.uniform()) * originYears[originYears.length - 1]);
      this.move(ages + 1, change);
      this.decide(ages, ages + 2, 1);
    }
  }

  /** Moves one coordinate, and returns the Hastings ratio. */
  private propose(i: number, proposal: Proposal): number {
    const {position, centres, spreads} = this;
    if (proposal === "step") {
      this.move(i, this.within(3.2 * spreads[i]));
      return 1;
    }
    const scale = CURVE_SCALE * spreads[i];
    const score = (position[i] - centres[i]) / scale;
    const opposite = 0.5 - score / (2 * Math.sqrt(2 + score * score));
    // Folding back at 0 and 1 keeps the jitter symmetric.
    const next = 1 - Math.abs(1 - Math.abs(opposite + this.within(JITTER)));
    this.move(i, centres[i] + (scale * (2 * next - 1)) / Math.sqrt(2 * next * (1 - next)) - position[i]);
    const ratio = (opposite * (1 - opposite)) / (next * (1 - next));
    return ratio * Math.sqrt(ratio);
  }

  private within(reach: number): number {
    return reach * (2 * this.random.uniform() - 1);
  }

  private move(i: number, change: number): void {
    this.savedPosition[i] = this.position[i];
    this.position[i] += change;
    if (i >= this.ages) return;
    this.savedExcesses[i] = this.excesses[i];
    // Rounding hides the engine's last bit, which the likelihood's cancellations would enlarge.
    this.excesses[i] = Math.fround(Math.exp(this.position[i]));
  }

  /** Accepts the latest moves of the coordinates `from` up to `to`, or takes them back. */
  private decide(from: number, to: number, hastingsRatio: number): void {
    if (to > this.ages) this.updateSpeeds();
    const proposed = this.evaluate();
    if (this.random.uniform() < hastingsRatio * Math.exp(proposed - this.logDensity)) {
      this.logDensity = proposed;
      return;
    }
    for (let i = from; i < to; i++) {
      this.position[i] = this.savedPosition[i];
      if (i < this.ages) this.excesses[i] = this.savedExcesses[i];
    }
    if (to > this.ages) this.updateSpeeds();
  }

  private updateSpeeds(): void {
    settlementSpeeds(this.gamma, this.delta, this.originYears, this.speeds);
    this.likelihood.setSpeeds(this.speeds);
  }

  /** Returns the log of the steps' prior density, as logarithms. */
  private updateVariances(): number {
    const {excesses, variances, position} = this;
    let logPrior = 0;
    for (let d = this.ages - 1, variance = 0; d >= 0; d--) {
      variance += PRIORS.leastStep + excesses[d];
      variances[d] = variance;
      logPrior += excesses[d] < 1 - PRIORS.leastStep ? position[d] : -Infinity;
    }
    return logPrior;
  }

  private evaluate(): number {
    const gamma = this.gamma / PRIORS.gammaDeviation;
    const delta = this.delta / PRIORS.deltaDeviation;
    const logPrior = this.updateVariances() - (gamma * gamma + delta * delta) / 2;
    return logPrior === -Infinity ? logPrior : logPrior + this.likelihood.fit(this.variances);
  }
}
