import {valueAtRisk} from "../../math/risk-measures.ts";
import {monteCarloError, type Sample} from "../../math/sample.ts";
import {numberParameter} from "../../parameter.ts";
import {defineMethod} from "../method.ts";

export const apra = defineMethod({
  id: "apra",
  title: "APRA",
  family: "Regime",
  source: "Australian Prudential Standard GPS 340, from secondary sources.",
  summary:
    "Enough for a 75% chance of sufficiency, but never less than half a standard deviation, which governs when the outcomes are very skewed.",
  formula: String.raw`\mathit{RM} = \max\bigl(\operatorname{VaR}_p(X) - \operatorname{E}[X],\; k\,\sigma(X)\bigr)`,
  parameters: [
    numberParameter({
      key: "apraLevel",
      label: "Probability of sufficiency, p",
      description: "The percentile of discounted outcomes that APRA requires.",
      unit: "rate",
      default: 0.75,
      min: 0.5,
      max: 0.999,
      step: 0.005
    }),
    numberParameter({
      key: "apraFloor",
      label: "Least margin in standard deviations, k",
      description: "The margin is at least this many standard deviations of the discounted outcomes.",
      unit: "factor",
      default: 0.5,
      min: 0,
      max: 3,
      step: 0.05
    })
  ],
  calibrationParameter: "apraLevel",
  value({outcomes, bestEstimate}, {apraLevel, apraFloor}) {
    const toPercentile = (sample: Sample): number => valueAtRisk(sample, apraLevel) - bestEstimate;
    const floor = (sample: Sample): number => apraFloor * sample.standardDeviation;
    const governing = toPercentile(outcomes) >= floor(outcomes) ? toPercentile : floor;
    return {
      margin: governing(outcomes),
      monteCarloError: monteCarloError(outcomes, governing),
      workings: [
        {label: "Percentile less the central estimate", unit: "amount", value: toPercentile(outcomes)},
        {label: "Standard deviation", unit: "amount", value: outcomes.standardDeviation},
        {label: "Least margin", unit: "amount", value: floor(outcomes)}
      ]
    };
  }
});
