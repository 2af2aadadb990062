import {range, sort} from "d3";
import {InputError} from "../../errors.ts";
import {isNotAvailable, isNumeric} from "../cells/numbers.ts";
import {isTotalLabel} from "../cells/read-table.ts";
import {cellAt, placeOf, quoted, type Sheet, sheetName, someOf, textOf} from "../cells/sheet.ts";
import {isoDate, parseDate} from "../periods/dates.ts";
import {
  type CurveOptions,
  type CurveReading,
  type CurveSource,
  parseTenor,
  realYields,
  saysReal
} from "./curve-source.ts";
import {bootstrapParYields} from "./par-yields.ts";
import {ratesAt} from "./rates.ts";

/** A quarter may end on a weekend or holiday, when no yields are published. */
const LONGEST_CLOSURE_DAYS = 5;

/** The US Treasury's daily par yields: a row a date, a column a tenor. Undefined for any other sheet. */
export function treasurySource(sheet: Sheet, options: CurveOptions): CurveSource | undefined {
  const header = sheet.rows
    .slice(0, 50)
    .findIndex((cells) => cells.filter(parseTenor).length >= 3 && cells.some((cell) => /\bdate\b/i.test(textOf(cell))));
  if (header < 0) return undefined;
  const headings = sheet.rows[header];
  const tenors = sort(
    headings.flatMap((cell, column) => (parseTenor(cell) ? [{column, maturity: parseTenor(cell) ?? 0}] : [])),
    ({maturity}) => maturity
  );
  // The Treasury's real yields start at five years, and its nominal ones at a month.
  if (
    tenors[0].maturity >= 5 ||
    [...sheet.rows.slice(0, header + 1).flat(), sheet.tab ?? "", sheet.file].some(saysReal)
  )
    throw realYields(sheet);
  const columns = tenors.map(({column}) => column);
  const dateColumn = headings.findIndex((cell) => /\bdate\b/i.test(textOf(cell)));
  const rows = range(header + 1, sheet.rows.length).filter(
    (row) => columns.some((column) => isNumeric(cellAt(sheet, row, column))) && !sheet.rows[row].some(isTotalLabel)
  );
  const dates = datesOf(sheet, rows, dateColumn);
  const choices = sort(new Set(dates)).reverse();

  function read(asked = ""): CurveReading {
    const date = nearestDate(sheet, choices, asked);
    const [row, twin] = rows.filter((_, i) => dates[i] === date);
    if (twin !== undefined)
      throw new InputError(`${sheetName(sheet)}: rows ${row + 1} and ${twin + 1} both give ${date}.`);
    if (sheet.rows[row].length > headings.length) {
      throw new InputError(`${sheetName(sheet)}, row ${row + 1} has more cells than there are headings.`);
    }
    const isGiven = (column: number): boolean =>
      cellAt(sheet, row, column) !== null && !isNotAvailable(cellAt(sheet, row, column));
    const given = tenors.filter(({column}) => isGiven(column));
    const {rates, warnings} = ratesAt(
      sheet,
      given.map(({column}) => [row, column]),
      options,
      true
    );
    const blank = columns.filter((column) => !isGiven(column)).map((column) => textOf(headings[column]));
    const why =
      asked === "" ? ", the latest in the file" : date === asked ? "" : `, the last day published by ${asked}`;
    return {
      curve: bootstrapParYields(given.map(({maturity}, i) => ({maturity, rate: rates[i]}))),
      date,
      notes: [`${sheetName(sheet)}: US Treasury par yields at ${date}${why}, bootstrapped to annual spot rates.`],
      warnings: [
        ...warnings,
        ...(blank.length > 0 ? [`${sheetName(sheet)}: ${date} has no yield for ${someOf(blank)}.`] : [])
      ]
    };
  }
  return {chosenBy: "date", choices, read};
}

/** The Treasury writes the month first. Only a date such as 25/06/2024 shows that a spreadsheet has rewritten them. */
function datesOf(sheet: Sheet, rows: readonly number[], column: number): string[] {
  const cells = rows.map((row) => cellAt(sheet, row, column));
  const dayFirst = cells.some(
    (cell) => /^\d\d?\./.test(textOf(cell)) || (!parseDate(cell, "mdy") && parseDate(cell, "dmy"))
  );
  return cells.map((cell, i) => {
    const date = parseDate(cell, dayFirst ? "dmy" : "mdy");
    if (date) return isoDate(date);
    throw new InputError(`${placeOf(sheet, rows[i], column)}: ${quoted(cell)} is not a date written like the others.`);
  });
}

function nearestDate(sheet: Sheet, newestFirst: readonly string[], asked: string): string {
  if (newestFirst.length === 0) throw new InputError(`${sheetName(sheet)} has headings but no yields.`);
  if (asked === "") return newestFirst[0];
  if (!/^\d{4}-\d\d-\d\d$/.test(asked) || !parseDate(asked, "mdy")) {
    throw new InputError(`The curve's date must be written as YYYY-MM-DD, but is ${quoted(asked)}.`);
  }
  const date = newestFirst.find((candidate) => candidate <= asked);
  if (date && Date.parse(asked) - Date.parse(date) <= LONGEST_CLOSURE_DAYS * 86_400_000) return date;
  throw new InputError(
    `${sheetName(sheet)} has no yields for ${asked}. It runs from ${newestFirst.at(-1)} to ${newestFirst[0]}.`
  );
}
