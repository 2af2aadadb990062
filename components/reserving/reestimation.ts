import type {Random} from "../math/random.ts";

/**
 * How a model's estimate of one line, and its uncertainty, change as future diagonals arrive: all that the
 * cost-of-capital margin knows of a model. docs/cost-of-capital.md says what each model forecasts.
 */
export interface Reestimation {
  /** The posterior draws that each future is weighed against, in a model that weighs draws. */
  readonly draws?: number;
  /** Today's forecast, where it is known better than from the average of the batches'. */
  readonly today?: Forecast;
  /**
   * Simulates `futures` equally likely futures. It is called for each `index` below BATCHES in turn. The batches' spread
   * gives the Monte Carlo error, so each takes its own share of any posterior draws (see `batchSpan`).
   */
  batch(index: number, futures: number, random: Random): FutureBatch;
}

export interface FutureBatch {
  readonly today: Forecast;
  /**
   * For each future, the forecast after each of its years: as many years in every one, and none once nothing is
   * uncertain. A list is read before the next is asked for, so a generator may use its arrays again.
   */
  readonly futures: Iterable<readonly Forecast[]>;
}

/**
 * The distribution, at one date, of the sum over origins of scale × ultimate. Only differences are read, so any
 * constant may be left out, such as what was paid before today.
 */
export interface Forecast {
  /** Ascending. `Histogram` orders a weighted sample quickly. */
  readonly values: ArrayLike<number>;
  /** Their probabilities, which add up to 1. */
  readonly weights: ArrayLike<number>;
  readonly mean: number;
  /** In a model that weighs draws: 1 / Σ weight² over them. */
  readonly effectiveDraws?: number;
}

export interface ReestimationOptions {
  /** What selections have multiplied an origin's spread by, from its label. */
  scaleOf(origin: string): number;
  /** The percentile at which capital is set, for a model that samples more densely there. */
  readonly level: number;
  /** The capital that would be held against a forecast. */
  capitalOf(forecast: Forecast): number;
  /** For any simulation that all the batches share. */
  readonly random: Random;
}

export const BATCHES = 20;

/** Where one batch's share of `count` draws or futures starts and ends. */
export function batchSpan(batch: number, count: number): [number, number] {
  return [Math.floor((batch * count) / BATCHES), Math.floor(((batch + 1) * count) / BATCHES)];
}
