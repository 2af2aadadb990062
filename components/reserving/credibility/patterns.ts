import {range, sum} from "d3";
import type {Cells, CredibilityData, DataOrigin} from "./data.ts";
import type {Structure} from "./structure.ts";

/** Bounds on the log of a ratio of totals, for columns that hold little but zeros. */
const [LEAST_LOG, GREATEST_LOG] = [-1, 4];
const LEAST_SHARE = 0.001;
/** The tail is paid at the last ages' own rate of decay, within these ratios a year, until little is left. */
const [QUICKEST_TAIL, SLOWEST_TAIL] = [0.5, 0.85];
const [TAIL_LEFT, LONGEST_TAIL] = [0.05, 15];

/**
 * Rough development patterns, by age, from the chain ladder. They size the model's terms and centre its prior: the
 * regression then estimates the development itself. The letters are those of docs/credibility.md.
 */
export interface Patterns {
  /** q: the log of incurred over paid. With paid alone, g stands in. */
  readonly gap: readonly number[];
  /** g: the log of the development that is still to be paid. */
  readonly toPay: readonly number[];
  /** H: the log of the incurred development to the last age. With paid alone, of the paid. */
  readonly toReport: readonly number[];
  /** u = 1 − exp(−g), and c = 1 − exp(−q). */
  readonly unpaidShare: readonly number[];
  readonly caseShare: readonly number[];
}

/** With `closing`, further ages follow the last, over which the case reserves still open there are paid. */
export function patternsOf(data: CredibilityData, {slowestDecay}: Structure, closing: boolean): Patterns {
  const {origins, ages, hasIncurred} = data;
  const last = ages.length - 1;
  const paidFactors = logFactors(origins, ages.length, ({paid}) => paid);
  const paidToLast = sumsToLast(paidFactors);
  const toReport = hasIncurred ? sumsToLast(logFactors(origins, ages.length, ({incurred}) => incurred)) : paidToLast;
  const gap: number[] = [];
  const toPay: number[] = [];
  for (const d of range(ages.length)) {
    const seen = logRatio(origins.map(({paid, incurred}) => [paid[d], incurred[d]]));
    // Where no incurred amount is known, the case reserves are taken to match what is still to be paid.
    const guess = Math.min(paidToLast[d], d === 0 ? Infinity : gap[d - 1]);
    gap.push(Math.max(seen ?? guess, d === 0 ? 0.02 : 0.35 * gap[d - 1], LEAST_SHARE));
  }
  const lastFactors = paidFactors.slice(-2);
  for (const d of range(ages.length)) {
    const rough = hasIncurred
      ? (Math.max(paidToLast[d] + gap[last], 0) + gap[d] + Math.max(toReport[d], 0)) / 2
      : paidToLast[d] + sum(lastFactors, Math.abs) / lastFactors.length;
    const before = toPay[d - 1];
    toPay.push(
      d === 0 ? Math.max(rough, 0.05) : Math.min(Math.max(rough, slowestDecay * before, LEAST_SHARE), 0.95 * before)
    );
  }
  const left = closing ? tailDecay(toPay) : [];
  const extended = (values: number[]): number[] => [...values, ...left.map((share) => share * values[last])];
  const [q, g] = [hasIncurred ? gap : toPay, toPay].map(extended);
  const shares = (logs: number[]): number[] => logs.map((log) => -Math.expm1(-log));
  return {gap: q, toPay: g, toReport: extended(toReport), unpaidShare: shares(g), caseShare: shares(q)};
}

/** The share of the tail that is left after each further year, ending with none. */
function tailDecay(toPay: readonly number[]): number[] {
  const last = toPay.length - 1;
  const span = Math.min(3, last);
  const ratio = Math.min(SLOWEST_TAIL, Math.max(QUICKEST_TAIL, (toPay[last] / toPay[last - span]) ** (1 / span)));
  const left = Math.max(TAIL_LEFT, LEAST_SHARE / 2 / toPay[last]);
  const years = Math.min(LONGEST_TAIL, Math.max(1, Math.ceil(Math.log(left) / Math.log(ratio))));
  return range(1, years + 1).map((year) => (year < years ? ratio ** year : 0));
}

function logFactors(origins: readonly DataOrigin[], ages: number, cellsOf: (origin: DataOrigin) => Cells): number[] {
  return range(1, ages).map((d) => {
    const counted = origins.filter(({excluded}) => !excluded.includes(d)).map(cellsOf);
    // A link whose start is missing in every origin reaches back to the latest age that is known.
    const known = (cells: Cells): number => cells.slice(0, d).findLastIndex((amount) => amount !== null);
    const from = Math.max(...counted.filter((cells) => (cells[d] ?? null) !== null).map(known));
    return logRatio(counted.map((cells) => [cells[from], cells[d]])) ?? 0;
  });
}

/** Of the second amounts' total over the first's, in the pairs that have both. */
function logRatio(pairs: readonly (readonly (number | null | undefined)[])[]): number | undefined {
  const whole = pairs.filter((pair) => pair.every((amount) => (amount ?? null) !== null));
  const [from, to] = [0, 1].map((side) => sum(whole, (pair) => pair[side]));
  return from + to > 0 ? Math.min(GREATEST_LOG, Math.max(LEAST_LOG, Math.log(to / from))) : undefined;
}

function sumsToLast(logs: readonly number[]): number[] {
  return range(logs.length + 1).map((d) => sum(logs.slice(d)));
}
