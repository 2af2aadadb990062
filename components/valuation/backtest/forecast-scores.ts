import {bisectLeft, bisectRight} from "d3";
import {UnavailableError} from "../../errors.ts";
import {flatCurve} from "../../finance/yield-curve.ts";
import {lognormalCdf, lognormalOf} from "../../math/distributions.ts";
import {valueAtRisk} from "../../math/risk-measures.ts";
import {discountedOutcomes, type Liability} from "../../reserving/liability.ts";
import type {ModelScore, OneYearScore} from "./row.ts";

/** Where `outcome`, the total paid by the last age, fell among a model's simulations. */
export function modelScore(liability: Liability, outcome: number): ModelScore {
  const {ultimate, unpaid, standardError, warnings} = liability;
  const sample = discountedOutcomes(liability, flatCurve(0));
  const {sorted} = sample;
  const paidLater = outcome - (ultimate - unpaid);
  // Simulations that equal the outcome count half, as when nothing was expected and nothing was paid.
  const rounding = 1e-9 * Math.abs(outcome);
  const rank = (bisectLeft(sorted, paidLater - rounding) + bisectRight(sorted, paidLater + rounding)) / 2;
  return {
    ultimate,
    unpaid,
    standardError,
    percentile: rank / sorted.length,
    crps: rankedProbabilityScore(sorted, paidLater),
    width: valueAtRisk(sample, 0.95) - valueAtRisk(sample, 0.05),
    warnings: warnings.length
  };
}

/** E|X − y| − ½ E|X − X′| over ascending draws, summed as quantile losses, none of which is negative. */
export function rankedProbabilityScore(sorted: Float64Array, outcome: number): number {
  const {length} = sorted;
  const losses = sorted.reduce(
    (total, draw, rank) => total + (draw - outcome) * (Number(draw > outcome) - (rank + 0.5) / length),
    0
  );
  return (2 * losses) / length;
}

/**
 * The year's claims development result, in the distribution that the Solvency methods take their opening capital from:
 * a lognormal with the unpaid amount as its mean and the one-year error as its standard deviation.
 */
export function oneYearScore(before: Liability, refit: () => Liability): OneYearScore {
  const {unpaid, oneYearErrors} = before;
  if (!oneYearErrors) throw new UnavailableError("This model gives no one-year errors.");
  if (unpaid <= 0) throw new UnavailableError("The unpaid amount is not positive, so no capital figure rests on it.");
  const [standardError = 0] = oneYearErrors;
  const result = refit().ultimate - before.ultimate;
  const asForecast = standardError === 0 && Math.abs(result) <= 1e-9 * Math.abs(before.ultimate);
  const percentile = asForecast ? 0.5 : lognormalCdf(unpaid + result, lognormalOf(unpaid, standardError / unpaid));
  return {result, standardError, percentile};
}
