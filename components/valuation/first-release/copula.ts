import {mean, quickselect, range} from "d3";
import type {CapitalRule} from "../../margins/meyers/capital-rule.ts";
import {matchRanks} from "../../math/copula.ts";
import type {Random} from "../../math/random.ts";
import type {Forecast} from "../../reserving/reestimation.ts";

/** Release 0.1's normal scores with one correlation for every pair. Today's come from a Cholesky factor. */
export function equicorrelatedNormals(
  count: number,
  draws: number,
  correlation: number,
  random: Random
): Float64Array[] {
  const own = Math.sqrt(1 - correlation);
  const common = Math.sqrt(Math.max(0, 1 + (count - 1) * correlation)) - own;
  const scores = range(count).map(() => new Float64Array(draws));
  for (let draw = 0; draw < draws; draw++) {
    const independent = scores.map(() => random.normal());
    const average = mean(independent) ?? 0;
    for (let k = 0; k < count; k++) scores[k][draw] = own * independent[k] + common * average;
  }
  return scores;
}

export interface SlicedCopula {
  /** Takes a line's latest forecast, or none once it has run off. */
  set(line: number, forecast: Forecast | undefined, scale: number): void;
  capitalOf(lines: readonly number[]): number;
}

/** How release 0.1 added lines' forecasts: each is cut into equally likely slices, which the copula puts in order. */
export function slicedCopula(lines: number, correlation: number, rule: CapitalRule, random: Random): SlicedCopula {
  const points = Math.min(100_000, Math.max(2000, Math.round(60 / (1 - rule.capitalLevel))));
  const ranks = equicorrelatedNormals(lines, points, correlation, random).map((line) =>
    matchRanks(range(points), line)
  );
  const [slices, totals, ...excesses] = range(2 + lines).map(() => new Float64Array(points));
  const tail = points * (1 - rule.capitalLevel);
  const edge = points - Math.round(tail) - 1;
  return {
    set(line, forecast, scale) {
      if (forecast) cut(forecast, scale, slices);
      else slices.fill(0);
      for (let point = 0; point < points; point++) excesses[line][point] = slices[ranks[line][point]];
    },
    capitalOf(members) {
      totals.fill(0);
      for (const line of members) for (let point = 0; point < points; point++) totals[point] += excesses[line][point];
      quickselect(totals, edge);
      const [outside, ...within] = totals.subarray(edge);
      const inside = Math.min(...within);
      const overlap = tail - within.length;
      if (rule.capitalMeasure === "var") return Math.max(0, outside + (0.5 - overlap) * (inside - outside));
      return Math.max(0, within.reduce((a, b) => a + b, overlap * (overlap > 0 ? outside : inside)) / tail);
    }
  };
}

/** Writes each slice's mean less the forecast's, times `scale`. */
function cut({values, weights, mean: centre}: Forecast, scale: number, slices: Float64Array): void {
  let index = values.length - 1;
  let left = weights[index] * slices.length;
  for (let slice = slices.length - 1; slice >= 0; slice--) {
    let [needed, total] = [1, 0];
    for (; left < needed && index > 0; left = weights[--index] * slices.length) {
      total += left * values[index];
      needed -= left;
    }
    left -= needed;
    slices[slice] = scale * (total + needed * values[index] - centre);
  }
}
