import {isUnavailable} from "../../errors.ts";
import type {ById} from "../valuation.ts";

/** The tests that score a forecast of the total paid, each on a different part of the data, by their place in a row. */
export const TRIALS = {full: "models", paid: "paid", "six-years": "sixYears"} as const;
export type Trial = keyof typeof TRIALS;

export const TESTS = ["full", "paid", "six-years", "one-year", "margins"] as const;
export type Test = (typeof TESTS)[number];

/** The model that scores and widths are measured against. */
export const BASELINE = "csr";

/** The exact margin, then the reweighted one. */
export const MEYERS_METHODS = ["cost-of-capital", "cost-of-capital-reweighted"];

/** Begins the reason given when the program, not the triangle, is to blame. */
export const FAULT = "A fault in the program";

/** One triangle's results. What is optional is absent from rows written by 0.1.0, and where its test was not run. */
export interface BacktestRow {
  readonly line: string;
  readonly group: string;
  /** What all the origins had paid by the last age. Null where the file does not say. */
  readonly outcome: number | null;
  /** The `sample` column of the selection, such as `meyers`. */
  readonly sample?: string;
  /** 1 where the triangle meets the panel's rule, and otherwise 0. */
  readonly panel?: number;
  readonly years?: number;
  /** Of all the origins together. */
  readonly premium?: number;
  readonly sixYearOutcome?: number;
  readonly sixYearPremium?: number;
  /** The present value of the payments that were really made. */
  readonly discountedOutcome?: number;
  /** Given paid, incurred and premium. */
  readonly models: ById<ModelScore>;
  /** Meyers' two margins, on the chosen model. */
  readonly methods: ById<MarginScore>;
  /** Given paid and premium. */
  readonly paid?: ById<ModelScore>;
  readonly sixYears?: ById<ModelScore>;
  readonly oneYear?: ById<OneYearScore>;
  /** By `MODEL/METHOD`. */
  readonly margins?: ById<CoverScore>;
}

export interface ModelScore {
  readonly ultimate: number;
  readonly unpaid: number;
  readonly standardError: number;
  /** The share of the model's simulations that fell below the outcome. */
  readonly percentile: number;
  /** The continuous ranked probability score of the outcome, as an amount. */
  readonly crps?: number;
  /** From the 5th percentile to the 95th. */
  readonly width?: number;
  /** How many warnings came with the figures. */
  readonly warnings: number;
}

export interface MarginScore {
  readonly bestEstimate: number;
  readonly margin: number;
  readonly monteCarloError: number;
  readonly openingCapital: number;
  readonly warnings: number;
}

export interface OneYearScore {
  /** The claims development result: how far the ultimate rose on refitting a year later. */
  readonly result: number;
  /** Its standard error, as forecast. */
  readonly standardError: number;
  readonly percentile: number;
}

export interface CoverScore {
  readonly bestEstimate: number;
  readonly margin: number;
  /** The chance, as stated, that the two together cover the discounted payments. */
  readonly confidenceLevel: number;
}

/** The score under `id`, unless a reason stands there or the test was not run. */
export function scoreOf<Score extends object>(scores: ById<Score> | undefined, id: string): Score | undefined {
  const score = scores && Object.hasOwn(scores, id) ? scores[id] : undefined;
  return score && !isUnavailable(score) ? score : undefined;
}

/** Every reason that stands in a row in place of figures, with the model or method that gave it. */
export function reasonsOf(row: BacktestRow): {id: string; reason: string}[] {
  const tables: (ById<object> | undefined)[] = [
    row.models,
    row.methods,
    row.paid,
    row.sixYears,
    row.oneYear,
    row.margins
  ];
  return tables.flatMap((scores = {}) =>
    Object.entries(scores).flatMap(([id, score]) => (isUnavailable(score) ? {id, reason: score.unavailable} : []))
  );
}
