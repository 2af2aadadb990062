import {formatNumber} from "../../format.ts";
import {normalCdf, normalQuantile} from "../../math/distributions.ts";
import type {Sample} from "../../math/sample.ts";
import {numberParameter} from "../../parameter.ts";
import type {DiscountedLiability} from "../discounted-liability.ts";
import {defineMethod, type Margin} from "../method.ts";
import {marginFromOutcomes} from "../simulated.ts";
import {whitePaper} from "../white-paper.ts";

const HEAVIEST_DRAW = 0.02;

export const hazardExponent = numberParameter({
  key: "hazardExponent",
  label: "Proportional hazard exponent, r",
  description: "The power to which each tail probability is raised. 1 gives no margin, and less gives more.",
  unit: "factor",
  default: 0.7,
  min: 0.01,
  max: 1,
  step: 0.01
});

export const wangLambda = numberParameter({
  key: "wangLambda",
  label: "Wang's price of risk, λ",
  description: "The shift of each percentile, in standard deviations of a normal distribution.",
  unit: "factor",
  default: 0.4,
  min: 0,
  max: 5,
  step: 0.01
});

/** The transformed probability of each of `count` outcomes, from the smallest to the largest. */
export function hazardWeights(count: number, exponent: number): Float64Array {
  return distortedWeights(count, (worse) => Math.exp(exponent * Math.log(worse / count)));
}

export function wangWeights(count: number, lambda: number): Float64Array {
  const scores = normalScores(count);
  return distortedWeights(count, (worse) => normalCdf(scores[worse] + lambda));
}

export const proportionalHazard = defineMethod({
  id: "proportional-hazard",
  title: "Proportional hazard transform",
  family: "Distribution",
  source: whitePaper(8, "After Wang"),
  summary:
    "Raise the chance of exceeding each amount to a power below 1, and take the mean of that heavier distribution.",
  formula: String.raw`M = \operatorname{E}^*[X] - \operatorname{E}[X], \qquad S^*(x) = S(x)^r`,
  parameters: [hazardExponent],
  calibrationParameter: "hazardExponent",
  marginAlone: ({outcomes}, settings) =>
    distortedLoad(outcomes, hazardWeights(outcomes.draws.length, settings.hazardExponent)),
  value: (discounted, settings) =>
    distortedMargin(discounted, (count) => hazardWeights(count, settings.hazardExponent), "raise hazardExponent")
});

export const wang = defineMethod({
  id: "wang",
  title: "Wang transform",
  family: "Distribution",
  source: whitePaper(8, "It does not give this transform, which is Wang's (2000)"),
  summary:
    "Shift every percentile by a market price of risk on the normal scale, and take the mean. A lognormal stays lognormal, with its log-mean λσ higher.",
  formula: String.raw`M = \operatorname{E}^*[X] - \operatorname{E}[X], \qquad S^*(x) = \Phi\!\left(\Phi^{-1}(S(x)) + \lambda\right)`,
  parameters: [wangLambda],
  calibrationParameter: "wangLambda",
  marginAlone: ({outcomes}, settings) =>
    distortedLoad(outcomes, wangWeights(outcomes.draws.length, settings.wangLambda)),
  value: (discounted, settings) =>
    distortedMargin(discounted, (count) => wangWeights(count, settings.wangLambda), "lower wangLambda")
});

function distortedMargin(
  discounted: DiscountedLiability,
  weightsFor: (count: number) => Float64Array,
  cure: string
): Margin {
  const weightsOf = byCount(weightsFor);
  const {sorted, mean, standardDeviation} = discounted.outcomes;
  const heaviest = weightsOf(sorted.length)[sorted.length - 1];
  const margin = marginFromOutcomes(
    discounted,
    (sample) => distortedLoad(sample, weightsOf(sample.sorted.length)),
    (load) => [
      {label: "Mean of the simulated outcomes", unit: "amount", value: mean},
      {label: "Mean after the transform", unit: "amount", value: mean + load},
      {label: "Weight on the worst outcome", unit: "rate", value: heaviest}
    ]
  );
  if (heaviest <= HEAVIEST_DRAW || standardDeviation === 0) return margin;
  const warning = `The worst simulation alone carries ${formatNumber(heaviest, {unit: "rate"})} of the weight, so the margin misses the tail beyond it and is too low. Raise simulations, or ${cure}.`;
  return {...margin, warnings: [warning]};
}

function distortedLoad({sorted, mean}: Sample, weights: Float64Array): number {
  let load = 0;
  for (let k = 0; k < weights.length; k++) load += weights[k] * (sorted[k] - mean);
  return Math.max(0, load);
}

/** `survival` is the transformed chance of falling among the `worse` largest outcomes. */
function distortedWeights(count: number, survival: (worse: number) => number): Float64Array {
  const weights = new Float64Array(count);
  for (let worse = 1, before = 0; worse <= count; worse++) {
    const after = worse === count ? 1 : survival(worse);
    weights[count - worse] = after - before;
    before = after;
  }
  return weights;
}

/** Kept between calls: the quantiles cost far more than the rest, and depend on nothing but the number of draws. */
const normalScores = byCount((count) => Float64Array.from({length: count}, (_, k) => normalQuantile(k / count)));

/** Remembers the results for the last few sizes: those of a sample and of its batches. */
function byCount(compute: (count: number) => Float64Array): (count: number) => Float64Array {
  const known = new Map<number, Float64Array>();
  return (count) => {
    const result = known.get(count) ?? compute(count);
    if (known.size > 8) known.clear();
    known.set(count, result);
    return result;
  };
}
