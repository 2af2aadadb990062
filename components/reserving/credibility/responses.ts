import {mean, sum} from "d3";
import type {Cells, CredibilityData, DataOrigin} from "./data.ts";
import type {Patterns} from "./patterns.ts";
import type {Structure} from "./structure.ts";

/** An origin's rough ultimate is at least this share of what its premium leads one to expect. */
const LEAST_ULTIMATE = 0.1;
const GREATEST_SIZE_RATIO = 10;

/** One origin's cells on the model's scale, less their prior means. A cell that is not known is NaN. */
export interface Responses {
  readonly paid: Float64Array;
  readonly incurred: Float64Array;
  /** Multiplies the origin's own variances: a small origin is noisier. */
  readonly noisiness: number;
  /** The amount paid by age d is `scale[d] · exp(response / (1 + κ)) − shift[d]`. */
  readonly scale: Float64Array;
  readonly shift: Float64Array;
}

/**
 * The scale is a softened logarithm, log E + (1 + κ) log((x / E + κ) / (1 + κ)), where E is the cell's Cape Cod
 * estimate. Near E it is log x, and at zero it is finite.
 */
export function responsesOf(data: CredibilityData, patterns: Patterns, structure: Structure): Responses[] {
  const {origins, hasIncurred} = data;
  const {gap, toPay, toReport, unpaidShare} = patterns;
  const {softness, sizePower, drift, paidPattern} = structure;
  const reported = toReport.map((log) => Math.exp(-log));
  const paidShare = hasIncurred ? reported.map((share, d) => share * Math.exp(-gap[d])) : reported;
  const latest = origins.map((origin) => latestOf(origin, paidShare, reported));
  const lossRatio = sum(latest, ({amount}) => amount) / sum(latest, ({share}, w) => share * origins[w].premium) || 1;
  const incurredMean = unpaidShare.map((share) => -drift * share);
  const paidMean = hasIncurred ? incurredMean.map((log, d) => log - gap[d]) : toPay.map((log) => -paidPattern * log);
  const typicalPremium = Math.exp(mean(origins, ({premium}) => Math.log(premium)) ?? 0);

  return origins.map(({paid, incurred, premium}, w) => {
    const expected = lossRatio * premium;
    const ultimate = Math.max(LEAST_ULTIMATE * expected, latest[w].amount + (1 - latest[w].share) * expected);
    const centreOf = (shares: readonly number[], means: readonly number[], d: number): number =>
      Math.log((ultimate * shares[d]) / expected) - means[d];
    const softened = (cells: Cells, shares: readonly number[], means: readonly number[]): Float64Array =>
      Float64Array.from(shares, (share, d) => {
        const ratio = (cells[d] ?? Number.NaN) / (ultimate * share);
        return centreOf(shares, means, d) + (1 + softness) * Math.log((ratio + softness) / (1 + softness));
      });
    const size = Math.min(GREATEST_SIZE_RATIO, Math.max(1 / GREATEST_SIZE_RATIO, premium / typicalPremium));
    return {
      paid: softened(paid, paidShare, paidMean),
      incurred: softened(incurred, reported, incurredMean),
      noisiness: size ** -sizePower,
      scale: Float64Array.from(
        paidShare,
        (share, d) => ultimate * share * (1 + softness) * Math.exp(-centreOf(paidShare, paidMean, d) / (1 + softness))
      ),
      shift: Float64Array.from(paidShare, (share) => ultimate * share * softness)
    };
  });
}

/** The latest amount, incurred for choice, and the share of the ultimate that the pattern puts there. */
function latestOf(
  {paid, incurred}: DataOrigin,
  paidShare: readonly number[],
  reported: readonly number[]
): {amount: number; share: number} {
  const [p, i] = [paid, incurred].map((cells) => cells.findLastIndex((amount) => amount !== null));
  if (i >= 0 && i >= p) return {amount: incurred[i] as number, share: reported[i]};
  return p >= 0 ? {amount: paid[p] as number, share: paidShare[p]} : {amount: 0, share: 0};
}
