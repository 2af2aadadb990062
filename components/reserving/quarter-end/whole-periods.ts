import type {Line, Triangle} from "../../triangles/triangle.ts";
import {formatAmount} from "../describe.ts";

/** The share of an origin period that has passed at the valuation date. */
export function earnedShare({origins, originMonths, valuation}: Triangle, row: number): number {
  return Math.min(1, (valuation - origins[row].start) / originMonths);
}

/** The line as a model is handed it. The mark keeps a model that calls another from being cut to the earned part twice. */
export function inWholePeriods(line: Line): Line {
  const {paid, incurred, premium} = line;
  const triangle = paid ?? incurred;
  if (!triangle || earnedShare(triangle, triangle.origins.length - 1) === 1) return line;
  return {
    ...line,
    ...(paid && {paid: {...paid, wholePeriods: true}}),
    ...(incurred && {incurred: {...incurred, wholePeriods: true}}),
    ...(premium && {premium: wholePremiums(line).premium})
  };
}

/**
 * Premiums for whole origin periods. Files give a part-earned origin's either to date or for the whole period, so it
 * is taken for whichever is nearer, in ratio, to the premium of the origin before. With none before, it is to date.
 */
export function wholePremiums(line: Line): {premium: readonly (number | null)[]; notes: string[]} {
  const {premium = []} = line;
  const triangle = line.paid ?? line.incurred;
  const last = premium.length - 1;
  const given = premium[last];
  const earned = triangle && given ? earnedShare(triangle, last) : 1;
  if (!triangle || !given || earned === 1) return {premium, notes: []};
  const isWhole = given > Math.sqrt(earned) * (premium[last - 1] || Infinity);
  const how = isWhole
    ? `that of the whole period, as it is near the one before, so ${formatAmount(given * earned)} is earned`
    : "earned to date";
  return {
    premium: premium.with(last, isWhole ? given : given / earned),
    notes: [`The premium of ${triangle.origins[last].label}, ${formatAmount(given)}, is taken as ${how}.`]
  };
}
