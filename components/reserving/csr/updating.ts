import {range, sort, sum} from "d3";
import type {Random} from "../../math/random.ts";
import {Histogram} from "../histogram.ts";
import {BATCHES, batchSpan, type Forecast, type FutureBatch, type Reestimation} from "../reestimation.ts";
import {type Future, simulateFutures} from "./futures.ts";
import {Particles, STRATA} from "./particles.ts";
import {Draw, type Posterior} from "./posterior.ts";

/** Caps the particles' tables at about 100 MB, whatever the size of the triangle. */
const MOST_TABLE_ENTRIES = 25_000_000;
const MOST_PARTICLES = 5000;

/**
 * The exact way to re-estimate. Only the speeds and variances are reweighted, by their likelihood with the linear terms
 * integrated out; for each of them the linear terms are updated in closed form.
 */
export class Updating implements Reestimation {
  readonly draws: number;
  private readonly posterior: Posterior;
  private readonly particles: Particles;
  /** By year, for each cell: the slots of its level and its β, and how many are still live. */
  private readonly slots: readonly Int32Array[];
  private readonly premiums: Float64Array;
  private readonly amounts: Float64Array;
  private readonly states: Float64Array;
  private readonly logWeights: Float64Array;
  private readonly weights: Float64Array;
  private readonly samples: Float64Array;
  private readonly sampleWeights: Float64Array;
  /** By date, from now. */
  private readonly histograms: readonly Histogram[];

  /** `multipliers` are those of the open origins. */
  constructor(posterior: Posterior, multipliers: readonly number[], capitalLevel: number) {
    const {data} = posterior;
    this.premiums = Float64Array.from(data.open, (w, i) => multipliers[i] * data.origins[w].premium);
    const one = new Particles(data, 1, this.premiums, capitalLevel);
    const entries = sum([...one.steps, ...one.factors], ({length}) => length);
    this.draws = Math.floor(Math.min(posterior.count / BATCHES, MOST_PARTICLES, MOST_TABLE_ENTRIES / entries));
    this.posterior = posterior;
    this.particles = new Particles(data, this.draws, this.premiums, capitalLevel);
    this.slots = one.filter.diagonals.map((cells) =>
      Int32Array.from(cells.flatMap(({levelSlot, betaSlot, live}) => [levelSlot, betaSlot, live]))
    );
    this.amounts = new Float64Array(data.open.length);
    this.states = new Float64Array(this.particles.means.length);
    this.logWeights = new Float64Array(this.draws);
    this.weights = new Float64Array(this.draws);
    this.samples = new Float64Array(STRATA * this.draws);
    this.sampleWeights = new Float64Array(STRATA * this.draws);
    this.histograms = this.particles.factors.map(() => new Histogram());
  }

  batch(batch: number, count: number, random: Random): FutureBatch {
    const {posterior, particles, draws} = this;
    const [from, to] = batchSpan(batch, posterior.count);
    const draw = new Draw(posterior.data);
    const indices = range(draws).map((particle) => from + Math.floor((particle * (to - from)) / draws));
    for (const [particle, index] of indices.entries()) particles.prepare(particle, draw.load(posterior, index), random);
    const byRisk = sort(range(draws), (particle) => particles.risks[particle]).map((particle) => indices[particle]);
    const futures = simulateFutures(posterior, byRisk, count, random);
    this.reset();
    return {today: this.forecast(0), futures: this.followEach(futures, indices)};
  }

  /**
   * The forecast after each of `diagonals`, from the latest batch's particles. The particle that gave rise to them, if
   * any, is left out: nobody holds the truth among their draws, and it would make the variances seem better known.
   */
  forecastsAfter(diagonals: readonly Float64Array[], truth?: number): Forecast[] {
    this.reset();
    if (truth !== undefined) this.logWeights[truth] = -Infinity;
    return diagonals.map((diagonal, year) => {
      this.update(year, diagonal);
      return this.forecast(year + 1);
    });
  }

  private *followEach(futures: readonly Future[], indices: readonly number[]): Iterable<Forecast[]> {
    for (const {diagonals, draw} of futures) yield this.forecastsAfter(diagonals, indices.indexOf(draw));
  }

  private reset(): void {
    this.states.set(this.particles.means);
    this.logWeights.fill(0);
  }

  private update(year: number, diagonal: Float64Array): void {
    const {states, logWeights} = this;
    const {size} = this.particles.filter;
    const slots = this.slots[year];
    const steps = this.particles.steps[year];
    const logConstants = this.particles.logConstants[year];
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

  /** Sets `weights` to the particles' probabilities, and returns their effective number. */
  private weigh(): number {
    const {logWeights, weights} = this;
    let highest = -Infinity;
    let total = 0;
    let squares = 0;
    for (let i = 0; i < weights.length; i++) if (logWeights[i] > highest) highest = logWeights[i];
    for (let i = 0; i < weights.length; i++) {
      weights[i] = Math.exp(logWeights[i] - highest);
      total += weights[i];
    }
    for (let i = 0; i < weights.length; i++) {
      weights[i] /= total;
      squares += weights[i] * weights[i];
    }
    return 1 / squares;
  }

  private forecast(date: number): Forecast {
    const {states, weights, amounts, premiums, samples, sampleWeights} = this;
    const {strata, filter} = this.particles;
    const factors = this.particles.factors[date];
    const open = amounts.length;
    const effectiveDraws = this.weigh();
    // Particles lighter than this are sampled in proportion to their weight, and each one taken stands for the others.
    const light = 0.4 / effectiveDraws;
    let passed = light / 2;
    let count = 0;
    let total = 0;
    let estimate = 0;
    for (let particle = 0; particle < weights.length; particle++) {
      let weight = weights[particle];
      if (weight < light) {
        passed += weight;
        if (passed < light) continue;
        passed -= light;
        weight = light;
      }
      let at = particle * (1 + STRATA) * open;
      for (let i = 0; i < open; i++) {
        amounts[i] = premiums[i] * Math.exp(states[particle * filter.size + i]);
        estimate += weight * amounts[i] * factors[at++];
      }
      for (let k = 0; k < STRATA; k++) {
        let ultimate = 0;
        for (let i = 0; i < open; i++) ultimate += amounts[i] * factors[at++];
        samples[count] = ultimate;
        sampleWeights[count++] = weight * strata[k];
      }
      total += weight;
    }
    return {...this.histograms[date].forecast(samples, sampleWeights, count, estimate / total), effectiveDraws};
  }
}
