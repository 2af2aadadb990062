// Tests of what a reserving model assumes, on one figure a cell: a link ratio, or a residual. The first two are from
// Mack, Measuring the Variability of Chain Ladder Reserve Estimates (CAS Forum, Spring 1994), appendices G and H. All
// three use only ranks within an age, so none can pass merely because the figures of an age were made to average zero.
import {groups, median, pairs, rank, sort, sum} from "d3";
import {normalCdf} from "../math/distributions.ts";

export interface TestedCell {
  /** The month in which its origin starts. */
  readonly start: number;
  /** In months. */
  readonly age: number;
  readonly value: number;
}

/** A statistic, its moments if the assumption holds, and the two-sided chance of one as far out, taken as normal. */
export interface TestResult {
  readonly statistic: number;
  readonly expected: number;
  readonly variance: number;
  readonly probability: number;
}

/** Figures this close are tied, so that rounding error is not ranked. */
const DIGITS = 12;
/** With fewer free comparisons, the normal approximation says little. */
const FEWEST = 5;

/**
 * Appendix H. Each figure is large or small against the median of its age. Z adds up, over the diagonals, the count of
 * the rarer kind. A low Z means that diagonals lean one way.
 */
export function calendarYearTest(cells: readonly TestedCell[]): TestResult | undefined {
  const sided = columnsOf(cells).flatMap((column) => {
    const middle = median(column, ({value}) => value) ?? 0;
    return column.filter(({value}) => value !== middle).map((cell) => ({...cell, isLarge: cell.value > middle}));
  });
  const diagonals = groups(sided, ({start, age}) => start + age).map(([, own]) => {
    const [n, large] = [own.length, sum(own, ({isLarge}) => Number(isLarge))];
    // C(n − 1, m) / 2^n with m = ⌊(n − 1) / 2⌋, built up so that it cannot overflow.
    let chance = 2 ** -n;
    for (let k = 1; k <= (n - 1) / 2; k++) chance *= (n - k) / k;
    const expected = n / 2 - chance * n;
    const variance = (n * (n - 1)) / 4 - chance * n * (n - 1) + expected - expected ** 2;
    return {rarer: Math.min(large, n - large), expected, variance};
  });
  if (sided.length - diagonals.length < FEWEST) return undefined;
  return resultOf(
    sum(diagonals, ({rarer}) => rarer),
    sum(diagonals, ({expected}) => expected),
    sum(diagonals, ({variance}) => variance)
  );
}

/** Appendix G. T is the weighted mean of Spearman's correlation between each age's figures and the next age's. */
export function correlationTest(cells: readonly TestedCell[]): TestResult | undefined {
  return pooledRankCorrelation(
    pairs(columnsOf(cells), (earlier, later) => {
      const before = new Map(earlier.map(({start, value}) => [start, value]));
      return later.flatMap(({start, value}) => (before.has(start) ? [[before.get(start) ?? 0, value] as const] : []));
    })
  );
}

/** Ours, on the pattern of appendix G: the weighted mean of Spearman's correlation between each age's figures and time. */
export function originTrendTest(cells: readonly TestedCell[]): TestResult | undefined {
  return pooledRankCorrelation(columnsOf(cells).map((column) => column.map(({start, value}) => [start, value])));
}

/** A correlation of n pairs has variance 1 / (n − 1), and is weighted by its inverse. */
function pooledRankCorrelation(sets: readonly (readonly (readonly [number, number])[])[]): TestResult | undefined {
  const correlations = sets.flatMap((set) => {
    const [x, y] = [0, 1].map((side) => centredRanks(set.map((pair) => pair[side])));
    const spread = Math.hypot(...x) * Math.hypot(...y);
    return spread > 0 ? {value: sum(x, (own, k) => own * y[k]) / spread, weight: set.length - 1} : [];
  });
  const total = sum(correlations, ({weight}) => weight);
  if (total < FEWEST) return undefined;
  return resultOf(sum(correlations, ({value, weight}) => value * weight) / total, 0, 1 / total);
}

/** Ranks less their mean. Tied values share the mean of their ranks. */
function centredRanks(values: readonly number[]): number[] {
  const fromTop = rank(values, (value: number) => -value);
  return Array.from(rank(values), (fromBottom, k) => (fromBottom - fromTop[k]) / 2);
}

function columnsOf(cells: readonly TestedCell[]): TestedCell[][] {
  const rounded = cells.map((cell) => ({...cell, value: Number(cell.value.toPrecision(DIGITS))}));
  return groups(
    sort(rounded, ({age}) => age),
    ({age}) => age
  ).map(([, column]) => column);
}

function resultOf(statistic: number, expected: number, variance: number): TestResult {
  return {
    statistic,
    expected,
    variance,
    probability: 2 * normalCdf(-Math.abs(statistic - expected) / Math.sqrt(variance))
  };
}
