import {max, range, sum} from "d3";
import {discountFactor, forwardRate, type YieldCurve} from "../../finance/yield-curve.ts";
import {type CorrelationMatrix, correlatedShares, correlatedSum} from "../../math/correlation.ts";
import {isSame} from "../../settings.ts";
import type {Charges, LineMargin, Margin} from "../method.ts";
import {inheritedFromLines, marginWorkings} from "./add-margins.ts";
import {addYearly, byYear} from "./discounted-together.ts";

/**
 * Each line's capital runs off on its own, and the lines are combined year by year by the square-root rule. The rule is
 * applied to each year's present cost, which is the same as applying it to the capital where the lines share their
 * rates, and lets them differ. docs/book.md gives the equations.
 */
export function combineCapitalByYear(
  lines: readonly LineMargin[],
  capitals: readonly (readonly number[])[],
  correlations: CorrelationMatrix
): Margin & {readonly capital: readonly number[]; readonly runOff: readonly number[]} {
  const sharesFrom = (start: number): number[] => {
    const costs = lines.map(({discounted, margin: {charges}}, k) =>
      charges ? presentCosts(capitals[k], discounted.curve, charges, start) : []
    );
    return addYearly(byYear(costs).map((yearCosts) => signedShares(yearCosts, correlations)));
  };
  const years = max(capitals, ({length}) => length) ?? 0;
  const shares = years > 0 ? sharesFrom(0) : lines.map(() => 0);
  const [{charges}] = lines
    .map(({margin}) => margin)
    .sort((a, b) => (b.capital?.length ?? 0) - (a.capital?.length ?? 0));
  const agree = lines.every(
    ({margin}) => !margin.charges || isSame(rateOf(margin.charges), charges && rateOf(charges))
  );
  return {
    margin: sum(shares),
    ...inheritedFromLines(lines, shares),
    capital: byYear(capitals).map((held) => correlatedSum(held, correlations)),
    ...(agree && {charges}),
    correlations,
    runOff: range(years).map((start) => sum(sharesFrom(start))),
    workings: [
      ...marginWorkings(lines),
      {label: "Capital of the lines added up", unit: "amount", value: addYearly(capitals)}
    ]
  };
}

/** The charge on each year's capital from year `start` on, valued at that date. */
export function presentCosts(capital: readonly number[], curve: YieldCurve, charges: Charges, start = 0): number[] {
  return capital.slice(start).map((held, t) => {
    const year = start + t;
    if (charges.kind === "required-return") {
      const {requiredReturn} = charges;
      return (held * (requiredReturn - forwardRate(curve, year, year + 1))) / (1 + requiredReturn) ** (t + 1);
    }
    const discount = discountFactor(curve, year + 1) / discountFactor(curve, start);
    return held * charges.rate * (charges.weights?.[t] ?? 1) * discount;
  });
}

function rateOf(charges: Charges): number {
  return charges.kind === "required-return" ? charges.requiredReturn : charges.rate;
}

/** A cost is negative where capital earns more than its owners ask. A square root would lose that sign. */
function signedShares(costs: readonly number[], correlations: CorrelationMatrix): number[] {
  const [paid, earned] = [1, -1].map((sign) =>
    correlatedShares(
      costs.map((cost) => Math.max(0, sign * cost)),
      correlations
    )
  );
  return paid.map((share, k) => share - earned[k]);
}
