import {sum} from "d3";
import {type CashFlow, presentValue} from "../finance/cash-flows.ts";
import {discountFactor, type YieldCurve} from "../finance/yield-curve.ts";

/** A valuation of unpaid claims at one date. */
export interface Position {
  /** One a period, each at the middle of its period. */
  readonly payments: readonly CashFlow[];
  readonly curve: YieldCurve;
  readonly margin: number;
  /** The margin expected at the start of each future year. Without it, the margin runs off with the best estimate. */
  readonly marginRunOff?: readonly number[];
}

/** What happened between two dates. */
export interface Period {
  readonly years: number;
  /** Paid on the claims that the opening valuation covered. */
  readonly paid: number;
  /** The discount rates at the closing date. */
  readonly curve: YieldCurve;
  /** A fresh estimate at the closing date. Without one, the roll-forward ends at the interim valuation. */
  readonly review?: Review;
}

export interface Review {
  readonly payments: readonly CashFlow[];
  readonly margin: number;
  /** Claims that the opening valuation did not cover: what was paid on them, and their part of this estimate. */
  readonly newClaims?: Amounts & {readonly paid: number};
  /** Without them, the whole review is a change in assumptions; where they are unknown, it is all re-estimation. */
  readonly revaluations?: Revaluations | "unknown";
}

/** The claims that the opening valuation covered, valued at the closing date with one more thing changed each time. */
export interface Revaluations {
  /** By the opening model, method and assumptions, at the rates that the opening curve expected. */
  readonly newData: Amounts;
  readonly newRates: Amounts;
  readonly newAssumptions: Amounts;
}

export interface Amounts {
  readonly bestEstimate: number;
  readonly margin: number;
}

/** Each balance is the one before it plus the movements between them, in this order. */
export interface RollForward {
  readonly opening: Amounts;
  /** The opening balance at the closing exchange rate, less at the opening one. Every later step is at the closing rate. */
  readonly exchange: Amounts;
  readonly payments: Amounts;
  /** Payments made above those expected. */
  readonly experience: Amounts;
  readonly unwinding: Amounts;
  readonly marginRelease: Amounts;
  readonly interestRates: Amounts;
  /** The opening valuation brought up to date without a fresh estimate. */
  readonly interim: Amounts;
  readonly newClaims: Amounts;
  readonly newClaimsPaid: Amounts;
  /** What the new data says of the older claims, on the opening assumptions. */
  readonly reestimation: Amounts;
  /** The effect of interest rates on the margin, beyond the proportion that the interim valuation keeps. */
  readonly marginRates: Amounts;
  readonly assumptions: Amounts;
  /** A change of model or method. */
  readonly method: Amounts;
  readonly closing: Amounts;
}

const NOTHING: Amounts = {bestEstimate: 0, margin: 0};

/** Splits the change in value between two dates by its causes, as the white paper's income statement would. */
export function rollForward(opening: Position, {years, paid, curve, review}: Period): RollForward {
  const {expectedPaid, remaining} = advance(opening.payments, years);
  const atOpeningRates = (flows: readonly CashFlow[]): number =>
    sum(flows, ({time, amount}) => amount * discountFactor(opening.curve, years + time)) /
    discountFactor(opening.curve, years);

  const start = {bestEstimate: presentValue(opening.payments, opening.curve), margin: opening.margin};
  const exposure = atOpeningRates(sizes(remaining));
  const expected = {
    bestEstimate: atOpeningRates(remaining),
    margin: opening.marginRunOff
      ? interpolate(opening.marginRunOff, years)
      : opening.margin * share(exposure, presentValue(sizes(opening.payments), opening.curve))
  };
  const rateEffect = share(presentValue(sizes(remaining), curve), exposure);
  const interim = {bestEstimate: presentValue(remaining, curve), margin: expected.margin * rateEffect};
  const closing = review ? {bestEstimate: presentValue(review.payments, curve), margin: review.margin} : interim;
  const {paid: addedPaid, ...stillOwed} = review?.newClaims ?? {paid: 0, ...NOTHING};

  return {
    opening: start,
    exchange: NOTHING,
    payments: {bestEstimate: -paid, margin: 0},
    experience: {bestEstimate: paid - expectedPaid, margin: 0},
    unwinding: {bestEstimate: expected.bestEstimate + expectedPaid - start.bestEstimate, margin: 0},
    marginRelease: {bestEstimate: 0, margin: expected.margin - start.margin},
    interestRates: less(interim, expected),
    interim,
    newClaims: {...stillOwed, bestEstimate: stillOwed.bestEstimate + addedPaid},
    newClaimsPaid: {bestEstimate: -addedPaid, margin: 0},
    ...reviewSteps(interim, less(closing, stillOwed), review?.revaluations, rateEffect || 1),
    closing
  };
}

/** From the interim valuation to the `reviewed` value of the same claims. */
function reviewSteps(
  interim: Amounts,
  reviewed: Amounts,
  revaluations: Review["revaluations"],
  rateEffect: number
): Pick<RollForward, "reestimation" | "marginRates" | "assumptions" | "method"> {
  const none = {reestimation: NOTHING, marginRates: NOTHING, assumptions: NOTHING, method: NOTHING};
  if (!revaluations) return {...none, assumptions: less(reviewed, interim)};
  if (revaluations === "unknown") return {...none, reestimation: less(reviewed, interim)};
  const {newData, newRates, newAssumptions} = revaluations;
  const marginRates = {bestEstimate: 0, margin: newRates.margin - newData.margin * rateEffect};
  return {
    reestimation: less(less(newRates, marginRates), interim),
    marginRates,
    assumptions: less(newAssumptions, newRates),
    method: less(reviewed, newAssumptions)
  };
}

/**
 * What is expected to be paid within `years`, and the rest, timed from then. A payment stands for its whole period,
 * so a date inside a period takes part of it: otherwise a first quarter would expect no payments at all.
 */
export function advance(payments: readonly CashFlow[], years: number): {expectedPaid: number; remaining: CashFlow[]} {
  const remaining: CashFlow[] = [];
  let expectedPaid = 0;
  let start = 0;
  for (const [index, {time, amount}] of payments.entries()) {
    const end = Math.min(2 * time - start, payments[index + 1]?.time ?? Infinity);
    const gone = years >= end ? 1 : Math.max(0, (years - start) / (end - start));
    expectedPaid += gone * amount;
    if (gone < 1) remaining.push({time: time + gone * (end - time) - years, amount: (1 - gone) * amount});
    start = end;
  }
  return {expectedPaid, remaining};
}

/** Recoveries carry risk as payments do, and must not cancel them when a margin is run off in proportion. */
function sizes(flows: readonly CashFlow[]): CashFlow[] {
  return flows.map(({time, amount}) => ({time, amount: Math.abs(amount)}));
}

function interpolate(yearly: readonly number[], years: number): number {
  const year = Math.floor(years);
  const [before, after] = [yearly[year] ?? 0, yearly[year + 1] ?? 0];
  return before + (years - year) * (after - before);
}

function share(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}

export function total(parts: readonly Amounts[]): Amounts {
  return {bestEstimate: sum(parts, ({bestEstimate}) => bestEstimate), margin: sum(parts, ({margin}) => margin)};
}

export function less(from: Amounts, taken: Amounts): Amounts {
  return {bestEstimate: from.bestEstimate - taken.bestEstimate, margin: from.margin - taken.margin};
}
