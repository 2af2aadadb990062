import {range, sum} from "d3";
import type {Projection} from "../chain-ladder/projection.ts";
import {cellsByYear} from "../chain-ladder/schedule.ts";
import type {Variances} from "./variances.ts";

export interface ErrorParts {
  readonly processError: number;
  readonly parameterError: number;
  readonly standardError: number;
}

/** What the origins have yet to take through each link. A negative amount adds to process risk by its size. */
interface Exposure {
  readonly net: Float64Array;
  readonly gross: Float64Array;
}

/**
 * Mack's (1993) error of the ultimate of the given origins together, with the covariance of their shared factors.
 * `scales`, by row, multiply the origins' outcomes.
 */
export function mackError(
  projection: Projection,
  {process, volumes}: Variances,
  rows: readonly number[],
  scales: readonly number[] = []
): ErrorParts {
  const {net, gross} = exposureOf(projection, rows, scales);
  const weights = varianceToUltimate(projection, process);
  const processVariance = sum(weights, (weight, j) => weight * gross[j]);
  const parameterVariance = sum(weights, (weight, j) => (weight * net[j] ** 2) / volumes[j]);
  return {
    processError: Math.sqrt(processVariance),
    parameterError: Math.sqrt(parameterVariance),
    standardError: Math.sqrt(processVariance + parameterVariance)
  };
}

/** Each origin's covariance with the total. They sum to the square of Mack's error. */
export function covariancesWithTotal(projection: Projection, {process, volumes}: Variances): number[] {
  const rows = range(projection.origins.length);
  const total = exposureOf(projection, rows);
  const weights = varianceToUltimate(projection, process);
  return rows.map((row) => {
    const {net, gross} = exposureOf(projection, [row]);
    return sum(weights, (weight, j) => weight * (gross[j] + (net[j] * total.net[j]) / volumes[j]));
  });
}

/**
 * Merz and Wüthrich's (2014) error of each future year's claims development result. A year moves its cells from the
 * exposure into the volume behind the factors, and its variance is the fall in Mack's. So the squares sum to his.
 */
export function oneYearErrors(
  projection: Projection,
  {process, volumes}: Variances,
  scales: readonly number[] = []
): number[] {
  const {net, gross} = exposureOf(projection, range(projection.origins.length), scales);
  const weights = varianceToUltimate(projection, process);
  const known = [...volumes];
  const remaining = (): number => sum(weights, (weight, j) => weight * (gross[j] + net[j] ** 2 / known[j]));
  return cellsByYear(projection).map((cells) => {
    const before = remaining();
    for (const {row, column} of cells) {
      const amount = projection.origins[row].expected[column];
      const scale = scales[row] ?? 1;
      net[column] -= scale * amount;
      gross[column] -= scale ** 2 * Math.abs(amount);
      known[column] += Math.abs(amount);
    }
    return Math.sqrt(Math.max(0, before - remaining()));
  });
}

function exposureOf({origins, factors}: Projection, rows: readonly number[], scales: readonly number[] = []): Exposure {
  const [net, gross] = [new Float64Array(factors.length), new Float64Array(factors.length)];
  for (const row of rows) {
    const {column, expected} = origins[row];
    const scale = scales[row] ?? 1;
    for (let j = column; j < factors.length; j++) {
      net[j] += scale * expected[j];
      gross[j] += scale ** 2 * Math.abs(expected[j]);
    }
  }
  return {net, gross};
}

/** Each link's σ², times the square of all the factors after it. */
function varianceToUltimate({factors}: Projection, process: readonly number[]): Float64Array {
  const weights = new Float64Array(factors.length);
  for (let j = factors.length - 1, later = 1; j >= 0; later *= factors[j--]) weights[j] = process[j] * later ** 2;
  return weights;
}
