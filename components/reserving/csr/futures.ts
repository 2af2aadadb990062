import {range} from "d3";
import type {Random} from "../../math/random.ts";
import {Draw, type Posterior} from "./posterior.ts";

export interface Future {
  /** The posterior draw that is true in it. */
  readonly draw: number;
  /** The log of amount over premium in every future cell, by year. */
  readonly diagonals: readonly Float64Array[];
}

/** Simulates futures from draws spread evenly through `candidates`, so that an ordered list stratifies them. */
export function simulateFutures(
  posterior: Posterior,
  candidates: ArrayLike<number>,
  count: number,
  random: Random
): Future[] {
  const draw = new Draw(posterior.data);
  return range(count).map((k) => {
    const index = candidates[Math.floor(((k + random.uniform()) * candidates.length) / count)];
    draw.load(posterior, index);
    const diagonals = posterior.data.diagonals.map((cells) =>
      Float64Array.from(
        cells,
        ({origin, age}) => draw.logMean(origin, age) + Math.sqrt(draw.variances[age]) * random.normal()
      )
    );
    return {draw: index, diagonals};
  });
}
