import {greatest, least, sum} from "d3";
import {UnavailableError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import type {Sample} from "../../math/sample.ts";
import type {ParameterSummary} from "../diagnostics.ts";
import {GREATEST_R_HAT, LEAST_EFFECTIVE_DRAWS} from "./sampler.ts";

/** Shares of the mean that come from the largest 1% of the draws. */
const DOUBTFUL_SHARE = 0.05;
const HOPELESS_SHARE = 0.3;

export function convergenceWarning(parameters: readonly ParameterSummary[]): string {
  const slowest = least(parameters, ({effectiveDraws}) => effectiveDraws) ?? parameters[0];
  const widest = greatest(parameters, ({rHat}) => rHat) ?? parameters[0];
  return `The CSR model's chains have not converged, even after running longer: R-hat reaches ${formatNumber(widest.rHat, {unit: "factor"})} for ${widest.name} (it should be at most ${GREATEST_R_HAT}), and ${slowest.name} has ${formatNumber(slowest.effectiveDraws)} effective draws (it should have ${LEAST_EFFECTIVE_DRAWS}). Raise the number of simulations, and see whether another seed gives the same figures.`;
}

/** Warns, or refuses, where a few draws of the expected ultimate decide its mean. */
export function tailWarnings({sorted, mean}: Sample): string[] {
  const share = sum(sorted.subarray(Math.floor(0.99 * sorted.length))) / (mean * sorted.length);
  if (share <= DOUBTFUL_SHARE) return [];
  const cause = "The paid amounts are too few or too erratic for the CSR model's lognormal cells";
  const cure = "Use Mack or the bootstrap, or type a payout pattern and a CV.";
  if (!(share <= HOPELESS_SHARE)) throw new UnavailableError(`${cause}: a few extreme draws decide its mean. ${cure}`);
  const times = formatNumber(mean / sorted[sorted.length >> 1], {unit: "factor", decimals: 1});
  return [
    `${cause}: the largest 1% of its draws make up ${formatNumber(share, {unit: "rate", decimals: 0})} of the open origins' ultimate, and the mean is ${times} times the median. The estimate and the capital may be far too high, and will move with the seed. ${cure}`
  ];
}
