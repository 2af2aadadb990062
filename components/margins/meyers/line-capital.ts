import {mean, median, range, shuffler} from "d3";
import {seededRandom} from "../../math/random.ts";
import {noProgress, type Progress} from "../../progress.ts";
import type {Liability} from "../../reserving/liability.ts";
import {BATCHES, batchSpan, type Forecast, type Reestimation} from "../../reserving/reestimation.ts";
import {type CapitalRule, requiredCapital, Slices} from "./capital-rule.ts";

/** Futures of a batch that are kept whole. The rest count only in the means. */
const MOST_KEPT = 100;

/** One line followed through simulated futures: plain data, and all that is needed to add it to other lines. */
export interface LineCapital extends CapitalRule {
  readonly futures: number;
  /** Zero for a model that weighs no draws. */
  readonly draws: number;
  /** By date, from now: the median over the futures. Empty for a model that weighs no draws. */
  readonly effectiveDraws: readonly number[];
  readonly batches: readonly CapitalBatch[];
  /** Today's capital, and its slices if the model gives one forecast of today for all the batches. */
  readonly opening: number;
  readonly openingSlices?: Float32Array;
}

export interface CapitalBatch {
  /** By date, from now: means over the batch's futures. Today's capital is from the batch's own forecast. */
  readonly capital: readonly number[];
  readonly estimate: readonly number[];
  /** A row for each kept future, and in it an entry for each date. */
  readonly capitalPaths: Float64Array;
  readonly estimatePaths: Float64Array;
  /** The slices of the forecast behind each entry of `capitalPaths`. */
  readonly slices: Float32Array;
}

export interface Following extends CapitalRule {
  readonly seed: number;
  readonly futures: number;
}

/** A line's futures depend on the seed and its own fit alone. */
export function followLine(
  {ultimate}: Liability,
  reestimation: Reestimation,
  following: Following,
  progress: Progress = noProgress
): LineCapital {
  const {seed, futures, capitalMeasure, capitalLevel} = following;
  const slicer = new Slices(following);
  const effectiveDraws: number[][] = [];
  const batches = range(BATCHES).map((index): CapitalBatch => {
    const [first, end] = batchSpan(index, futures);
    const count = end - first;
    const batch = reestimation.batch(index, count, seededRandom(seed, "futures", index));
    const today = reestimation.today ?? batch.today;
    const opening = requiredCapital(batch.today, following);
    const openingSlices = new Float32Array(slicer.count);
    slicer.cut(batch.today, openingSlices, 0);
    // A model may give its futures in order of risk, so those that are kept are taken at random.
    const rows = shuffler(seededRandom(seed, "paths shown", index).uniform)(range(count));
    let record: ReturnType<typeof emptyBatch> | undefined;
    let future = 0;
    for (const later of batch.futures) {
      const dates = 1 + later.length;
      record ??= emptyBatch(count, dates, slicer.count);
      const row = rows[future++];
      for (let date = 0; date < dates; date++) {
        const forecast: Forecast = date === 0 ? today : later[date - 1];
        const capital = date === 0 ? opening : requiredCapital(forecast, following);
        const estimate = ultimate + (forecast.mean - today.mean);
        record.capital[date] += capital / count;
        record.estimate[date] += estimate / count;
        if (forecast.effectiveDraws !== undefined) {
          effectiveDraws[date] ??= [];
          effectiveDraws[date].push(forecast.effectiveDraws);
        }
        if (row >= MOST_KEPT) continue;
        const at = row * dates + date;
        record.capitalPaths[at] = capital;
        record.estimatePaths[at] = estimate;
        if (date === 0) record.slices.set(openingSlices, at * slicer.count);
        else slicer.cut(forecast, record.slices, at * slicer.count);
      }
      if (future % 10 === 1) progress((first + future) / futures);
    }
    if (!record || future !== count) throw new RangeError(`The model gave ${future} futures in place of ${count}.`);
    return record;
  });
  progress(1);
  const {today, draws = 0} = reestimation;
  const openingSlices = new Float32Array(slicer.count);
  if (today) slicer.cut(today, openingSlices, 0);
  return {
    capitalMeasure,
    capitalLevel,
    futures,
    draws,
    effectiveDraws: Array.from(effectiveDraws, (counts = []) => median(counts) ?? draws),
    batches,
    opening: today ? requiredCapital(today, following) : (mean(batches, ({capital}) => capital[0]) ?? 0),
    ...(today && {openingSlices})
  };
}

function emptyBatch(
  futures: number,
  dates: number,
  slices: number
): CapitalBatch & {capital: number[]; estimate: number[]} {
  const entries = Math.min(futures, MOST_KEPT) * dates;
  return {
    capital: new Array(dates).fill(0),
    estimate: new Array(dates).fill(0),
    capitalPaths: new Float64Array(entries),
    estimatePaths: new Float64Array(entries),
    slices: new Float32Array(entries * slices)
  };
}
