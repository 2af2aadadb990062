import {max, range} from "d3";
import {openRows, type Projection} from "./projection.ts";

/** Shares of an amount, by future period. */
export type Spread = readonly {readonly period: number; readonly share: number}[];

/** When development is paid. Future cells that are paid alike share a slot, which keeps simulation cheap. */
export interface Schedule {
  /** The months in one period. */
  readonly period: number;
  readonly periods: number;
  /** The slot of the development from `column` of `row`, at `row * factors.length + column`. */
  readonly slotOf: Int32Array;
  readonly spreads: readonly Spread[];
  /** What each slot pays before any development: case reserves. */
  readonly opening: Float64Array;
  /** Paid to date, by origin. */
  readonly paid: readonly number[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Paid development falls between the dates of its two ages. */
export function paidSchedule(projection: Projection): Schedule {
  const {triangle, origins, ages, factors, period} = projection;
  const slotOf = new Int32Array(origins.length * factors.length);
  const slots = new Map<string, number>();
  const spreads: Spread[] = [];
  for (const row of openRows(projection)) {
    const age = triangle.valuation - origins[row].start;
    for (let column = origins[row].column; column < factors.length; column++) {
      const [from, to] = [ages[column] - age, ages[column + 1] - age];
      const key = `${from} ${to}`;
      const slot = slots.get(key) ?? spreads.push(evenSpread(from, to, period)) - 1;
      slots.set(key, slot);
      slotOf[row * factors.length + column] = slot;
    }
  }
  return {
    period,
    periods: periodsOf(spreads),
    slotOf,
    spreads,
    opening: new Float64Array(spreads.length),
    paid: origins.map(({toDate}) => toDate),
    notes: [],
    warnings: []
  };
}

/** An even flow between two months after the valuation date. What is overdue falls in the first period. */
export function evenSpread(from: number, to: number, period: number): Spread {
  if (to <= 0) return [{period: 0, share: 1}];
  const start = Math.max(0, from);
  return range(Math.floor(start / period), Math.ceil(to / period)).map((index) => ({
    period: index,
    share: (Math.min(to, (index + 1) * period) - Math.max(start, index * period)) / (to - start)
  }));
}

export function periodsOf(spreads: readonly Spread[]): number {
  return max(spreads, (spread) => max(spread, ({period}) => period + 1)) ?? 0;
}

/** Adds what the slots hold to the payments that begin at `offset`. */
export function paySlots({spreads}: Schedule, slots: Float64Array, payments: Float64Array, offset = 0): void {
  for (let slot = 0; slot < spreads.length; slot++) {
    for (const {period, share} of spreads[slot]) payments[offset + period] += share * slots[slot];
  }
}

/** The chain ladder's own payments in each period. */
export function expectedPayments(projection: Projection, schedule: Schedule): Float64Array {
  const width = projection.factors.length;
  const slots = schedule.opening.slice();
  for (const row of openRows(projection)) {
    const {column, expected} = projection.origins[row];
    for (let j = column; j < width; j++) slots[schedule.slotOf[row * width + j]] += expected[j + 1] - expected[j];
  }
  const payments = new Float64Array(schedule.periods);
  paySlots(schedule, slots, payments);
  return payments;
}

/** Writes when each origin pays the given increments, at `row * periods + period`. Case reserves are not among them. */
export function payByOrigin(
  {origins, factors}: Projection,
  {slotOf, spreads, periods}: Schedule,
  increments: Float64Array,
  payments: Float64Array = new Float64Array(origins.length * periods)
): Float64Array {
  payments.fill(0);
  for (let row = 0; row < origins.length; row++) {
    for (let cell = row * factors.length + origins[row].column; cell < (row + 1) * factors.length; cell++) {
      if (increments[cell] === 0) continue;
      for (const {period, share} of spreads[slotOf[cell]]) payments[row * periods + period] += share * increments[cell];
    }
  }
  return payments;
}

/** Each origin's payments by period, with its case reserves: for the chain ladder's own increments, unless given. */
export function originPayments(
  projection: Projection,
  schedule: Schedule,
  increments = expectedIncrements(projection)
): number[][] {
  const {periods, paid, spreads, slotOf} = schedule;
  const developed = payByOrigin(projection, schedule, increments);
  return projection.origins.map(({toDate}, row) => {
    const payments = [...developed.subarray(row * periods, (row + 1) * periods)];
    const spread = toDate === paid[row] ? [] : spreads[slotOf[row * projection.factors.length]];
    for (const {period, share} of spread) payments[period] += share * (toDate - paid[row]);
    return payments;
  });
}

function expectedIncrements({origins, factors}: Projection): Float64Array {
  const increments = new Float64Array(origins.length * factors.length);
  for (const [row, {column, expected}] of origins.entries()) {
    for (let j = column; j < factors.length; j++) increments[row * factors.length + j] = expected[j + 1] - expected[j];
  }
  return increments;
}

/** The year after the valuation date, from 0, by whose end the development from `column` of `row` is known. */
function yearKnown({triangle, origins, ages}: Projection, row: number, column: number): number {
  return Math.max(0, Math.ceil((origins[row].start + ages[column + 1] - triangle.valuation) / 12) - 1);
}

/** For each future year, the cells that it reveals, in order of age. */
export function cellsByYear(projection: Projection): {row: number; column: number}[][] {
  const years: {row: number; column: number}[][] = [];
  for (const row of openRows(projection)) {
    for (let column = projection.origins[row].column; column < projection.factors.length; column++) {
      const year = yearKnown(projection, row, column);
      while (years.length <= year) years.push([]);
      years[year].push({row, column});
    }
  }
  return years;
}
