import {sum} from "d3";
import {requiredReturn} from "../finance/rates.ts";
import {formatNumber} from "../format.ts";
import {correlation, seed} from "../reserving/model.ts";
import {defineMethod} from "./method.ts";
import type {CapitalPaths} from "./meyers/capital-paths.ts";
import {combineCapital} from "./meyers/combine-capital.ts";
import {followLine, type LineCapital} from "./meyers/line-capital.ts";
import {MEYERS_FORMULA, MEYERS_SOURCE, marginOfPaths} from "./meyers/margin.ts";
import {capitalLevel, capitalMeasure, exactFutures} from "./meyers/parameters.ts";
import {reestimationOf} from "./meyers/reestimation-of.ts";
import {chargeAtOwnRates} from "./together/own-rates.ts";

/** With fewer effective draws, the uncertainty in the model's variances starts to go missing. */
const FEW_DRAWS = 10;
/** The share of all the capital that may rest on so few without a warning. */
const TOLERATED_SHARE = 0.1;

export const costOfCapitalExact = defineMethod({
  id: "cost-of-capital",
  title: "Cost of capital (Meyers, exact)",
  family: "Cost of capital",
  source: `${MEYERS_SOURCE}. The closed-form updating is ours.`,
  summary:
    "What investors charge for the capital held until the claims have run off. Each future year's capital comes from what the model would forecast from the data known by then.",
  formula: MEYERS_FORMULA,
  parameters: [requiredReturn, capitalMeasure, capitalLevel, exactFutures, correlation, seed],
  calibrationParameter: "requiredReturn",
  simulateLine: (liability, settings, progress): LineCapital =>
    followLine(
      liability,
      reestimationOf(liability, "reestimate", settings),
      {...settings, futures: settings.exactFutures},
      progress
    ),
  combineLines: (request, settings): CapitalPaths[] =>
    combineCapital(request, settings).map((paths) => ({...paths, warnings: thinningWarnings(paths)})),
  combine: chargeAtOwnRates,
  value: ({curve}, settings, paths) => marginOfPaths(paths, curve, settings.requiredReturn)
});

export function thinningWarnings({capital, effectiveDraws, draws}: CapitalPaths): string[] {
  const share = sum(capital, (held, year) => (effectiveDraws[year] < FEW_DRAWS ? held : 0)) / sum(capital);
  if (!(share > TOLERATED_SHARE)) return [];
  const year = effectiveDraws.findIndex((count) => count < FEW_DRAWS);
  return [
    `The weights thin out: after ${year} future ${year === 1 ? "year" : "years"} fewer than ${FEW_DRAWS} of ${formatNumber(draws)} posterior draws are effective, and such years hold ${formatNumber(share, {unit: "rate", decimals: 0})} of the capital, which may be a few percent low there. Raise the number of simulations.`
  ];
}
