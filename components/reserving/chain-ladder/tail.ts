import {cumsum, mean, range, sum} from "d3";
import {InputError, UnavailableError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {listOf} from "../describe.ts";
import type {Judgment} from "../judgment.ts";
import {type ExponentialCurve, exponentialFit} from "./exponential-fit.ts";
import type {Link} from "./links.ts";

const FITTED_YEARS = 100;
const LONGEST_PAYOUT = 30;
/** A payout that follows the curve ends once this share is reached, and its last year takes the rest. */
const PAYOUT_COVERS = 0.99;

export interface Tail {
  readonly factor: number;
  /** Shares by year after the last age. They sum to 1. */
  readonly payout: readonly number[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The tail that the actuary typed, or fitted as an exponential decay of the factors less 1. */
export function tailOf(links: readonly Link[], {tail}: Judgment): Tail | undefined {
  if (!tail || tail.factor === 1 || links.length === 0) return undefined;
  const curve = decayOf(links);
  const last = links[links.length - 1];
  if (tail.factor === "implied") throw new RangeError("An implied tail must first pass through withImpliedTail.");
  const factor = tail.factor === "fitted" ? fittedFactor(curve, last) : tail.factor;
  const {shares, notes} = tail.payout
    ? wholeShares(tail.payout, "tail's payout")
    : {shares: decayingShares(curve), notes: []};

  const size = formatNumber(factor, {unit: "factor", decimals: 4});
  const fitted = tail.factor === "fitted" ? curve : undefined;
  const how = fitted
    ? `fitted by exponential decay of the factors less 1 (R² of ${formatNumber(fitted.rSquared, {unit: "factor", decimals: 2})})`
    : "as typed";
  const timing = tail.payout
    ? "as typed"
    : curve
      ? "at the factors' own rate of decay"
      : "as the factors show no decay";
  const years = listOf(shares.map((share) => formatNumber(share, {unit: "rate"})));
  const doubt = `The fitted tail of ${size} is large, and rests on a curve carried far past the data. Check it against a benchmark.`;
  return {
    factor,
    payout: shares,
    notes: [
      `The tail factor after ${last.nextAge} months is ${size}, ${how}. Its yearly shares are ${years}, ${timing}.`,
      ...notes
    ],
    warnings: fitted ? [...(factor > 1.25 ? [doubt] : []), ...stalledDecayWarnings(links, fitted)] : []
  };
}

/** The curve through the factors less 1, for each month of their links, if they fall with age. */
export function decayOf(links: readonly Link[]): ExponentialCurve | undefined {
  const decay = exponentialFit(links.map((link) => ({x: link.age, y: monthlyGrowth(link)})));
  // Equal factors leave a slope of rounding error, which is no decay.
  return decay && decay.slope < -1e-9 ? decay : undefined;
}

function monthlyGrowth({age, nextAge, selected, average = 1}: Link): number {
  return ((selected ?? average) - 1) / (nextAge - age);
}

/** Warns where the last year's growth has not fallen from that of two years before, and lies well above the curve. */
function stalledDecayWarnings(links: readonly Link[], curve: ExponentialCurve): string[] {
  const end = links[links.length - 1].nextAge;
  const inYear = (back: number): Link[] => links.filter(({age}) => Math.ceil((end - age) / 12) === back);
  const [last, earlier] = [1, 3].map((back) => mean(inYear(back), monthlyGrowth));
  const fitted = mean(inYear(1), ({age}) => curve.at(age)) ?? 0;
  if (last === undefined || earlier === undefined || last < 0.9 * earlier || last < 1.25 * fitted) return [];
  const [seen, before, expected] = [last, earlier, fitted].map((growth) =>
    formatNumber(12 * growth, {unit: "rate", decimals: 2})
  );
  return [
    `The last factors have stopped falling: amounts grow by ${seen} in the year to ${end} months, against ${before} two years earlier and ${expected} on the fitted curve. The fitted tail is likely to be too low. Type a tail from a benchmark, or compare the one that the case reserves imply.`
  ];
}

/** The tail as further development factors, `period` months apart, whose product is the tail factor. */
export function tailFactors({factor, payout}: Tail, period: number): number[] {
  const steps = payout.flatMap((share) => range(12 / period).map(() => (share * period) / 12));
  const reached = [1, ...cumsum(steps).map((share) => 1 + (factor - 1) * share)];
  return steps.map((_, step) => reached[step + 1] / reached[step]);
}

/** Typed shares scaled to sum to 1, with a note if that changed them. */
export function wholeShares(typed: readonly number[], name: string): {shares: number[]; notes: string[]} {
  const total = sum(typed);
  if (!(total > 0)) throw new InputError(`The shares of the ${name} are all zero. Give at least one above zero.`);
  const note = `The shares of the ${name} add up to ${formatNumber(total, {unit: "factor"})}, and are scaled to add up to 1.`;
  return {shares: typed.map((share) => share / total), notes: Math.abs(total - 1) > 1e-9 ? [note] : []};
}

function fittedFactor(curve: ExponentialCurve | undefined, {age, nextAge}: Link): number {
  const step = nextAge - age;
  const ages = range(nextAge, nextAge + 12 * FITTED_YEARS, step);
  const factor = curve ? Math.exp(sum(ages, (from) => Math.log1p(step * curve.at(from)))) : Infinity;
  if (factor < 100) return factor;
  throw new UnavailableError(
    "A tail cannot be fitted: that needs two or more factors above 1 that fall clearly with age. Type a tail factor instead."
  );
}

function decayingShares(curve: ExponentialCurve | undefined): number[] {
  if (!curve) return [1];
  const ratio = Math.exp(12 * curve.slope);
  const years = Math.min(LONGEST_PAYOUT, Math.ceil(Math.log(1 - PAYOUT_COVERS) / Math.log(ratio)));
  return range(Math.max(1, years)).map((year) => ratio ** year * (year < years - 1 ? 1 - ratio : 1));
}
