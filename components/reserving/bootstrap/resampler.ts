import {sum} from "d3";
import {gammaDraw} from "../../math/gamma-draw.ts";
import type {Random} from "../../math/random.ts";
import type {Projection} from "../chain-ladder/projection.ts";
import {volumesBehind} from "../chain-ladder/timed-projection.ts";
import type {PoissonFit} from "./residuals.ts";

/** A factor whose divisor falls below this share of its fitted value is as likely to explode as to mean anything. */
export const LEAST_VOLUME = 0.1;

/** The chain ladder of one pseudo-triangle. Each call of `draw` overwrites it. */
export interface Resampler {
  readonly factors: Float64Array;
  /** Each origin's amount to date. */
  readonly amounts: Float64Array;
  /** Returns false if the pseudo-triangle is degenerate. */
  draw(): boolean;
}

export function resampler(
  projection: Projection,
  {increments, residuals, dispersion}: PoissonFit,
  random: Random
): Resampler {
  const {links, linksAhead, origins} = projection;
  const width = links.length;
  const pool = Float64Array.from(residuals.length > 0 ? residuals.map(({value}) => value) : [0]);
  const roots = increments.map((row) => row.map((mean) => Math.sqrt(Math.abs(mean))));
  const isUsed = new Uint8Array(origins.length * width);
  links.forEach(({used}, j) => {
    for (const {row} of used) isUsed[row * width + j] = 1;
  });
  const fittedVolumes = links.map(({used}, j) => sum(used, ({row}) => sum(increments[row].subarray(0, j + 1))));
  const volumes = volumesBehind(projection);
  const elapsedTail = origins.map(({toDate, expected, latestColumn}) =>
    toDate === 0 ? 0 : toDate / expected[latestColumn]
  );

  const factors = Float64Array.from(projection.factors);
  const amounts = new Float64Array(origins.length);
  const [from, to] = [new Float64Array(width), new Float64Array(width)];

  function drawTriangle(): void {
    from.fill(0);
    to.fill(0);
    for (let row = 0; row < origins.length; row++) {
      const [means, root] = [increments[row], roots[row]];
      let amount = 0;
      for (let j = 0; j < means.length; j++) {
        const next = amount + means[j] + root[j] * pool[Math.floor(random.uniform() * pool.length)];
        if (j > 0 && isUsed[row * width + j - 1]) {
          from[j - 1] += amount;
          to[j - 1] += next;
        }
        amount = next;
      }
      amounts[row] = amount * elapsedTail[row];
    }
  }

  function draw(): boolean {
    drawTriangle();
    for (let j = width - linksAhead.length; j < factors.length; j++) {
      const chosen = projection.factors[j];
      const average = j < width ? links[j].average : undefined;
      if (average === undefined || fittedVolumes[j] <= 0) {
        factors[j] = 1 + gammaDraw(random, chosen - 1, (dispersion * Math.abs(chosen - 1)) / volumes[j]);
        continue;
      }
      factors[j] = to[j] / from[j] + (chosen - average);
      if (from[j] < LEAST_VOLUME * fittedVolumes[j] || factors[j] <= 0) return false;
    }
    return true;
  }

  return {factors, amounts, draw};
}
