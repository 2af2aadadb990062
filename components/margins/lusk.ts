import {spotRate} from "../finance/yield-curve.ts";
import {numberParameter} from "../parameter.ts";
import {marginFromRateCut} from "./adjustment.ts";
import {defineMethod} from "./method.ts";

export const luskReduction = numberParameter({
  key: "luskReduction",
  label: "Reduction in the discount rate",
  description: "Taken off the rate as a provision for adverse deviation. The statutory rule takes 1.5 points.",
  unit: "rate",
  default: 0.015,
  min: 0,
  max: 0.2,
  step: 0.0005
});

/** The rate j that, over `years`, gives the same reserve as loading by `margin` and discounting at `rate` (Appendix 1). */
export function rateForMargin(rate: number, margin: number, years: number): number {
  return (1 + rate) * (1 + margin) ** (-1 / years) - 1;
}

/** The load k implied by taking `reduction` off `rate` over `years`: the inverse of `rateForMargin`. */
export function marginForReduction(rate: number, reduction: number, years: number): number {
  return ((1 + rate) / (1 + rate - reduction)) ** years - 1;
}

export const lusk = defineMethod({
  id: "lusk",
  title: "Lusk's reduced discount rate",
  family: "Rule of thumb",
  source:
    'Lusk, "Unearned Premium Reserve for Long-Term Policies", Appendix 1, applied here to each payment of unpaid claims',
  summary:
    "Discount at 1.5 points below the risk-free rate. The margin grows with the time to payment, and takes no account of how uncertain the amounts are.",
  formula: String.raw`M = \sum_t \frac{P_t}{(1 + i_t - \delta)^t} - \sum_t \frac{P_t}{(1 + i_t)^t}`,
  parameters: [luskReduction],
  calibrationParameter: "luskReduction",
  additive: true,
  value(discounted, {luskReduction: reduction}) {
    const {payments, unpaid} = discounted.liability;
    const result = marginFromRateCut(discounted, reduction, [
      {label: "Undiscounted payments", unit: "amount", value: unpaid}
    ]);
    const negativeRate = payments.some(({time}) => spotRate(discounted.curve, time) < reduction);
    if (!(negativeRate && result.margin > 0 && discounted.bestEstimate + result.margin > unpaid)) return result;
    return {
      ...result,
      warnings: [
        "The reduced rate is negative, so the reserve exceeds the undiscounted payments. Lower luskReduction if that is not meant."
      ]
    };
  }
});
