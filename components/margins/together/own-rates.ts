import {sum} from "d3";
import {isSame} from "../../settings.ts";
import {costOfCapital, costOfCapitalRunOff} from "../capital-charge.ts";
import type {LinesTogether, Margin} from "../method.ts";
import type {CapitalPaths} from "../meyers/capital-paths.ts";
import {marginOfPaths} from "../meyers/margin.ts";
import {warningsOfLine} from "./add-margins.ts";
import {addYearly} from "./discounted-together.ts";

/** The cost of capital that was simulated for the lines together. Each line's share of it is charged at its own rates. */
export function chargeAtOwnRates(
  {lines, discounted}: LinesTogether<{readonly requiredReturn: number}>,
  _: unknown,
  paths: CapitalPaths
): Margin {
  const rates = lines.map(({discounted: {curve}, settings: {requiredReturn}}) => ({curve, requiredReturn}));
  const whole = marginOfPaths(paths, discounted.curve, rates[0].requiredReturn);
  if (rates.every((own) => isSame(own, rates[0]))) return whole;
  const eulerShares = paths.contributions.map((capital, k) => costOfCapital(capital, rates[k]));
  const margin = sum(eulerShares);
  return {
    margin,
    eulerShares,
    monteCarloError: Math.abs((margin * (whole.monteCarloError ?? 0)) / whole.margin) || 0,
    capital: paths.capital,
    runOff: addYearly(paths.contributions.map((capital, k) => costOfCapitalRunOff(capital, rates[k]))),
    workings: [
      {label: "Required capital", unit: "amount", value: paths.capital},
      ...lines.map(({name}, k) => ({
        label: `Cost of the share of ${name}`,
        unit: "amount" as const,
        value: eulerShares[k]
      }))
    ],
    warnings: [...paths.warnings, ...lines.flatMap(({name, margin}) => warningsOfLine(name, margin))]
  };
}
