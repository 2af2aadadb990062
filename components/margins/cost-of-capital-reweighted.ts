import {requiredReturn} from "../finance/rates.ts";
import {formatNumber} from "../format.ts";
import {correlation, seed} from "../reserving/model.ts";
import {defineMethod} from "./method.ts";
import type {CapitalPaths} from "./meyers/capital-paths.ts";
import {combineCapital} from "./meyers/combine-capital.ts";
import {followLine, type LineCapital} from "./meyers/line-capital.ts";
import {MEYERS_FORMULA, MEYERS_SOURCE, marginOfPaths} from "./meyers/margin.ts";
import {capitalLevel, capitalMeasure, reweightedFutures} from "./meyers/parameters.ts";
import {reestimationOf} from "./meyers/reestimation-of.ts";
import {chargeAtOwnRates} from "./together/own-rates.ts";

export const costOfCapitalReweighted = defineMethod({
  id: "cost-of-capital-reweighted",
  title: "Cost of capital (Meyers, reweighted)",
  family: "Cost of capital",
  source: MEYERS_SOURCE,
  summary:
    "The column's own calculation. Each future year's capital comes from today's posterior draws, weighted by how well they explain the new data. Few draws keep any weight, so later capital is understated.",
  formula: MEYERS_FORMULA,
  parameters: [requiredReturn, capitalMeasure, capitalLevel, reweightedFutures, correlation, seed],
  calibrationParameter: "requiredReturn",
  simulateLine: (liability, settings, progress): LineCapital =>
    followLine(
      liability,
      reestimationOf(liability, "reweight", settings),
      {...settings, futures: settings.reweightedFutures},
      progress
    ),
  combineLines: (request, settings): CapitalPaths[] =>
    combineCapital(request, settings).map((paths) => ({
      ...paths,
      warnings: collapseWarnings(paths, settings.capitalLevel)
    })),
  combine: chargeAtOwnRates,
  value: ({curve}, settings, paths) => marginOfPaths(paths, curve, settings.requiredReturn)
});

/** Warns from the first year in which fewer than three effective draws fall in the tail. */
export function collapseWarnings({effectiveDraws, draws}: CapitalPaths, level: number): string[] {
  const year = effectiveDraws.findIndex((count) => count * (1 - level) < 3);
  if (year < 0) return [];
  const cure = "The exact method, cost-of-capital, does not have this fault.";
  if (year === 0)
    return [`${formatNumber(draws)} draws are too few for a tail this remote, so capital is understated. ${cure}`];
  return [
    `The weights collapse: after ${year} future ${year === 1 ? "year" : "years"} the ${formatNumber(draws)} draws count as ${formatNumber(effectiveDraws[year])}, too few to show the tail, so later capital and the margin are understated. ${cure}`
  ];
}
