import {numberParameter} from "../../parameter.ts";
import {defineMethod} from "../method.ts";
import {deviationWorking, marginFromOutcomes, referenceAmount, referenceOf} from "../simulated.ts";
import {whitePaper} from "../white-paper.ts";

export const deviationMultiple = numberParameter({
  key: "deviationMultiple",
  label: "Standard deviations, λ",
  description: "The margin in standard deviations of the discounted outcome.",
  unit: "factor",
  default: 0.5,
  min: 0,
  max: 20,
  step: 0.05
});

export const varianceMultiple = numberParameter({
  key: "varianceMultiple",
  label: "Price of variance, λ",
  description: "The margin for each unit of variance over the reference amount.",
  unit: "factor",
  default: 0.5,
  min: 0,
  max: 500,
  step: 0.1
});

export const standardDeviation = defineMethod({
  id: "standard-deviation",
  title: "Standard deviation principle",
  family: "Distribution",
  source: whitePaper(5, "After Bühlmann (1970)"),
  summary: "Hold a multiple of the standard deviation of the discounted outcome.",
  formula: String.raw`M = \lambda \operatorname{SD}[X]`,
  parameters: [deviationMultiple],
  calibrationParameter: "deviationMultiple",
  value: (discounted, settings) =>
    marginFromOutcomes(
      discounted,
      (sample) => settings.deviationMultiple * sample.standardDeviation,
      () => [deviationWorking(discounted)]
    )
});

export const variance = defineMethod({
  id: "variance",
  title: "Variance principle",
  family: "Distribution",
  source: whitePaper(5, "After Bühlmann (1970); the division by a reference amount is ours"),
  summary:
    "Hold a multiple of the variance of the discounted outcome, divided by a reference amount so that the multiple suits any unit of money.",
  formula: String.raw`M = \frac{\lambda}{W} \operatorname{Var}[X]`,
  parameters: [varianceMultiple, referenceAmount],
  calibrationParameter: "varianceMultiple",
  value(discounted, settings) {
    const reference = referenceOf(discounted, settings);
    return marginFromOutcomes(
      discounted,
      (sample) => (settings.varianceMultiple * sample.standardDeviation ** 2) / reference,
      () => [
        deviationWorking(discounted),
        {label: "Reference amount, W", unit: "amount", value: reference},
        {label: "Variance / W", unit: "amount", value: discounted.outcomes.standardDeviation ** 2 / reference}
      ]
    );
  }
});
