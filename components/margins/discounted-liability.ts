import {UnavailableError} from "../errors.ts";
import {presentValue, runOff} from "../finance/cash-flows.ts";
import type {YieldCurve} from "../finance/yield-curve.ts";
import {monteCarloError, type Sample} from "../math/sample.ts";
import {discountedOutcomes, type Liability} from "../reserving/liability.ts";

/** A liability on a discount curve: what every method starts from. */
export interface DiscountedLiability {
  readonly liability: Liability;
  readonly curve: YieldCurve;
  /** The present value of the expected payments. */
  readonly bestEstimate: number;
  /** The best estimate expected at the start of each future year, beginning with `bestEstimate`. */
  readonly reserves: readonly number[];
  /** The present value of each simulation. Their mean differs from the best estimate by sampling error. */
  readonly outcomes: Sample;
}

export function discountLiability(liability: Liability, curve: YieldCurve): DiscountedLiability {
  return {
    liability,
    curve,
    bestEstimate: presentValue(liability.payments, curve),
    reserves: runOff(liability.payments, curve),
    outcomes: discountedOutcomes(liability, curve)
  };
}

/** The Monte Carlo error of a margin that moves in proportion to a statistic which the model estimated by simulation. */
export function inheritedError(
  {liability, outcomes}: DiscountedLiability,
  margin: number,
  statistic: (sample: Sample) => number
): number {
  const size = Math.abs(statistic(outcomes));
  return liability.sampled && size > 0 ? (Math.abs(margin) * monteCarloError(outcomes, statistic)) / size : 0;
}

/** Whether the line has run off, so that its margin is zero even by a method that cannot say so. */
export function hasNothingToPay({bestEstimate, outcomes}: DiscountedLiability): boolean {
  return bestEstimate === 0 && outcomes.standardDeviation === 0;
}

/** For a method that works in proportion to the best estimate, which makes no sense unless that is positive. */
export function requirePositiveEstimate({bestEstimate}: DiscountedLiability): void {
  if (bestEstimate > 0) return;
  throw new UnavailableError(
    "It works in proportion to the best estimate, which is not positive here. Use a method based on the spread of outcomes."
  );
}
