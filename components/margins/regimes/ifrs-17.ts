import {valueAtRisk} from "../../math/risk-measures.ts";
import {monteCarloError} from "../../math/sample.ts";
import {numberParameter} from "../../parameter.ts";
import {defineMethod} from "../method.ts";

const BELOW_THE_MEAN =
  "This percentile lies below the mean of a skewed distribution, so the adjustment is negative. Choose a higher confidence level.";

export const ifrs17 = defineMethod({
  id: "ifrs-17",
  title: "IFRS 17 confidence level",
  family: "Regime",
  source: "IFRS 17 (2017), paragraph 119. The standard prescribes no technique and no level; 75% is illustrative.",
  summary:
    "The amount that brings the liability up to a chosen percentile of the discounted outcomes. Whatever the technique, the standard asks for this level to be disclosed.",
  formula: String.raw`\mathit{RA} = \operatorname{VaR}_p(X) - \operatorname{E}[X]`,
  parameters: [
    numberParameter({
      key: "ifrs17Level",
      label: "Confidence level, p",
      description: "The share of discounted outcomes that the liability is to cover.",
      unit: "rate",
      default: 0.75,
      min: 0.5,
      max: 0.999,
      step: 0.005
    })
  ],
  calibrationParameter: "ifrs17Level",
  value({outcomes, bestEstimate}, {ifrs17Level}) {
    const percentile = valueAtRisk(outcomes, ifrs17Level);
    const margin = percentile - bestEstimate;
    return {
      margin,
      monteCarloError: monteCarloError(outcomes, (batch) => valueAtRisk(batch, ifrs17Level)),
      workings: [{label: "Percentile of discounted outcomes", unit: "amount", value: percentile}],
      warnings: margin < -1e-9 * Math.abs(bestEstimate) ? [BELOW_THE_MEAN] : []
    };
  }
});
