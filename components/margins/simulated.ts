import {UnavailableError} from "../errors.ts";
import {monteCarloError, type Sample} from "../math/sample.ts";
import {optionalNumberParameter, type Settings} from "../parameter.ts";
import type {DiscountedLiability} from "./discounted-liability.ts";
import type {Margin, Working} from "./method.ts";

export const referenceAmount = optionalNumberParameter({
  key: "referenceAmount",
  label: "Reference amount, W",
  description:
    "The size against which risk is judged, such as the company's surplus, in the money of the data. One fixed amount for all lines makes the variance, utility and Esscher margins add up over independent lines.",
  unit: "amount",
  default: null,
  blank: "The best estimate",
  min: 0,
  max: Infinity,
  confidential: true,
  check: (amount) => (amount === 0 ? "must be above zero, or blank to use the best estimate." : undefined)
});

/** What gives a coefficient per unit of money its scale. */
export function referenceOf({bestEstimate}: DiscountedLiability, settings: Settings<[typeof referenceAmount]>): number {
  const reference = settings.referenceAmount ?? bestEstimate;
  if (reference > 0) return reference;
  throw new UnavailableError(
    "It judges risk against the best estimate, which is not positive here. Give referenceAmount instead."
  );
}

/** The margin that is a statistic of the discounted outcomes, with its Monte Carlo error. */
export function marginFromOutcomes(
  {outcomes}: DiscountedLiability,
  load: (sample: Sample) => number,
  workings: (margin: number) => readonly Working[]
): Margin {
  const margin = load(outcomes);
  return {margin, monteCarloError: monteCarloError(outcomes, load), workings: workings(margin)};
}

export function deviationWorking({outcomes}: DiscountedLiability): Working {
  return {label: "Standard deviation of the discounted outcome", unit: "amount", value: outcomes.standardDeviation};
}
