import {mean, range, sum} from "d3";
import type {Unavailable} from "../../errors.ts";
import {type CashFlow, midYearFlows} from "../../finance/cash-flows.ts";
import type {CasInsurer} from "../../reading/cas.ts";
import {listOf} from "../../reserving/describe.ts";
import {annualTriangle, type Line} from "../../triangles/triangle.ts";

/** What a model is shown, and what happened after. */
export interface Square {
  readonly line: Line;
  readonly premium: number;
  /** What all the origins had paid by the last age. */
  readonly outcome: number;
  /** The payments of each later calendar year, up to the last age. */
  readonly payments: readonly CashFlow[];
  /** The same origins, with one more diagonal. */
  readonly yearLater: Line;
}

/** In thousands of dollars a year. */
const LEAST_PANEL_PREMIUM = 500;

/** The latest `size` origins at their first `size` ages, or by default the whole square. */
export function squareOf({line, outcome, lacking}: CasInsurer, size?: number): Square | Unavailable {
  if (lacking.length > 0) return {unavailable: `The file has no rows of this insurer for ${listOf(lacking)}.`};
  const {origins, ages, valuation} = line.paid;
  if (size !== undefined && size > Math.min(origins.length, ages.length)) {
    return {unavailable: `The triangle has fewer than ${size} years.`};
  }
  const [skipped, width] = size === undefined ? [0, ages.length] : [origins.length - size, size];
  const [paid, incurred] = [outcome.paid, outcome.incurred].map((rows) =>
    rows.slice(skipped, origins.length).map((row) => row.slice(0, width))
  );
  if (paid.some((row) => row.length < width)) {
    return {
      unavailable: "The file does not hold every origin's paid amount at the last age, so there is no outcome to score."
    };
  }
  const firstYear = origins[skipped].start / 12;
  const premium = line.premium.slice(skipped);
  const cellsKnown = (origin: number, later: number): number => valuation / 12 + later - firstYear - origin;
  const cut = (rows: number[][], later: number): number[][] => rows.map((row, i) => row.slice(0, cellsKnown(i, later)));
  const lineAfter = (later: number): Line => ({
    ...line,
    paid: annualTriangle(cut(paid, later), firstYear),
    incurred: annualTriangle(cut(incurred, later), firstYear),
    premium
  });
  const paidAfter = (later: number): number => sum(cut(paid, later), (row) => row.at(-1));
  return {
    line: lineAfter(0),
    premium: sum(premium),
    outcome: paidAfter(width),
    payments: midYearFlows(range(width).map((year) => paidAfter(year + 1) - paidAfter(year))),
    yearLater: lineAfter(1)
  };
}

/** Null where the file does not say. */
export function outcomeOf(insurer: CasInsurer): number | null {
  const square = squareOf(insurer);
  return "outcome" in square ? square.outcome : null;
}

/** Complete, with every known amount and premium positive, and not tiny. The rule looks at no later amount. */
export function isInPanel(insurer: CasInsurer): boolean {
  const {paid, incurred, premium} = insurer.line;
  return (
    "outcome" in squareOf(insurer) &&
    [...paid.values, ...incurred.values, premium].flat().every((amount) => amount !== null && amount > 0) &&
    (mean(premium) ?? 0) >= LEAST_PANEL_PREMIUM
  );
}
