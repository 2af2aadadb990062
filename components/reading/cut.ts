import {max, min, pairs, sort} from "d3";
import {InputError} from "../errors.ts";
import {regularPart} from "../triangles/diagonals.ts";
import {dayBefore, type Month, type Triangle} from "../triangles/triangle.ts";
import {quoted} from "./cells/sheet.ts";
import {withEarlyDiagonal} from "./early-diagonal.ts";
import type {Entry, Grid} from "./grid.ts";
import {isMonthEnd, parseDate} from "./periods/dates.ts";
import {override, type ReadSettings} from "./read-options.ts";

/** A triangle of the file's own entries. Undefined is a blank. */
export interface Cut extends Omit<Triangle, "values"> {
  readonly entries: readonly (readonly (Entry | undefined)[])[];
  readonly warnings: readonly string[];
  /** Its future was filled in, and has been set aside. */
  readonly wasSquare?: boolean;
}

/** The month that a valuation date closes, given as text. Undefined if the text is blank. */
export function valuationOf({valuationDate}: Pick<ReadSettings, "valuationDate">): Month | undefined {
  if (valuationDate.trim() === "") return undefined;
  const date = parseDate(valuationDate.trim(), "dmy") ?? parseDate(valuationDate.trim(), "mdy");
  if (date && isMonthEnd(date)) return date.month + 1;
  throw new InputError(
    `${override("valuationDate")} must be the last day of a month, such as 2024-06-30, but is ${quoted(valuationDate)}.`,
    "valuationDate"
  );
}

/** Tells the future from the past: at the date given, or else at the latest figure. `name` opens any message. */
export function cutGrid(
  read: Grid,
  given: Month | undefined,
  name: string,
  earlierDiagonals: ReadSettings["earlierDiagonals"] = "auto"
): Cut {
  const {grid, warnings} = withEarlyDiagonal(read, given, name, earlierDiagonals);
  const figures = grid.rows.flatMap(({origin: {start}, entries}) =>
    [...entries].flatMap(([age, entry]) => (typeof entry === "number" ? [{start, age, date: start + age, entry}] : []))
  );
  const latest = max(figures, ({date}) => date);
  if (latest === undefined) throw new InputError(`${name} has no amount dated after its origin began.`);

  // Spreadsheets often show the future as zeros: then the youngest origin reaches the last age with nothing in it.
  const youngest = figures[figures.length - 1].start;
  const opening = youngest + (min(figures, ({age}) => age) ?? 0);
  const lastMovement = Math.max(opening, max(figures, ({date, entry}) => (entry === 0 ? undefined : date)) ?? 0);
  const isSquare =
    youngest > figures[0].start && latest === youngest + (max(figures, ({age}) => age) ?? 0) && latest > opening;
  const isPadded = isSquare && lastMovement < latest;
  if (given === undefined && isSquare) {
    warnings.push(
      isPadded
        ? `${name}: the zeros after ${dayBefore(lastMovement)} were taken as the future. If they are amounts, set ${override("valuationDate")}.`
        : `${name}: every origin reaches the last age, so the latest cell dates it ${dayBefore(latest)}. If some cells are projections or later outcomes, set ${override("valuationDate")}.`
    );
  }
  const valuation = given ?? (isPadded ? lastMovement : latest);

  // Lags and calendar years do not say when in the period the amounts were taken, so a given date settles it.
  const period = grid.development.openWithin ?? (earlierDiagonals === "same-month" ? 12 : 1);
  const shift = valuation <= latest ? (latest - valuation) % period : 0;
  const kept = figures.filter(({date}) => date - shift <= valuation);
  if (!kept.some(({date}) => date - shift === valuation)) {
    throw new InputError(
      `${name} has no diagonal at ${dayBefore(valuation)}: its latest is at ${dayBefore(latest)}. Choose the date of a diagonal, head the columns with the true ages, or set ${override("yearEnd")}. If the latest diagonal is at that date but headed as a year end, set ${override("earlierDiagonals")}.`,
      "valuationDate"
    );
  }
  if (shift > 0)
    warnings.push(
      `${name}: to fit ${dayBefore(valuation)}, every diagonal was taken ${shift} months before its period's end. If only the latest was, set ${override("earlierDiagonals", "year-ends")}.`
    );
  if (given !== undefined && kept.length < figures.length) {
    warnings.push(`${name}: ${figures.length - kept.length} cells after ${dayBefore(valuation)} were set aside.`);
  }
  const dashed = grid.rows.flatMap(({origin: {start}, entries}) =>
    [...entries].flatMap(([age, entry]) =>
      entry === "dash" && start >= kept[0].start && start + age - shift <= valuation ? age : []
    )
  );
  const ages = sort(new Set([...kept.map(({age}) => age), ...dashed].map((age) => age - shift)));
  if (ages[0] <= 0) throw new InputError(`${name}: at ${dayBefore(valuation)} its first age would not be positive.`);
  const rows = grid.rows.filter(({origin: {start}}) => start >= kept[0].start && start + ages[0] <= valuation);
  const cut = {
    origins: rows.map(({origin}) => origin),
    originMonths: grid.originMonths,
    ages,
    valuation,
    entries: rows.map(({origin, entries}) =>
      ages.filter((age) => origin.start + age <= valuation).map((age) => entries.get(age + shift))
    )
  };
  return {...cut, warnings: [...warnings, ...unevenAgeWarnings(regularPart(figuresOf(cut)), name)]};
}

/** The entries that are numbers, as they stand, which is enough to show where the diagonals lie. */
export function figuresOf({entries, ...frame}: Omit<Cut, "warnings">): Triangle {
  return {...frame, values: entries.map((row) => row.map((entry) => (typeof entry === "number" ? entry : null)))};
}

function unevenAgeWarnings({ages}: Triangle, name: string): string[] {
  const steps = pairs(ages, (a, b) => b - a);
  const gap = steps.findIndex((step) => step > Math.min(...steps));
  if (gap < 0) return [];
  return [`${name}: the ages are unevenly spaced, with no amounts between ${ages[gap]} and ${ages[gap + 1]} months.`];
}
