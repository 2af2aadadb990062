import {range, sum} from "d3";
import {isUnavailable, orUnavailable} from "../../errors.ts";
import type {Triangle} from "../../triangles/triangle.ts";
import {emergenceOf} from "../chain-ladder/emergence.ts";
import {sharesOf} from "../moments.ts";
import {byPeriod} from "./revision.ts";

/**
 * For an origin whose timing a model does not give: shares by period from what is left of the paid chain ladder's
 * pattern or, with none left, evenly over a year.
 */
export function patternTiming(
  paid: Triangle | undefined,
  times: readonly number[]
): (row: number | undefined) => number[] {
  const emergence = paid && orUnavailable(() => emergenceOf(paid));
  const monthlyOf = (row: number | undefined): number[] => {
    if (!paid || !emergence || isUnavailable(emergence) || row === undefined) return [];
    const {shareAt, lastAge} = emergence;
    return range(paid.valuation - paid.origins[row].start, lastAge).map((age) =>
      Math.max(0, shareAt(age + 1) - shareAt(age))
    );
  };
  return (row) => {
    const monthly = monthlyOf(row);
    const shares = sharesOf(sum(monthly) > 1e-9 ? monthly : range(12).map(() => 1));
    return byPeriod(
      times,
      shares.map((amount, month) => ({time: (month + 0.5) / 12, amount}))
    );
  };
}
