import {fewDrawsWarnings, utilityLoad} from "../../math/exponential-utility.ts";
import {numberParameter} from "../../parameter.ts";
import {defineMethod} from "../method.ts";
import {marginFromOutcomes, referenceAmount, referenceOf} from "../simulated.ts";
import {whitePaper} from "../white-paper.ts";

export const riskAversion = numberParameter({
  key: "riskAversion",
  label: "Risk aversion, a",
  description: "Relative to the reference amount. For a small risk, the margin is a/2 times the variance over W.",
  unit: "factor",
  default: 0.5,
  min: 0,
  max: 200,
  step: 0.1
});

export const utility = defineMethod({
  id: "utility",
  title: "Utility principle",
  family: "Distribution",
  source: whitePaper(5, "After Bühlmann (1970); the choice of exponential utility is ours"),
  summary:
    "Charge the premium that leaves the insurer's expected utility where it was. With exponential utility, that does not depend on its equity.",
  formula: String.raw`M = \frac{W}{a} \ln \operatorname{E}\!\left[e^{aX/W}\right] - \operatorname{E}[X]`,
  parameters: [riskAversion, referenceAmount],
  calibrationParameter: "riskAversion",
  marginAlone: (discounted, settings) =>
    utilityLoad(discounted.outcomes, referenceOf(discounted, settings) / settings.riskAversion),
  value(discounted, settings) {
    const tolerance = referenceOf(discounted, settings) / settings.riskAversion;
    const margin = marginFromOutcomes(
      discounted,
      (sample) => utilityLoad(sample, tolerance),
      (load) => [
        ...(tolerance < Infinity ? [{label: "Risk tolerance, W/a", unit: "amount", value: tolerance} as const] : []),
        {
          label: "Margin if outcomes were normal",
          unit: "amount",
          value: discounted.outcomes.standardDeviation ** 2 / (2 * tolerance)
        },
        {label: "Premium of equal utility", unit: "amount", value: discounted.bestEstimate + load}
      ]
    );
    const cure = "Lower riskAversion, or use a method based on a percentile.";
    return {...margin, warnings: fewDrawsWarnings(discounted.outcomes, tolerance, cure)};
  }
});
