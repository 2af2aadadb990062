import {range, sort, sum} from "d3";
import {cholesky} from "../../math/cholesky.ts";
import {normalQuantile} from "../../math/distributions.ts";
import type {Random} from "../../math/random.ts";
import {Filter} from "../../reserving/csr/filter.ts";
import {type Future, simulateFutures} from "../../reserving/csr/futures.ts";
import {Draw, type Posterior} from "../../reserving/csr/posterior.ts";
import {Histogram} from "../../reserving/histogram.ts";
import {BATCHES, batchSpan, type Forecast} from "../../reserving/reestimation.ts";

// Release 0.1's exact re-estimation of the CSR model: the method of reserving/csr/updating.ts, on other random numbers.
// Every step is in the order and the precision of that release, since its reports are checked to their last digit.

export interface Batch {
  readonly today: Forecast;
  readonly futures: readonly Future[];
  /** The forecasts after each year of each of `futures`. A list holds until the next is asked for. */
  follow(futures: readonly Future[]): Iterable<readonly Forecast[]>;
}

/** One draw's speeds and variances, with all that can be worked out before the future amounts are known. */
interface Particle {
  readonly opening: Float64Array;
  /** By year, for each cell: the origin's speed, half the precision of its prediction, and the gains. */
  readonly steps: readonly Float32Array[];
  readonly logConstants: readonly number[];
  /** By date: what multiplies each open origin's exp(level) in its mean ultimate, then in each stratum's sample. */
  readonly factors: readonly Float32Array[];
  readonly risk: number;
}

const STRATA = 6;
const BINS = 1024;

export function particleCount({data, count}: Posterior): number {
  const samples = (data.diagonals.length + 1) * (1 + STRATA) * data.open.length;
  const entries = samples + sum(new Filter(data).diagonals.flat(), ({live}) => 2 + live);
  return Math.floor(Math.min(count / BATCHES, 5000, 25_000_000 / entries));
}

export function exactBatch(posterior: Posterior, level: number, index: number, count: number, random: Random): Batch {
  const {data} = posterior;
  const [from, to] = batchSpan(index, posterior.count);
  const draws = particleCount(posterior);
  const indices = range(draws).map((particle) => from + Math.floor((particle * (to - from)) / draws));
  const ratio = ((1 - level) / 3) ** (1 / (STRATA - 2));
  const edges = [1, ...range(STRATA - 1).map((k) => ratio ** k / 2), 0];
  const strata = range(STRATA).map((k) => edges[k] - edges[k + 1]);
  const premiums = data.open.map((w) => data.origins[w].premium);
  const [filter, draw] = [new Filter(data), new Draw(data)];
  const particles = indices.map((at) => {
    const scores = range((STRATA / 2) * premiums.length).map(() => random.normal());
    const leads = strata.map((share, k) => -normalQuantile(edges[k + 1] + share * random.uniform()));
    return particleOf(filter, draw.load(posterior, at), premiums, scores, leads);
  });
  const byRisk = sort(range(draws), (k) => particles[k].risk).map((k) => indices[k]);

  const states = particles.map(({opening}) => opening.slice());
  const logWeights = new Float64Array(draws);
  const [values, weights] = [0, 1].map(() => new Float64Array(STRATA * draws));
  const amounts = new Float64Array(premiums.length);
  const histograms = range(data.diagonals.length + 1).map(() => new Histogram(BINS));

  function forecast(date: number): Forecast {
    const highest = logWeights.reduce((a, b) => Math.max(a, b));
    const raw = logWeights.map((log) => Math.exp(log - highest));
    const scale = raw.reduce((a, b) => a + b);
    const effectiveDraws = 1 / raw.reduce((squares, weight) => squares + (weight / scale) ** 2, 0);
    const light = 0.4 / effectiveDraws;
    let [passed, used, total, estimate] = [light / 2, 0, 0, 0];
    for (let k = 0; k < draws; k++) {
      const own = raw[k] / scale;
      if (own < light) {
        passed += own;
        if (passed < light) continue;
        passed -= light;
      }
      const [weight, factors] = [Math.max(own, light), particles[k].factors[date]];
      let at = 0;
      for (let i = 0; i < amounts.length; i++) {
        amounts[i] = premiums[i] * Math.exp(states[k][i]);
        estimate += weight * amounts[i] * factors[at++];
      }
      for (const share of strata) {
        values[used] = 0;
        for (let i = 0; i < amounts.length; i++) values[used] += amounts[i] * factors[at++];
        weights[used++] = weight * share;
      }
      total += weight;
    }
    return {...histograms[date].forecast(values, weights, used, estimate / total), effectiveDraws};
  }

  function observe(k: number, year: number, diagonal: Float64Array): void {
    const [state, steps, cells] = [states[k], particles[k].steps[year], filter.diagonals[year]];
    let logLikelihood = particles[k].logConstants[year];
    for (let cell = 0, at = 0; cell < cells.length; cell++) {
      const {levelSlot, betaSlot, live} = cells[cell];
      const surprise = diagonal[cell] - (state[levelSlot] + steps[at++] * state[betaSlot]);
      logLikelihood -= steps[at++] * surprise * surprise;
      for (let slot = 0; slot < live; slot++) state[slot] += steps[at++] * surprise;
    }
    logWeights[k] += logLikelihood;
  }

  return {
    futures: simulateFutures(posterior, byRisk, count, random),
    today: forecast(0),
    *follow(futures) {
      for (const {diagonals, draw: truth} of futures) {
        for (const [k, {opening}] of particles.entries()) {
          states[k].set(opening);
          logWeights[k] = indices[k] === truth ? -Infinity : 0;
        }
        yield diagonals.map((diagonal, year) => {
          for (let k = 0; k < draws; k++) observe(k, year, diagonal);
          return forecast(year + 1);
        });
      }
    }
  };
}

function particleOf(
  filter: Filter,
  draw: Draw,
  premiums: readonly number[],
  scores: readonly number[],
  leads: readonly number[]
): Particle {
  filter.start(draw);
  const opening = filter.mean.slice();
  const open = premiums.length;
  const amounts = premiums.map((premium, i) => premium * Math.exp(opening[i]));
  const lastVariance = draw.variances[draw.variances.length - 1];
  const root = new Float64Array(open * open);
  const times = (vector: readonly number[]): number[] =>
    amounts.map((_, i) => {
      let total = 0;
      for (let j = 0; j <= i; j++) total += root[i * open + j] * vector[j];
      return total;
    });

  /** The levels' errors, with the score along the ultimate's steepest rise set to each stratum's. */
  function sample(): {factors: Float32Array; deviation: number} {
    const {covariance, size} = filter;
    for (let i = 0; i < open; i++) for (let j = 0; j <= i; j++) root[i * open + j] = covariance[i * size + j];
    const factors = amounts.map((_, i) => Math.exp((covariance[i * size + i] + lastVariance) / 2));
    cholesky(root, open);
    const slopes = amounts.map((_, j) => {
      let slope = 0;
      for (let i = j; i < open; i++) slope += amounts[i] * root[i * open + j];
      return slope;
    });
    const deviation = Math.sqrt(sum(slopes, (slope) => slope * slope));
    const direction = slopes.map((slope) => slope / deviation);
    const lead = times(direction);
    for (let k = 0; k < STRATA; k += 2) {
      const own = scores.slice((k / 2) * open, (k / 2 + 1) * open);
      const along = sum(direction, (step, j) => step * own[j]);
      const across = times(own).map((error, i) => error - along * lead[i]);
      for (let i = 0; i < open; i++) factors.push(Math.exp(lastVariance / 2 + leads[k] * lead[i] + across[i]));
      for (let i = 0; i < open; i++) factors.push(Math.exp(lastVariance / 2 + leads[k + 1] * lead[i] - across[i]));
    }
    return {factors: Float32Array.from(factors), deviation};
  }

  const today = sample();
  const years = filter.diagonals.map((cells) => {
    const steps: number[] = [];
    let determinant = 1;
    for (const cell of cells) {
      const variance = filter.observe(cell, draw);
      determinant *= variance;
      steps.push(draw.speeds[cell.origin], 0.5 / variance);
      for (let i = 0; i < cell.live; i++) steps.push(filter.gain[i]);
    }
    return {steps: Float32Array.from(steps), logConstant: -Math.log(determinant) / 2, ...sample()};
  });
  return {
    opening,
    steps: years.map(({steps}) => steps),
    logConstants: years.map(({logConstant}) => logConstant),
    factors: [today, ...years].map(({factors}) => factors),
    risk: sum(years, ({deviation}) => deviation)
  };
}
