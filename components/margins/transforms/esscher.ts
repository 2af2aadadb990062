import {effectiveDraws, fewDrawsWarnings, tiltedMean} from "../../math/exponential-utility.ts";
import type {Sample} from "../../math/sample.ts";
import {numberParameter} from "../../parameter.ts";
import {defineMethod} from "../method.ts";
import {marginFromOutcomes, referenceAmount, referenceOf} from "../simulated.ts";
import {whitePaper} from "../white-paper.ts";

export const esscherTilt = numberParameter({
  key: "esscherTilt",
  label: "Esscher parameter, h",
  description: "Relative to the reference amount. For a small risk, the margin is h times the variance over W.",
  unit: "factor",
  default: 0.25,
  min: 0,
  max: 100,
  step: 0.05
});

export const esscher = defineMethod({
  id: "esscher",
  title: "Esscher transform",
  family: "Distribution",
  source: whitePaper(8, "It names the transform; the formula is the standard one, and the reference amount is ours"),
  summary: "Weight each outcome by an exponential of its size, and take the weighted mean.",
  formula: String.raw`M = \frac{\operatorname{E}\!\left[X e^{hX/W}\right]}{\operatorname{E}\!\left[e^{hX/W}\right]} - \operatorname{E}[X]`,
  parameters: [esscherTilt, referenceAmount],
  calibrationParameter: "esscherTilt",
  marginAlone: (discounted, settings) =>
    tiltedLoad(discounted.outcomes, referenceOf(discounted, settings) / settings.esscherTilt),
  value(discounted, settings) {
    const {outcomes} = discounted;
    const scale = referenceOf(discounted, settings) / settings.esscherTilt;
    const margin = marginFromOutcomes(
      discounted,
      (sample) => tiltedLoad(sample, scale),
      (load) => [
        {label: "Mean of the simulated outcomes", unit: "amount", value: outcomes.mean},
        {label: "Mean after the transform", unit: "amount", value: outcomes.mean + load},
        {label: "Effective number of draws", unit: "count", value: effectiveDraws(outcomes, scale)}
      ]
    );
    return {...margin, warnings: fewDrawsWarnings(outcomes, scale, "Lower esscherTilt, or use Wang's transform.")};
  }
});

function tiltedLoad({draws, mean}: Sample, scale: number): number {
  return Math.max(0, tiltedMean(draws, scale) - mean);
}
