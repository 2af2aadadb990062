import {minIndex, range, sum} from "d3";
import type {CashFlow} from "../../finance/cash-flows.ts";
import {originYears} from "../../triangles/to-annual.ts";
import type {Triangle} from "../../triangles/triangle.ts";
import type {OriginEstimate} from "../liability.ts";
import type {DetailedFit} from "./origin-detail.ts";

/** A model's origins as judgments and a quarter end change them. `restate` then makes the distribution follow, once. */
export interface Revision {
  /** Of the payments, in years. */
  readonly times: readonly number[];
  /** Where each of the model's own periods now stands in `times`. */
  readonly periodOf: readonly number[];
  readonly origins: readonly DraftOrigin[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface DraftOrigin extends Pick<OriginEstimate, "origin" | "paid" | "earned" | "selection"> {
  /** The rows of the triangle that it stands for: several where the model adds origins into years, none if unknown. */
  readonly rows: readonly number[];
  /** By period. Those past its end are zero. */
  readonly payments: readonly number[];
  readonly modelError: number;
  /** Multiplies the model's departures from the mean. */
  readonly scale: number;
  /** An unpaid amount to which the model gives no spread. It takes that of the rest of the line. */
  readonly unmodelled: number;
}

export function revisionOf({payments, origins}: DetailedFit, triangle: Triangle | undefined): Revision {
  const rows = rowsByLabel(origins, triangle);
  return {
    times: payments.map(({time}) => time),
    periodOf: range(payments.length),
    origins: origins.map(({origin, paid, payments, standardError}) => ({
      origin,
      paid,
      payments,
      rows: rows.get(origin) ?? [],
      modelError: standardError,
      scale: 1,
      unmodelled: 0
    })),
    notes: [],
    warnings: []
  };
}

/** The triangle's rows behind each of a model's origins, which are the triangle's own or years of them. */
export function rowsByLabel(
  origins: readonly OriginEstimate[],
  triangle: Triangle | undefined
): Map<string, readonly number[]> {
  if (!triangle) return new Map();
  const own = new Map(triangle.origins.map(({label}, row) => [label, [row]]));
  if (origins.every(({origin}) => own.has(origin))) return own;
  return new Map(originYears(triangle).map(({label, rows}) => [label, rows]));
}

/**
 * The origin with another unpaid amount: see docs/selections.md. It keeps its timing and its CV, except that the CV of
 * the change is at most 100%. Where its own payments are no guide to the timing, `timing` gives shares by period.
 */
export function withUnpaid(origin: DraftOrigin, unpaid: number, timing: () => readonly number[]): DraftOrigin {
  const before = sum(origin.payments);
  const error = origin.scale * origin.modelError;
  const change = Math.abs(unpaid) - Math.abs(before);
  const hasTiming = Math.abs(before) > 0.5 * sum(origin.payments, Math.abs);
  const growth = error > 0 ? 1 + change / Math.max(Math.abs(before), error) : 1;
  return {
    ...origin,
    payments: hasTiming
      ? origin.payments.map((amount) => (amount * unpaid) / before)
      : timing().map((share) => share * unpaid),
    scale: origin.scale * growth,
    unmodelled: error > 0 ? origin.unmodelled * growth : Math.max(0, origin.unmodelled + change)
  };
}

/** `times`, carried on at its own spacing until it has `length` periods. */
export function extendTimes(times: readonly number[], length: number): number[] {
  const extended = [...times];
  while (extended.length < length) {
    const [before, last] = [extended.at(-2), extended.at(-1)];
    extended.push(
      last === undefined ? 0.5 : last + (before === undefined ? Math.min(1, 2 * last) || 1 : last - before)
    );
  }
  return extended;
}

/** Flows added up by the nearest period of `times`, carried on as far as they need. */
export function byPeriod(times: readonly number[], flows: readonly CashFlow[]): number[] {
  const periods = extendTimes(times, times.length + 12 * Math.ceil(flows.at(-1)?.time ?? 0) + 1);
  const amounts: number[] = [];
  for (const {time, amount} of flows) {
    const period = minIndex(periods, (each) => Math.abs(each - time));
    while (amounts.length <= period) amounts.push(0);
    amounts[period] += amount;
  }
  return amounts;
}
