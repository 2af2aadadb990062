import {presentValue} from "../../finance/cash-flows.ts";
import {shiftCurve} from "../../finance/yield-curve.ts";
import {marginFromRateCut} from "../../margins/adjustment.ts";
import type {DiscountedLiability} from "../../margins/discounted-liability.ts";
import {numberParameter, optionalNumberParameter, type Settings} from "../../parameter.ts";
import type {Unexpired} from "./unexpired.ts";

export const alternativeParameters = [
  optionalNumberParameter({
    key: "marketAssets",
    label: "Assets at market value",
    description: "The same on every basis.",
    unit: "amount",
    default: null,
    blank: "1.25 times claims and unearned premium",
    min: 0,
    max: 1e18,
    confidential: true
  }),
  numberParameter({
    key: "standardRateCut",
    label: "Industry-standard cut in the rate",
    description: "What a standard setter might prescribe for the third alternative.",
    unit: "rate",
    default: 0.02,
    min: 0,
    max: 0.1,
    step: 0.0025
  }),
  numberParameter({
    key: "undiscountedShare",
    label: "Claims left undiscounted in the mixture",
    description: "Those too uncertain for fair value, such as environmental claims.",
    unit: "rate",
    default: 0.2,
    min: 0,
    max: 1,
    step: 0.05
  }),
  numberParameter({
    key: "ownCostDifference",
    label: "Own cost of settling, above the market's",
    description: "As a share of the expected payments. Negative where the company handles claims more cheaply.",
    unit: "rate",
    default: -0.02,
    min: -0.2,
    max: 0.2,
    step: 0.005
  }),
  numberParameter({
    key: "ownRateSpread",
    label: "Own interest rate, above risk-free",
    description: "The company's own view, for entity-specific measurement.",
    unit: "rate",
    default: 0.005,
    min: -0.02,
    max: 0.05,
    step: 0.0025
  }),
  numberParameter({
    key: "ownMarginShare",
    label: "Own price of risk, to the market's",
    description: "The company's load on each unit of discounted payments, as a share of the fair value load.",
    unit: "rate",
    default: 0.75,
    min: 0,
    max: 3,
    step: 0.05
  })
] as const;

export type AlternativeSettings = Settings<typeof alternativeParameters>;

export type Measurement =
  "fairValue" | "undiscounted" | "riskFree" | "standard" | "mixture" | "entitySpecific" | "costAccumulation";

/** A liability in its three parts. The discount is negative where rates are positive. */
export interface Carried {
  readonly expected: number;
  readonly discount: number;
  readonly margin: number;
}

export interface BalanceSheet {
  readonly assets: number;
  readonly claims: Carried;
  readonly unexpired: number;
  readonly equity: number;
}

export function totalOf({expected, discount, margin}: Carried): number {
  return expected + discount + margin;
}

/** One company at fair value, and on each of the white paper's six alternatives to it. */
export function balanceSheets(
  discounted: DiscountedLiability,
  margin: number,
  unexpired: Unexpired,
  settings: AlternativeSettings
): Record<Measurement, BalanceSheet> {
  const assets = settings.marketAssets ?? 1.25 * (discounted.liability.unpaid + unexpired.unearned);
  const claims = measurements(discounted, margin, settings);
  const losses = measurements(unexpired.discounted, unexpired.margin.margin, settings);
  // Deferral and matching: unearned premium less deferred acquisition costs, plus any premium deficiency.
  const deferred = Math.max(unexpired.prices.originalEntry, unexpired.discounted.liability.unpaid);
  const sheet = (key: Measurement, policies = totalOf(losses[key])): BalanceSheet => ({
    assets,
    claims: claims[key],
    unexpired: policies,
    equity: assets - totalOf(claims[key]) - policies
  });
  return {
    fairValue: sheet("fairValue"),
    undiscounted: sheet("undiscounted", deferred),
    riskFree: sheet("riskFree"),
    standard: sheet("standard"),
    mixture: sheet("mixture", deferred),
    entitySpecific: sheet("entitySpecific"),
    costAccumulation: sheet("costAccumulation")
  };
}

function measurements(
  discounted: DiscountedLiability,
  margin: number,
  settings: AlternativeSettings
): Record<Measurement, Carried> {
  const {unpaid: expected, payments} = discounted.liability;
  const discount = discounted.bestEstimate - expected;
  const atFairValue = 1 - settings.undiscountedShare;
  const ownCost = 1 + settings.ownCostDifference;
  const ownValue = ownCost * presentValue(payments, shiftCurve(discounted.curve, settings.ownRateSpread));
  return {
    fairValue: {expected, discount, margin},
    undiscounted: {expected, discount: 0, margin: 0},
    riskFree: {expected, discount, margin: 0},
    standard: {expected, discount, margin: marginFromRateCut(discounted, settings.standardRateCut, []).margin},
    mixture: {expected, discount: atFairValue * discount, margin: atFairValue * margin},
    entitySpecific: {
      expected: ownCost * expected,
      discount: ownValue - ownCost * expected,
      margin: (settings.ownMarginShare * margin * ownValue) / discounted.bestEstimate
    },
    costAccumulation: {expected: ownCost * expected, discount: ownCost * discount, margin: 0}
  };
}
