import {groups, range, sum} from "d3";
import {dayBefore, type Line, type Month, type Origin, type Triangle} from "./triangle.ts";

export interface AnnualLine {
  /** Origins of twelve months, at ages twelve months apart, with the latest diagonal on the valuation date. */
  readonly line: Line;
  /** What was regrouped. Empty for a line that was annual already. */
  readonly notes: readonly string[];
}

interface OriginYear extends Origin {
  /** The rows of the triangle that it gathers. */
  readonly rows: readonly number[];
}

/**
 * A line of any grain, in years that end on its valuation date. An origin period cannot be split, so one that is still
 * running at that date gives a first age below 12: accident years valued at 30 June are at 6, 18, 30 months.
 */
export function toAnnual(line: Line): AnnualLine {
  const {paid, incurred, premium} = line;
  const triangle = paid ?? incurred;
  if (!triangle || [paid, incurred].every((each) => !each || isAnnual(each))) {
    return {line, notes: triangle && triangle.ages[0] % 12 !== 0 ? [yearEndNote(triangle)] : []};
  }
  const years = originYears(triangle);
  return {
    line: {
      ...line,
      ...(paid && {paid: regroup(paid, years)}),
      ...(incurred && {incurred: regroup(incurred, years)}),
      ...(premium && {premium: years.map(({rows}) => totalOf(rows.map((row) => premium[row] ?? null)))})
    },
    notes: [yearEndNote(triangle), regroupingNote(triangle, years)]
  };
}

function isAnnual({origins, originMonths, ages, valuation}: Triangle): boolean {
  const yearly = ages.every((age, j) => age === ages[0] + 12 * j);
  return originMonths === 12 && yearly && origins.every(({start}) => (valuation - start - ages[0]) % 12 === 0);
}

/** The years, ending with the latest origin period, into which the origins are added up. */
export function originYears({origins, originMonths, valuation}: Triangle): OriginYear[] {
  if (originMonths === 12) return origins.map((origin, row) => ({...origin, rows: [row]}));
  const first = origins[0].start;
  const end = first + Math.ceil((valuation - first) / originMonths) * originMonths;
  const yearStart = (row: number): Month => end - 12 * Math.ceil((end - origins[row].start) / 12);
  return groups(range(origins.length), yearStart).map(([start, rows]) => ({
    label: start % 12 === 0 ? String(start / 12) : `Year to ${dayBefore(start + 12).slice(0, 7)}`,
    start,
    rows
  }));
}

function regroup({origins, ages, valuation, values}: Triangle, years: readonly OriginYear[]): Triangle {
  const lastAge = ages[ages.length - 1];
  const columns = new Map(ages.map((age, column) => [age, column]));
  // An origin past the last age shown has developed as far as the triangle can tell.
  const amountAt = (row: number, date: Month): number | null =>
    values[row][columns.get(Math.min(lastAge, date - origins[row].start)) ?? -1] ?? null;

  const oldestAge = valuation - years[0].start;
  const fullAge = Math.max(...years.map(({start, rows}) => origins[rows[rows.length - 1]].start - start + lastAge));
  const yearlyAges = range(((oldestAge - 1) % 12) + 1, Math.min(oldestAge + 1, fullAge + 12), 12);
  const cells = years.map(({start, rows}) =>
    yearlyAges
      .filter((age) => start + age <= valuation)
      .map((age) => totalOf(rows.map((row) => amountAt(row, start + age))))
  );
  const unobserved = Math.max(
    0,
    yearlyAges.findIndex((_, column) => cells.some((row) => (row[column] ?? null) !== null))
  );
  return {
    origins: years.map(({label, start}) => ({label, start})),
    originMonths: 12,
    ages: yearlyAges.slice(unobserved),
    valuation,
    values: cells.map((row) => row.slice(unobserved))
  };
}

/** A total with a part missing is itself missing. */
function totalOf(parts: readonly (number | null)[]): number | null {
  return parts.includes(null) ? null : sum(parts);
}

function yearEndNote({valuation}: Triangle): string {
  return `Development is measured in years that end on the valuation date, ${dayBefore(valuation)}.`;
}

function regroupingNote({originMonths}: Triangle, years: readonly OriginYear[]): string {
  const unused = "Amounts between those yearly dates are not used.";
  if (originMonths === 12) return unused;
  const short = years.filter(({rows}) => rows.length * originMonths < 12);
  const parts = short.map(({label, rows}) => ` ${label} holds only ${rows.length * originMonths} months of origins.`);
  return `The ${originMonths}-month origin periods are added up into years. ${unused}${parts.join("")}`;
}
