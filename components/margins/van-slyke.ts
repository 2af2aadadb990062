import {UnavailableError} from "../errors.ts";
import {effectiveDraws, fewDrawsWarnings, utilityLoad} from "../math/exponential-utility.ts";
import {numberParameter, optionalNumberParameter, type Settings} from "../parameter.ts";
import type {DiscountedLiability} from "./discounted-liability.ts";
import {defineMethod} from "./method.ts";
import {deviationWorking, marginFromOutcomes} from "./simulated.ts";

export const riskCapacityShare = numberParameter({
  key: "riskCapacityShare",
  label: "Risk capacity, as a share of the best estimate",
  description:
    "The scale of loss that begins to hurt; a smaller one gives a larger margin. The default is mild enough for a skewed line. Van Slyke's example, 30 against discounted reserves of 320, is far harsher.",
  unit: "rate",
  default: 1,
  min: 0.005,
  max: 10,
  step: 0.005
});

export const riskCapacity = optionalNumberParameter({
  key: "riskCapacity",
  label: "Risk capacity, as an amount",
  description: "In the money of the data. It replaces the share, and is the same for each line and for their total.",
  unit: "amount",
  default: null,
  blank: "Use the share",
  min: 0,
  max: Infinity,
  check: (amount) => (amount === 0 ? "must be above zero, or blank to use the share." : undefined)
});

export const vanSlyke = defineMethod({
  id: "van-slyke",
  title: "Van Slyke's risk-adjusted value",
  family: "Distribution",
  source: 'Van Slyke, "Regulatory Standards for Reserves", equations A-4 and A-6, with each simulation as a scenario',
  summary:
    "The sure payment that is as unwelcome as the uncertain one, under exponential utility. Outcomes that exceed the mean by more than the risk capacity weigh heavily.",
  formula: String.raw`M = c \ln \operatorname{E}\!\left[e^{X/c}\right] - \operatorname{E}[X]`,
  parameters: [riskCapacityShare, riskCapacity],
  calibrationParameter: "riskCapacityShare",
  marginAlone: (discounted, settings) => utilityLoad(discounted.outcomes, capacityOf(discounted, settings)),
  value(discounted, settings) {
    const {bestEstimate, outcomes} = discounted;
    const capacity = capacityOf(discounted, settings);
    const key = settings.riskCapacity === null ? "riskCapacityShare" : "riskCapacity";
    const margin = marginFromOutcomes(
      discounted,
      (sample) => utilityLoad(sample, capacity),
      (load) => [
        {label: "Risk capacity, c", unit: "amount", value: capacity},
        {label: "Flinch point, 2c", unit: "amount", value: 2 * capacity},
        deviationWorking(discounted),
        {
          label: "Margin if outcomes were normal, variance / 2c",
          unit: "amount",
          value: outcomes.standardDeviation ** 2 / (2 * capacity)
        },
        {label: "Effective number of draws", unit: "count", value: effectiveDraws(outcomes, capacity)},
        {label: "Risk-adjusted value of the payments", unit: "amount", value: bestEstimate + load}
      ]
    );
    return {
      ...margin,
      warnings: fewDrawsWarnings(outcomes, capacity, `Raise ${key}, or use a method based on a percentile.`)
    };
  }
});

function capacityOf(
  {bestEstimate}: DiscountedLiability,
  settings: Settings<[typeof riskCapacityShare, typeof riskCapacity]>
): number {
  const capacity = settings.riskCapacity ?? settings.riskCapacityShare * bestEstimate;
  if (capacity > 0) return capacity;
  throw new UnavailableError(
    "Its risk capacity is a share of the best estimate, which is not positive here. Give riskCapacity as an amount."
  );
}
