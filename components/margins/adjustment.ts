import {UnavailableError} from "../errors.ts";
import {type CashFlow, duration, presentValue, runOff} from "../finance/cash-flows.ts";
import {shiftCurve, spotRate, type YieldCurve} from "../finance/yield-curve.ts";
import {formatNumber} from "../format.ts";
import {findRoot} from "../math/find-root.ts";
import {type DiscountedLiability, requirePositiveEstimate} from "./discounted-liability.ts";
import type {Margin, Working} from "./method.ts";

/* The white paper's two ways of applying a risk adjustment: as a cut in the discount rate, or as an additive load. */

const LOWEST_RATE = -0.95;

/** The margin from discounting at `cut` below every spot rate. `workings` are the steps that led to the cut. */
export function marginFromRateCut(
  {liability, curve, bestEstimate, reserves}: DiscountedLiability,
  cut: number,
  workings: readonly Working[]
): Margin & {readonly runOff: readonly number[]} {
  if (!curve.every(({rate}) => rate - cut > LOWEST_RATE)) {
    throw new UnavailableError(
      `Its inputs cut the discount rate by ${formatNumber(100 * cut)} points, which leaves no usable rate. Lower them.`
    );
  }
  const adjusted = shiftCurve(curve, -cut);
  const value = presentValue(liability.payments, adjusted);
  return {
    margin: value - bestEstimate,
    runOff: runOff(liability.payments, adjusted).map((held, year) => held - reserves[year]),
    workings: [
      ...workings,
      {label: "Cut in the discount rate, z", unit: "rate", value: cut},
      {label: "Payments at the risk-adjusted rate", unit: "amount", value},
      {label: "Payments at the risk-free rate", unit: "amount", value: bestEstimate}
    ],
    warnings: negativeMarginWarnings(value - bestEstimate, bestEstimate)
  };
}

/** The margin that is `load` times the best estimate, now and in each future year. */
export function marginFromLoad(discounted: DiscountedLiability, load: number, workings: readonly Working[]): Margin {
  requirePositiveEstimate(discounted);
  const margin = load * discounted.bestEstimate;
  return {
    margin,
    runOff: discounted.reserves.map((reserve) => load * reserve),
    workings: [
      ...workings,
      {label: "Load on the best estimate", unit: "rate", value: load},
      {label: "Payments at the risk-free rate", unit: "amount", value: discounted.bestEstimate}
    ],
    warnings: negativeMarginWarnings(margin, discounted.bestEstimate)
  };
}

export function negativeMarginWarnings(margin: number, bestEstimate: number): string[] {
  return margin < -1e-9 * Math.abs(bestEstimate)
    ? ["The margin is negative: on these inputs, bearing the risk earns less than nothing. Review them before use."]
    : [];
}

/** The spot rate at the liability's duration: the one risk-free rate that a single-period formula can take. */
export function rateAtDuration(discounted: DiscountedLiability): number {
  requirePositiveEstimate(discounted);
  return spotRate(discounted.curve, duration(discounted.liability.payments, discounted.curve));
}

/** Payments, and the curve of the date at which they were priced. */
export interface PricedFlows {
  readonly flows: readonly CashFlow[];
  readonly curve: YieldCurve;
}

/** The one cut in the discount rate at which several sets of positive payments are together worth `price`. */
export function impliedRateCut(priced: readonly PricedFlows[], price: number): number {
  const gap = (cut: number): number =>
    priced.reduce((total, {flows, curve}) => total + presentValue(flows, shiftCurve(curve, -cut)), -price);
  const cut = findRoot(gap, -0.1, 0.1) ?? findRoot(gap, -10, 0.9);
  if (cut !== undefined) return cut;
  throw new UnavailableError("No discount rate gives the losses the price that its inputs imply. Check their units.");
}
