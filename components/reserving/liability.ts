import type {CashFlow} from "../finance/cash-flows.ts";
import {discountFactor, type YieldCurve} from "../finance/yield-curve.ts";
import {type Sample, sampleOf} from "../math/sample.ts";

/** What a reserving model says of the unpaid claims. Plain data, so that it can cross from a worker or a loader. */
export interface Liability<Details = unknown, State = unknown> {
  /** The id of the model that gave it. */
  readonly model: string;
  /** Paid to date plus `unpaid`. */
  readonly ultimate: number;
  /** Undiscounted: the sum of `payments`. */
  readonly unpaid: number;
  /** Of the undiscounted outcome, process and parameter risk together. */
  readonly standardError: number;
  /** Expected payments, one a future period, in order of time. */
  readonly payments: readonly CashFlow[];
  /** Simulated payments, one simulation after another, each with an amount for every entry of `payments`. */
  readonly simulations: Float64Array;
  /** The standard error of each future year's claims development result, where the model knows it. */
  readonly oneYearErrors?: readonly number[];
  readonly origins: readonly OriginEstimate[];
  /** Incurred less paid, where both are known for every origin. */
  readonly caseReserves?: number;
  /** `unpaid` less `caseReserves`. */
  readonly ibnr?: number;
  /** Multiplies the spread of the whole line, as a selected reserve does. Absent means 1. See `originScales`. */
  readonly scale?: number;
  /** True where the expected payments and errors are themselves averages of simulations, and so carry their error. */
  readonly sampled?: boolean;
  /** Present where this is the sum of several lines. */
  readonly lineCount?: number;
  /** The model's own workings and diagnostics. Small enough to send to a page. */
  readonly details?: Details;
  /** What the model's own `reestimate` needs, such as posterior draws. Bulky, so dropped once the methods have simulated. */
  readonly state?: State;
  /** How the figures were made: conventions and judgments applied. */
  readonly notes: readonly string[];
  /** Reasons to doubt the figures, each with its cure. */
  readonly warnings: readonly string[];
}

export interface OriginEstimate {
  readonly origin: string;
  readonly paid: number;
  readonly ultimate: number;
  readonly standardError: number;
  /** Its part of each of the line's expected payments. Every fitted line has this; a Liability built by hand need not. */
  readonly payments?: readonly number[];
  /** Its covariance with the line's undiscounted outcome, over the line's variance. They sum to 1, or are all 0. */
  readonly varianceShare?: number;
  /** Multiplies the spread that the model gave this origin, as a selection does. Absent means 1. */
  readonly scale?: number;
  /** The share of the origin period that has passed, where that is below 1. Only that share is valued. */
  readonly earned?: number;
  /** Where the actuary replaced the model's estimate: how, and what the model gave. */
  readonly selection?: OriginSelection;
  readonly caseReserves?: number;
  readonly ibnr?: number;
}

export interface OriginSelection {
  readonly method: "bornhuetter-ferguson" | "cape-cod" | "typed";
  readonly modelUltimate: number;
  readonly lossRatio?: number;
}

/**
 * By origin label, what multiplies each departure from the mean in the model's own `state` and `details`. The means
 * are those of `payments` and `origins`: a selection can shift a mean by more than it scales the spread.
 */
export function originScales({origins, scale = 1}: Liability): Map<string, number> {
  return new Map(origins.map((origin) => [origin.origin, scale * (origin.scale ?? 1)]));
}

export function simulationCount({payments, simulations}: Liability): number {
  return payments.length === 0 ? 0 : simulations.length / payments.length;
}

/** The present value of each simulation's payments. With nothing left to pay, the one outcome is zero. */
export function discountedOutcomes(liability: Liability, curve: YieldCurve): Sample {
  const {payments, simulations} = liability;
  const factors = payments.map(({time}) => discountFactor(curve, time));
  const totals = new Float64Array(Math.max(1, simulationCount(liability)));
  for (let cell = 0, draw = 0; cell < simulations.length; draw++) {
    for (const factor of factors) totals[draw] += factor * simulations[cell++];
  }
  return sampleOf(totals);
}
