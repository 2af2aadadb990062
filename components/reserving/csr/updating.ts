import {range, sort} from "d3";
import type {Random} from "../../math/random.ts";
import {Histogram} from "../histogram.ts";
import {BATCHES, batchSpan, type Forecast, type FutureBatch, type Reestimation} from "../reestimation.ts";
import {type Future, simulateFutures} from "./futures.ts";
import {GaplessParticles} from "./gapless-particles.ts";
import {KalmanParticles} from "./kalman-particles.ts";
import type {Particles} from "./particles.ts";
import {Draw, type Posterior} from "./posterior.ts";
import {STRATA, Strata} from "./strata.ts";

/** Caps the particles' tables at about 100 MB, whatever the size of the triangle. */
const MOST_TABLE_ENTRIES = 25_000_000;
const MOST_PARTICLES = 5000;
/** Particles lighter than this share of a typical weight are sampled by weight, and each one taken stands for the others. */
const LIGHT = 0.4;
/** A particle this far below the best in log likelihood has under a millionth of its weight, and is given none. */
const NEGLIGIBLE = 14;

/**
 * The exact way to re-estimate. Only the speeds and variances are reweighted, by their likelihood with the linear terms
 * integrated out; for each of them the linear terms are updated in closed form.
 */
export class Updating implements Reestimation {
  readonly draws: number;
  private readonly posterior: Posterior;
  private readonly particles: Particles;
  private readonly strata: Strata;
  private readonly weights: Float64Array;
  private readonly ultimates: Float64Array;
  private readonly ultimateWeights: Float64Array;
  /** By date, from now. */
  private readonly histograms: readonly Histogram[];

  /** `scales` are those of the open origins. */
  constructor(posterior: Posterior, scales: readonly number[], level: number) {
    const {data} = posterior;
    const dates = data.diagonals.length + 1;
    const Kind = GaplessParticles.suit(data) ? GaplessParticles : KalmanParticles;
    const draws = Math.floor(Math.min(posterior.count / BATCHES, MOST_PARTICLES, MOST_TABLE_ENTRIES / Kind.size(data)));
    const premiums = Float64Array.from(data.open, (w, i) => scales[i] * data.origins[w].premium);
    this.draws = draws;
    this.posterior = posterior;
    this.particles = new Kind(data, draws, premiums);
    this.strata = new Strata(level);
    this.weights = new Float64Array(draws);
    this.ultimates = new Float64Array(STRATA * draws);
    this.ultimateWeights = new Float64Array(STRATA * draws);
    this.histograms = range(dates).map(() => new Histogram());
  }

  batch(batch: number, count: number, random: Random): FutureBatch {
    const {posterior, particles, strata, draws} = this;
    const [from, to] = batchSpan(batch, posterior.count);
    const draw = new Draw(posterior.data);
    const indices = range(draws).map((particle) => from + Math.floor((particle * (to - from)) / draws));
    strata.shuffle(random);
    for (let particle = 0; particle < draws; particle++)
      particles.prepare(particle, draw.load(posterior, indices[particle]), strata, random);
    const byRisk = sort(range(draws), (particle) => particles.risks[particle]).map((particle) => indices[particle]);
    const futures = simulateFutures(posterior, byRisk, count, random);
    particles.logWeights.fill(0);
    return {today: this.forecast(0), futures: this.followEach(futures, indices)};
  }

  /**
   * The forecast after each of `diagonals`, from the latest batch's particles. The particle that gave rise to them, if
   * any, is left out: nobody holds the truth among their draws, and it would make the variances seem better known.
   */
  forecastsAfter(diagonals: readonly Float64Array[], truth?: number): Forecast[] {
    const {particles} = this;
    particles.logWeights.fill(0);
    if (truth !== undefined) particles.logWeights[truth] = -Infinity;
    return diagonals.map((diagonal, year) => {
      particles.observe(year, diagonal);
      return this.forecast(year + 1);
    });
  }

  private *followEach(futures: readonly Future[], indices: readonly number[]): Iterable<Forecast[]> {
    for (const {diagonals, draw} of futures) yield this.forecastsAfter(diagonals, indices.indexOf(draw));
  }

  /** Sets `weights` in proportion to the particles' probabilities, and returns their effective number and their total. */
  private weigh(): [number, number] {
    const {weights} = this;
    const {logWeights} = this.particles;
    let highest = -Infinity;
    let total = 0;
    let squares = 0;
    for (let i = 0; i < weights.length; i++) if (logWeights[i] > highest) highest = logWeights[i];
    for (let i = 0; i < weights.length; i++) {
      const gap = logWeights[i] - highest;
      weights[i] = gap > -NEGLIGIBLE ? Math.exp(gap) : 0;
      total += weights[i];
      squares += weights[i] * weights[i];
    }
    return [(total * total) / squares, total];
  }

  private forecast(date: number): Forecast {
    const {particles, weights, ultimates, ultimateWeights} = this;
    const {probabilities} = this.strata;
    const [effectiveDraws, totalWeight] = this.weigh();
    const light = (LIGHT * totalWeight) / effectiveDraws;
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
      estimate += weight * particles.sample(particle, date, ultimates, count);
      for (let k = 0; k < STRATA; k++) ultimateWeights[count++] = weight * probabilities[k];
      total += weight;
    }
    const {
      values,
      weights: merged,
      mean
    } = this.histograms[date].forecast(ultimates, ultimateWeights, count, estimate / total);
    return {values, weights: merged, mean, effectiveDraws};
  }
}
