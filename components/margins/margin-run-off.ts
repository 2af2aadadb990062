import type {DiscountedLiability} from "./discounted-liability.ts";
import type {Margin} from "./method.ts";

export interface MarginRunOff {
  /** The margin expected at the start of each future year. Empty where there is no way to tell. */
  readonly margins: readonly number[];
  /** False where the method says nothing of later years, and the margin is released with the best estimate. */
  readonly own: boolean;
}

export function marginRunOff({margin, runOff}: Margin, {reserves, bestEstimate}: DiscountedLiability): MarginRunOff {
  if (runOff) return {margins: runOff, own: true};
  return {margins: bestEstimate > 0 ? reserves.map((reserve) => (margin * reserve) / bestEstimate) : [], own: false};
}
