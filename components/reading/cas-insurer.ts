import {group, max, min, range} from "d3";
import {InputError} from "../errors.ts";
import {LIMITS, pastLimit} from "../triangles/limits.ts";
import {annualTriangle, type Line} from "../triangles/triangle.ts";
import type {CasTable} from "./cas.ts";
import {detectDecimalMark, numberAt} from "./cells/numbers.ts";
import {cellAt, placeOf, sheetName, textOf} from "./cells/sheet.ts";
import {isYear} from "./periods/dates.ts";
import {MEASURES, type Measure} from "./reading.ts";

/** One insurer's business in one line of the CAS Loss Reserve Database. */
export interface CasInsurer {
  readonly group: string;
  readonly groupName: string;
  /** As the `LOB` column gives it, in a file of several lines. */
  readonly lineOfBusiness?: string;
  /** As known at the statement date: net earned premium, paid, and incurred less bulk reserves. */
  readonly line: Line & Required<Pick<Line, Measure | "premium">>;
  /** The whole squares, a row an accident year, with what happened later. Never give these to a model. */
  readonly outcome: Readonly<Record<Measure, readonly (readonly number[])[]>>;
  /** What the file should hold by the statement date and does not: "2003", or "2003 at lag 4". */
  readonly lacking: readonly string[];
}

interface Entry extends Readonly<Record<Measure, number>> {
  readonly row: number;
  readonly year: number;
  readonly lag: number;
  readonly premium: number;
}

/** One insurer's rows of one line, cut at the end of `year`. A row that is not there is a missing cell. */
export function insurerOf(
  table: CasTable,
  rows: readonly number[],
  year: number
): Omit<CasInsurer, "group" | "line"> & {readonly line: Omit<CasInsurer["line"], "name">} {
  const entries = entriesOf(table, rows);
  const firstYear = min(entries, (entry) => entry.year) ?? year;
  const lastYear = max(entries, (entry) => entry.year) ?? year;
  const lags = max(entries, ({lag}) => lag) ?? 1;
  const square = squareOf(table, entries, firstYear, lastYear, lags);
  const known = square
    .slice(0, Math.max(1, year - firstYear + 1))
    .map((own, i) => own.slice(0, year - firstYear + 1 - i));
  const [paid, incurred] = MEASURES.map((measure) =>
    annualTriangle(
      known.map((own) => own.map((entry) => entry?.[measure] ?? null)),
      firstYear
    )
  );
  const untilGap = (measure: Measure): number[][] =>
    square.map((own) =>
      own
        .filter((entry, j): entry is Entry => own.slice(0, j + 1).every(Boolean) && !!entry)
        .map((entry) => entry[measure])
    );
  const lacking = range(table.firstYear, Math.min(table.lastYear, year) + 1).flatMap((origin) => {
    const own = known[origin - firstYear] ?? [];
    if (!own.some(Boolean)) return String(origin);
    return own.flatMap((entry, j) => (entry ? [] : `${origin} at lag ${j + 1}`));
  });
  const lineOfBusiness = textOf(cellAt(table.sheet, rows[0], table.at.line));
  return {
    groupName: textOf(cellAt(table.sheet, rows[0], table.at.name)),
    ...(lineOfBusiness && {lineOfBusiness}),
    line: {paid, incurred, premium: known.map((own) => own.find(Boolean)?.premium ?? null)},
    outcome: {paid: untilGap("paid"), incurred: untilGap("incurred")},
    lacking
  };
}

function entriesOf({sheet, at}: CasTable, rows: readonly number[]): Entry[] {
  const {mark} = detectDecimalMark(sheet, rows, [at.paid, at.incurred, at.bulk, at.premium], {alike: true});
  return rows.map((row) => {
    const read = (column: number): number => numberAt(sheet, row, column, mark);
    const [year, lag] = [read(at.year), read(at.lag)];
    if (!isYear(year)) throw new InputError(`${placeOf(sheet, row, at.year)}: ${year} is not an accident year.`);
    if (!Number.isInteger(lag) || lag < 1) {
      throw new InputError(`${placeOf(sheet, row, at.lag)}: ${lag} is not a lag. Lags count 1, 2, 3 and so on.`);
    }
    if (lag > LIMITS.ages) throw pastLimit(sheetName(sheet), LIMITS.ages, "ages", "Check the lags.");
    return {
      row,
      year,
      lag,
      paid: read(at.paid),
      incurred: read(at.incurred) - read(at.bulk),
      premium: read(at.premium)
    };
  });
}

function squareOf(
  {sheet}: CasTable,
  entries: readonly Entry[],
  firstYear: number,
  lastYear: number,
  lags: number
): (Entry | undefined)[][] {
  if (lastYear - firstYear >= LIMITS.origins) {
    throw pastLimit(sheetName(sheet), LIMITS.origins, "origins", "Check the accident years.");
  }
  const byPlace = group(
    entries,
    ({year}) => year,
    ({lag}) => lag
  );
  return range(firstYear, lastYear + 1).map((year) =>
    range(1, lags + 1).map((lag) => {
      const [first, second] = byPlace.get(year)?.get(lag) ?? [];
      if (!second) return first;
      throw new InputError(
        `${sheetName(sheet)}: row ${first.row + 1} and row ${second.row + 1} both give ${year} at lag ${lag}.`
      );
    })
  );
}
