import {range} from "d3";
import type {Random} from "../../math/random.ts";
import {batchSpan, type Forecast, type FutureBatch, type Reestimation} from "../reestimation.ts";
import {type Future, simulateFutures} from "./futures.ts";
import {LANES, LikelihoodKernel} from "./likelihood-kernel.ts";
import {Draw, type Posterior} from "./posterior.ts";

/** A draw this far below the true one in log likelihood has under a ten-millionth of its weight, and is given none. */
const NEGLIGIBLE = Math.log(1e7);

/** Meyers' way to re-estimate: the posterior draws stay fixed, and each is weighted by the likelihood of the new data. */
export class Reweighting implements Reestimation {
  readonly draws: number;
  readonly today: Forecast;
  private readonly posterior: Posterior;
  /** Each draw's expected ultimate, and its place when those are put in order, which the tables follow. */
  private readonly ultimates: Float64Array;
  private readonly places: Int32Array;
  private readonly kernel: LikelihoodKernel;
  private readonly ascending: Float64Array;
  /** For each lane and future year, room for a forecast's values and weights. */
  private readonly room: readonly (readonly Float64Array[])[];

  /** `multipliers` are those of the open origins. */
  constructor(posterior: Posterior, multipliers?: readonly number[]) {
    const {data, count} = posterior;
    const draw = new Draw(data);
    const ultimates = Float64Array.from(range(count), (index) =>
      draw.load(posterior, index).expectedUltimate(multipliers)
    );
    this.posterior = posterior;
    this.draws = count;
    this.ultimates = ultimates;
    this.today = equallyLikely(ultimates);
    this.places = new Int32Array(count);
    this.kernel = new LikelihoodKernel(
      count,
      data.diagonals.map(({length}) => length)
    );
    this.ascending = ultimates.toSorted();
    this.room = range(LANES).map(() => data.diagonals.map(() => new Float64Array(2 * count)));
    const ascending = range(count).sort((a, b) => ultimates[a] - ultimates[b]);
    for (const [place, index] of ascending.entries()) {
      this.places[index] = place;
      this.tabulate(draw.load(posterior, index), place);
    }
  }

  batch(batch: number, count: number, random: Random): FutureBatch {
    const [from, to] = batchSpan(batch, this.draws);
    const futures = simulateFutures(this.posterior, range(from, to), count, random);
    return {today: equallyLikely(this.ultimates.subarray(from, to)), futures: this.followEach(futures)};
  }

  private tabulate(draw: Draw, place: number): void {
    const {diagonals} = this.posterior.data;
    for (let year = 0; year < diagonals.length; year++) {
      const table = this.kernel.tables[year];
      const row = place * (1 + 2 * diagonals[year].length);
      let at = row + 1;
      let constant = 1;
      for (const {origin, age} of diagonals[year]) {
        table[at++] = draw.logMean(origin, age);
        table[at] = Math.sqrt(0.5 / draw.variances[age]);
        constant *= table[at++];
      }
      table[row] = Math.log(constant);
    }
  }

  *followEach(futures: readonly Future[]): Iterable<Forecast[]> {
    for (let first = 0; first < futures.length; first += LANES) yield* this.follow(futures.slice(first, first + LANES));
  }

  private follow(group: readonly Future[]): Forecast[][] {
    const paths = group.map((): Forecast[] => []);
    const {tables, cells, totals, floors} = this.kernel;
    floors.fill(Infinity).fill(-NEGLIGIBLE, 0, group.length);
    totals.fill(0);
    for (let year = 0; year < tables.length; year++) {
      for (let lane = 0; lane < group.length; lane++) {
        const diagonal = group[lane].diagonals[year];
        for (let cell = 0; cell < diagonal.length; cell++) cells[LANES * cell + lane] = diagonal[cell];
        floors[lane] += logLikelihood(tables[year], this.places[group[lane].draw], diagonal);
      }
      const contenders = this.kernel.addYear(year);
      for (let lane = 0; lane < group.length; lane++)
        paths[lane].push(this.weigh(lane, contenders, this.room[lane][year]));
    }
    return paths;
  }

  private weigh(lane: number, contenderCount: number, room: Float64Array): Forecast {
    const [values, weights] = [room, room.subarray(this.draws)];
    const {totals, contenders, floors} = this.kernel;
    const ultimates = this.ascending;
    const floor = floors[lane];
    let count = 0;
    for (let i = 0; i < contenderCount; i++) {
      const draw = contenders[i];
      const height = totals[LANES * draw + lane] - floor;
      if (height <= 0) continue;
      values[count] = ultimates[draw];
      weights[count++] = height;
    }
    for (let i = 0; i < count; i++) weights[i] = Math.exp(weights[i]);
    return normalised(values.subarray(0, count), weights.subarray(0, count));
  }
}

function logLikelihood(table: Float32Array, place: number, diagonal: Float64Array): number {
  let at = place * (1 + 2 * diagonal.length);
  let total = table[at++];
  for (let cell = 0; cell < diagonal.length; cell++) total -= ((diagonal[cell] - table[at++]) * table[at++]) ** 2;
  return total;
}

function equallyLikely(ultimates: Float64Array): Forecast {
  return normalised(ultimates.toSorted(), new Float64Array(ultimates.length).fill(1));
}

/** From weights that are in proportion to their probabilities. */
function normalised(values: Float64Array, weights: Float64Array): Forecast {
  const count = values.length;
  let total = 0;
  let squares = 0;
  let estimate = 0;
  for (let i = 0; i < count; i++) total += weights[i];
  for (let i = 0; i < count; i++) {
    const weight = weights[i] / total;
    weights[i] = weight;
    squares += weight * weight;
    estimate += weight * values[i];
  }
  return {values, weights, mean: estimate, effectiveDraws: 1 / squares};
}
