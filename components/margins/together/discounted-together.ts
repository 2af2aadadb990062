import {max, range, sum} from "d3";
import {discountFactor, type YieldCurve} from "../../finance/yield-curve.ts";
import {matchRanks} from "../../math/copula.ts";
import type {CorrelationMatrix} from "../../math/correlation.ts";
import {type Sample, sampleOf} from "../../math/sample.ts";
import {addLiabilities} from "../../reserving/combine.ts";
import {isSame} from "../../settings.ts";
import type {DiscountedLiability} from "../discounted-liability.ts";

/**
 * Several lines as one, each discounted on its own curve. A line keeps its own outcomes, in the order of its `ranks`,
 * so at full correlation every percentile of the whole is the sum of the lines' percentiles.
 */
export function discountedTogether(
  lines: readonly DiscountedLiability[],
  ranks: readonly Uint32Array[],
  correlations: CorrelationMatrix
): DiscountedLiability {
  const liability = addLiabilities(
    lines.map((line) => line.liability),
    correlations,
    () => lines.map(({outcomes}, k) => matchRanks(outcomes.draws, ranks[k]))
  );
  const totals = new Float64Array(ranks[0].length);
  for (const [k, {outcomes}] of lines.entries()) addRanked(totals, outcomes, ranks[k]);
  const times = liability.payments.map(({time}) => time);
  return {
    liability,
    curve: lines.every(({curve}) => isSame(curve, lines[0].curve)) ? lines[0].curve : blendedCurve(lines, times),
    bestEstimate: sum(lines, ({bestEstimate}) => bestEstimate),
    reserves: addYearly(lines.map(({reserves}) => reserves)),
    outcomes: sampleOf(totals)
  };
}

/** Adds to each total the outcome of the rank given, less `centre`, times `weight`. */
export function addRanked(totals: Float64Array, {sorted}: Sample, ranks: Uint32Array, weight = 1, centre = 0): void {
  const step = sorted.length / ranks.length;
  for (let draw = 0; draw < totals.length; draw++) {
    totals[draw] += weight * (sorted[Math.floor((ranks[draw] + 0.5) * step)] - centre);
  }
}

/** Lists by year, added over the longest of them. */
export function addYearly(lists: readonly (readonly number[])[]): number[] {
  return byYear(lists).map((amounts) => sum(amounts));
}

/** From a list by year for each line, to a list by line for each year. A line that has run off has zeros. */
export function byYear(lists: readonly (readonly number[])[]): number[][] {
  return range(max(lists, ({length}) => length) ?? 0).map((year) => lists.map((list) => list[year] ?? 0));
}

/** At each time, the lines' discount factors weighted by the size of their payments then. */
function blendedCurve(lines: readonly DiscountedLiability[], times: readonly number[]): YieldCurve {
  const points = times.flatMap((time) => {
    const sizes = lines.map(({liability}) =>
      sum(liability.payments, (flow) => (flow.time === time ? Math.abs(flow.amount) : 0))
    );
    const factor = sum(lines, ({curve}, k) => sizes[k] * discountFactor(curve, time)) / sum(sizes);
    return time > 0 && factor > 0 ? {maturity: time, rate: factor ** (-1 / time) - 1} : [];
  });
  return points.length > 0 ? points : lines[0].curve;
}
