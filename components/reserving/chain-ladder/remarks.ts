import {formatNumber} from "../../format.ts";
import {dayBefore, type Line} from "../../triangles/triangle.ts";
import {needsTailWarnings} from "../../triangles/triangle-warnings.ts";
import {listOf} from "../describe.ts";
import type {Judgment} from "../judgment.ts";
import {nameLinks} from "./links.ts";
import {isAllZero, type LossKind, type ProjectedOrigin, type Projection} from "./projection.ts";

/** What a reader must know of a line's triangle, whether or not any model can be fitted to it. */
export function lineWarnings(line: Line, judgment: Judgment = {}): string[] {
  const triangle = line[judgment.basis ?? "paid"] ?? line.incurred;
  return !triangle || judgment.tail ? [] : needsTailWarnings(triangle);
}

/** The conventions and every judgment behind a projection. */
export function projectionNotes(projection: Projection, kind: LossKind, judgment: Judgment): string[] {
  const {triangle, links, origins, period, tail} = projection;
  const excluded = links.flatMap(({age, nextAge, pairs}) =>
    pairs.filter(({status}) => status === "excluded").map(({row}) => `${origins[row].label} at ${age}-${nextAge}`)
  );
  const factor = (value: number): string => formatNumber(value, {unit: "factor", decimals: 4});
  const selected = links.flatMap(({age, nextAge, selected, average}) =>
    selected === undefined
      ? []
      : [`${factor(selected)} at ${age}-${nextAge} months${average ? ` (average ${factor(average)})` : ""}`]
  );
  const inTail = origins.filter(({column, latestColumn, toDate}) => toDate !== 0 && column > latestColumn);
  return [
    `Chain ladder on the ${kind} triangle, with factors weighted by volume over ${yearsAveraged(judgment)}.`,
    `Payments fall in the middle of each ${period === 12 ? "year" : `${period}-month period`} after ${dayBefore(triangle.completedFrom ?? triangle.valuation)}.`,
    excluded.length > 0 &&
      `Link ratios excluded from the factors and their variances: ${listOf(excluded, Infinity)} months.`,
    selected.length > 0 &&
      `Selected factors: ${listOf(selected, Infinity)}. The spread about each is that of the data.`,
    ...(tail?.notes ?? []),
    inTail.length > 0 &&
      `The part of the tail that falls before the valuation date is taken as already ${kind} for ${labelsOf(inTail)}.`,
    judgment.payoutPattern &&
      kind === "paid" &&
      "The payout pattern is not applied: a paid triangle gives its own timing."
  ].filter((note) => typeof note === "string");
}

export function projectionWarnings(
  {triangle, links, linksAhead, origins, tail}: Projection,
  {selections = []}: Judgment
): string[] {
  const isUnselected = ({label}: ProjectedOrigin): boolean => !selections.some(({origin}) => origin === label);
  const empty = origins.filter(({latestColumn}) => latestColumn < 0).filter(isUnselected);
  const open = origins.filter(({latestColumn}) => latestColumn >= 0 && latestColumn < links.length);
  const zero = open.filter(({toDate}) => toDate === 0).filter(isUnselected);
  const negative = open.filter(({toDate}) => toDate < 0);
  const stale = open.filter(({start, column}) => start + triangle.ages[column] < triangle.valuation);
  const unseen = linksAhead.filter((link) => link.selected === undefined && isAllZero(link));
  return [
    empty.length > 0 && `There are no amounts for ${labelsOf(empty)}, so nothing is reserved there. Fill them in.`,
    zero.length > 0 &&
      `The latest amount is zero for ${labelsOf(zero)}, so the chain ladder reserves nothing there. If claims are expected, select Bornhuetter-Ferguson, Cape Cod or an ultimate.`,
    negative.length > 0 &&
      `The latest amount is negative for ${labelsOf(negative)}, and is developed as it stands. Check it.`,
    stale.length > 0 &&
      `The latest amount is older than the valuation date for ${labelsOf(stale)}. Development expected since then is counted as still to come. Fill in the latest diagonal.`,
    unseen.length > 0 &&
      `Only zeros have reached ${nameLinks(unseen)}, so no development is assumed there. Select factors if some is expected.`,
    ...(tail?.warnings ?? [])
  ].filter((warning) => warning !== false);
}

/** Warns where leaving ratios out has more than halved the scatter, given as a share of that of all the ratios. */
export function narrowedScatterWarnings(share: number): string[] {
  if (!(share < 0.5)) return [];
  return [
    `The link ratios that are left scatter only ${formatNumber(share, {unit: "rate", decimals: 0})} as much as all of them do, and the standard error falls with that. Unless those left out cannot recur, keep them and select the factors instead.`
  ];
}

export function yearsAveraged({latestYears}: Judgment): string {
  if (latestYears === undefined) return "all years";
  return latestYears === 1 ? "the latest year" : `the latest ${latestYears} years`;
}

function labelsOf(origins: readonly ProjectedOrigin[]): string {
  return listOf(origins.map(({label}) => label));
}
