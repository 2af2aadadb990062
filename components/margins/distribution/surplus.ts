import {formatNumber} from "../../format.ts";
import {assetsForDeficit, confidenceLevel, tailValueAtRisk, valueAtRisk} from "../../math/risk-measures.ts";
import type {Sample} from "../../math/sample.ts";
import {numberParameter} from "../../parameter.ts";
import {negativeMarginWarnings} from "../adjustment.ts";
import {type DiscountedLiability, requirePositiveEstimate} from "../discounted-liability.ts";
import {defineMethod, type Margin, type Working} from "../method.ts";
import {deviationWorking, marginFromOutcomes, referenceAmount, referenceOf} from "../simulated.ts";
import {whitePaper} from "../white-paper.ts";

const FEWEST_TAIL_DRAWS = 20;

export const surplusCharge = numberParameter({
  key: "surplusCharge",
  label: "Charge on surplus, λ",
  description:
    "The margin for each unit of surplus, over the whole run-off. 15% is 6% a year for two and a half years.",
  unit: "rate",
  default: 0.15,
  min: 0,
  max: 10,
  step: 0.01
});

export const policyholderDeficitRatio = numberParameter({
  key: "policyholderDeficitRatio",
  label: "Expected deficit allowed",
  description: "The share of the expected claims that the assets may be expected to leave unpaid.",
  unit: "rate",
  default: 0.001,
  min: 0.0001,
  max: 0.05,
  step: 0.0001
});

export const tailLevel = numberParameter({
  key: "tailLevel",
  label: "Level of the tail value at risk",
  description: "Assets cover the mean of the outcomes beyond this percentile of the whole run-off.",
  unit: "rate",
  default: 0.99,
  min: 0.5,
  max: 0.999,
  step: 0.001
});

const surplusMultiple = numberParameter({
  key: "surplusMultiple",
  label: "Surplus in standard deviations, k",
  description: "The company holds this many standard deviations of its whole result as surplus.",
  unit: "factor",
  default: 3,
  min: 0.5,
  max: 6,
  step: 0.1
});

export const portfolioDeviation = numberParameter({
  key: "portfolioDeviation",
  label: "Standard deviation of the other business",
  description: "Of the portfolio that takes the liability on, as a multiple of the reference amount.",
  unit: "factor",
  default: 1,
  min: 0,
  max: 20,
  step: 0.05
});

export const portfolioCorrelation = numberParameter({
  key: "portfolioCorrelation",
  label: "Correlation with the other business, ρ",
  description: "Between this liability and the portfolio that takes it on.",
  unit: "factor",
  default: 0.5,
  min: -1,
  max: 1,
  step: 0.05
});

export const policyholderDeficit = defineMethod({
  id: "policyholder-deficit",
  title: "Expected policyholder deficit",
  family: "Distribution",
  source: whitePaper(5),
  summary: "Find the surplus that holds the expected unpaid claims to a small share of the whole, and charge for it.",
  formula: String.raw`M = \lambda\,(A - \operatorname{E}[X]), \qquad \operatorname{E}[(X - A)^+] = d\,L`,
  parameters: [surplusCharge, policyholderDeficitRatio],
  calibrationParameter: "surplusCharge",
  value(discounted, settings) {
    requirePositiveEstimate(discounted);
    const deficit = settings.policyholderDeficitRatio * discounted.bestEstimate;
    const assets = assetsForDeficit(discounted.outcomes, deficit);
    const surplus = (sample: Sample): number => Math.max(0, assetsForDeficit(sample, deficit) - sample.mean);
    const margin = chargeFor(discounted, surplus, settings.surplusCharge, [
      {label: "Expected deficit allowed", unit: "amount", value: deficit},
      {label: "Assets that hold the deficit to that", unit: "amount", value: assets}
    ]);
    const beyond = 1 - confidenceLevel(discounted.outcomes, assets);
    return {...margin, warnings: thinTailWarnings(discounted.outcomes, beyond, "raise policyholderDeficitRatio")};
  }
});

export const tailValue = defineMethod({
  id: "tail-value-at-risk",
  title: "Tail value at risk",
  family: "Distribution",
  source: whitePaper(5, "It names the principle, after Meyers (2000); the formula is ours"),
  summary:
    "Take as surplus the amount by which the mean of the worst outcomes exceeds the mean of all, and charge for it.",
  formula: String.raw`M = \lambda\,(\operatorname{TVaR}_p[X] - \operatorname{E}[X])`,
  parameters: [surplusCharge, tailLevel],
  calibrationParameter: "surplusCharge",
  value(discounted, {surplusCharge: charge, tailLevel: level}) {
    const margin = chargeFor(
      discounted,
      (sample) => Math.max(0, tailValueAtRisk(sample, level) - sample.mean),
      charge,
      [
        {label: "Value at risk", unit: "amount", value: valueAtRisk(discounted.outcomes, level)},
        {label: "Tail value at risk", unit: "amount", value: tailValueAtRisk(discounted.outcomes, level)}
      ]
    );
    return {...margin, warnings: thinTailWarnings(discounted.outcomes, 1 - level, "lower tailLevel")};
  }
});

export const marginalSurplus = defineMethod({
  id: "marginal-surplus",
  title: "Marginal surplus",
  family: "Distribution",
  source: whitePaper(5, "It names the principle, after Kreps (1990); the formula is ours"),
  summary: "Charge for the extra surplus that a going concern needs when it adds this liability to its other business.",
  formula: String.raw`M = \lambda\,k \left(\sqrt{S^2 + 2\rho S \sigma + \sigma^2} - S\right), \qquad \sigma = \operatorname{SD}[X]`,
  parameters: [surplusCharge, surplusMultiple, portfolioDeviation, portfolioCorrelation, referenceAmount],
  calibrationParameter: "surplusCharge",
  value(discounted, settings) {
    const before = settings.portfolioDeviation * referenceOf(discounted, settings);
    const rho = settings.portfolioCorrelation;
    const after = ({standardDeviation: own}: Sample): number =>
      Math.hypot(before + rho * own, Math.sqrt(1 - rho ** 2) * own);
    const surplus = (sample: Sample): number => settings.surplusMultiple * (after(sample) - before);
    const margin = chargeFor(discounted, surplus, settings.surplusCharge, [
      deviationWorking(discounted),
      {label: "Standard deviation of the other business, S", unit: "amount", value: before},
      {label: "Standard deviation of the two together", unit: "amount", value: after(discounted.outcomes)}
    ]);
    return {...margin, warnings: negativeMarginWarnings(margin.margin, discounted.bestEstimate)};
  }
});

function chargeFor(
  discounted: DiscountedLiability,
  surplus: (sample: Sample) => number,
  charge: number,
  workings: Working[]
): Margin {
  return marginFromOutcomes(
    discounted,
    (sample) => charge * surplus(sample),
    () => [...workings, {label: "Surplus required", unit: "amount", value: surplus(discounted.outcomes)}]
  );
}

function thinTailWarnings({draws, standardDeviation}: Sample, share: number, cure: string): string[] {
  const count = Math.round(share * draws.length);
  if (count >= FEWEST_TAIL_DRAWS || standardDeviation === 0) return [];
  return [
    `The surplus rests on only ${count} of the ${formatNumber(draws.length)} outcomes. Raise simulations, or ${cure}.`
  ];
}
