import {max, sort} from "d3";
import {type BacktestRow, scoreOf} from "./row.ts";

/** A model's outcome percentiles in ascending order, over the triangles that it could fit. */
export function percentilesOf(
  rows: readonly BacktestRow[],
  model: string,
  test: "models" | "paid" | "sixYears" | "oneYear" = "models"
): number[] {
  return sort(rows.flatMap((row) => scoreOf<{percentile: number}>(row[test], model)?.percentile ?? []));
}

/** The Kolmogorov-Smirnov distance of ascending percentiles from the uniform distribution. */
export function distanceFromUniform(percentiles: readonly number[]): number | undefined {
  const count = percentiles.length;
  return max(percentiles, (percentile, rank) => Math.max((rank + 1) / count - percentile, percentile - rank / count));
}

/** The distance that a true model exceeds one time in twenty, for a large number of independent triangles. */
export function criticalDistance(count: number): number {
  return Math.min(1, 1.358 / Math.sqrt(count));
}
