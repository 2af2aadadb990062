import {greatest, least} from "d3";
import {UnavailableError} from "../../errors.ts";
import {amountFormat, formatNumber} from "../../format.ts";
import type {Sample} from "../../math/sample.ts";
import type {ParameterSummary} from "../diagnostics.ts";
import type {CredibilityDetails} from "./details.ts";

/** Below this weight on the data, or above this share in the tail, the prior matters more than a reader would assume. */
const [LEAST_CREDIBILITY, LARGE_TAIL] = [0.5, 0.25];
/** Shares of the variance that come from the largest thousandth of the simulations. */
const [DOUBTFUL_SHARE, HOPELESS_SHARE] = [0.5, 0.9];

const percent = (share: number): string => formatNumber(share, {unit: "rate", decimals: 0});

export interface Remarks {
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** How far the prior, and not the data, sets the spread. */
export function priorRemarks({credibility}: CredibilityDetails): Remarks {
  const weights = `the triangle has a weight of ${percent(credibility)} and the prior ${percent(1 - credibility)}`;
  return {
    notes: [`In setting the spread, ${weights}. The prior comes from US insurers of 1988-1997.`],
    warnings:
      credibility < LEAST_CREDIBILITY
        ? [
            `The prior, more than the data, sets the spread: ${weights}. However short or calm a triangle is, the prior allows for the noise, inflation and changes in settlement that US insurers of 1988-1997 saw. Ask whether this book is like theirs, and compare Mack.`
          ]
        : []
  };
}

/** `closing` is whether the model carried development past the last age itself. */
export function tailRemarks({tail, lastAge}: CredibilityDetails, unpaid: number, closing: boolean): Remarks {
  if (!closing && tail === 0) return {notes: [`Nothing is paid after ${lastAge} months, the last age.`], warnings: []};
  const share = unpaid > 0 && tail >= 0 ? `, or ${formatNumber(tail / unpaid, {unit: "rate"})}` : "";
  const amount = `Payments after ${lastAge} months, the last age, make up ${formatNumber(tail, amountFormat(unpaid))} of the unpaid amount${share}.`;
  const doubt = `${amount} No origin shows that development, so the case reserves at ${lastAge} months and the prior set it. Compare a benchmark, and type a tail if it differs.`;
  return {
    notes: [
      closing
        ? `${amount} They settle the case reserves still open at that age, with a little further development.`
        : amount
    ],
    warnings: closing && unpaid > 0 && tail > LARGE_TAIL * unpaid ? [doubt] : []
  };
}

export function convergenceWarning(parameters: readonly ParameterSummary[]): string {
  const slowest = least(parameters, ({effectiveDraws}) => effectiveDraws) ?? parameters[0];
  const widest = greatest(parameters, ({rHat}) => rHat) ?? parameters[0];
  return `The credibility model's chains have not converged, even after running longer: R-hat reaches ${formatNumber(Math.min(99, widest.rHat), {unit: "factor"})} for ${widest.name}, and ${slowest.name} has ${formatNumber(slowest.effectiveDraws)} effective draws. See whether another seed gives the same figures.`;
}

/** Warns, or refuses, where a few simulations decide the standard error. */
export function extremeWarnings({sorted, mean, standardDeviation}: Sample): string[] {
  const cause = "The amounts are too few or too erratic for the credibility model";
  const cure = "Exclude the links that cannot recur, use Mack or the bootstrap, or type a payout pattern and a CV.";
  if (standardDeviation === 0) return [];
  const largest = sorted.subarray(Math.floor(0.999 * sorted.length));
  const share =
    largest.reduce((total, value) => total + (value - mean) ** 2, 0) / (sorted.length * standardDeviation ** 2);
  const lean =
    (mean - sorted[sorted.length >> 1]) / (sorted[Math.floor(0.75 * sorted.length)] - sorted[sorted.length >> 2]);
  if (!Number.isFinite(share) || (share > HOPELESS_SHARE && lean > 3)) {
    throw new UnavailableError(`${cause}: a few extreme simulations decide its mean. ${cure}`);
  }
  if (share <= DOUBTFUL_SHARE) return [];
  return [
    `${cause}: the largest thousandth of its simulations make up ${percent(share)} of the variance. The standard error and the capital will move with the seed. ${cure}`
  ];
}
