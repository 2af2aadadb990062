import {range, sort} from "d3";
import {InputError} from "../../errors.ts";
import {unknownName} from "../../settings.ts";
import {dayBefore} from "../../triangles/triangle.ts";
import {isNotAvailable, isNumeric} from "../cells/numbers.ts";
import {isTotalLabel} from "../cells/read-table.ts";
import {type Cell, cellAt, columnName, quoted, type Sheet, sheetName, someOf, textOf, wordsOf} from "../cells/sheet.ts";
import {closingDateIn} from "../periods/dates.ts";
import {isWord, says} from "../words/says.ts";
import {
  type CurveOptions,
  type CurveReading,
  type CurveSource,
  parseTenor,
  realYields,
  saysReal
} from "./curve-source.ts";
import {ratesAt, smallNumberAt} from "./rates.ts";

const TITLE_SAYS_PERCENT = /^\W*%\W*$|(\b(in|en) |\(|, )(%|per ?cent|prozent|pour ?cent)/i;
const MOST_MATURITIES = 2400;

/** EIOPA names each curve with a code such as EUR_31_12_2024_SWP_LLP_20, in the row beneath its area. */
const EIOPA_CODE = /^[A-Z]+_(\d\d?)_(\d\d?)_(\d{4})_/;

/** Spot rates by maturity: two columns, or a column for each of several curves as in EIOPA's workbook. */
export function spotSource(sheet: Sheet, options: CurveOptions): CurveSource | undefined {
  const isMaturity = (cell: Cell): boolean => isNumeric(cell) || parseTenor(cell) !== undefined;
  const codeRow = sheet.rows.slice(0, 20).findIndex((cells) => cells.some((cell) => EIOPA_CODE.test(textOf(cell))));
  const opening = (row: number): Cell => sheet.rows[row].find((cell) => cell !== null) ?? null;
  const first = sheet.rows.findIndex((cells, row) =>
    codeRow > 0 ? isMaturity(opening(row)) : cells.filter(isMaturity).length >= 2
  );
  if (first < 0) return undefined;
  const above = range(first - 1, Math.max(-1, first - 5), -1).filter(
    (row) => sheet.rows[row].filter(Boolean).length > 1
  );
  const names = (row: number): boolean => sheet.rows[row].some((cell) => says("maturity", cell) || says("rate", cell));
  const header = codeRow > 0 ? codeRow - 1 : (above.findLast(names) ?? above[0] ?? -1);
  const heading = (column: number): string => textOf(cellAt(sheet, header, column));

  const filled = range(Math.max(sheet.rows[first].length, sheet.rows[header]?.length ?? 0)).filter(
    (column) => isMaturity(cellAt(sheet, first, column)) || says("rate", heading(column))
  );
  const isRate = (column: number): boolean => says("rate", heading(column));
  const maturityColumn = filled.find((column) => says("maturity", heading(column)) && !isRate(column)) ?? filled[0];
  const others = filled.filter((column) => column !== maturityColumn);
  const columns = sort(others, (column) => !isRate(column));
  const choices = columns.map((column) => heading(column) || columnName(sheet, column));
  const rows = range(codeRow > 0 || header < 0 ? first : header + 1, sheet.rows.length).filter(
    (row) => filled.some((column) => isMaturity(cellAt(sheet, row, column))) && !sheet.rows[row].some(isTotalLabel)
  );
  if (columns.length === 0 || rows.length > MOST_MATURITIES) return undefined;

  function read(area = ""): CurveReading {
    const byHeading = area === "" && columns.length > 1 && columns.filter(isRate).length === 1;
    const column = columns[byHeading ? 0 : indexOfArea(sheet, choices, area)];
    if (says("notSpot", heading(column))) {
      throw new InputError(
        `${sheetName(sheet)}: the rates are headed ${quoted(heading(column))}. Give annually compounded spot rates.`
      );
    }
    if (
      [heading(column), ...sheet.rows.slice(0, Math.max(0, header)).flat(), sheet.tab ?? ""].some(saysReal) &&
      !/nominal/i.test(heading(column))
    )
      throw realYields(sheet);
    if (/\b(bps?|basis points?)\b/i.test(heading(column)))
      throw new InputError(`${sheetName(sheet)}: the rates are in basis points. Give them as decimals or percentages.`);
    const overlong = rows.find((row) => header >= 0 && sheet.rows[row].length > sheet.rows[header].length);
    if (overlong !== undefined && sheet.delimiter) {
      throw new InputError(`${sheetName(sheet)}, row ${overlong + 1} has more cells than there are headings.`);
    }
    const perYear = wordsOf(heading(maturityColumn))
      .split(" ")
      .some((word) => word.length > 1 && isWord("months", word))
      ? 12
      : 1;
    const maturityOf = (row: number): number =>
      parseTenor(cellAt(sheet, row, maturityColumn)) ?? smallNumberAt(sheet, row, maturityColumn) / perYear;
    const isGiven = (row: number): boolean =>
      maturityOf(row) !== 0 && cellAt(sheet, row, column) !== null && !isNotAvailable(cellAt(sheet, row, column));
    const given = sort(rows.filter(isGiven), maturityOf);
    const twin = given.findIndex((row, i) => i > 0 && maturityOf(row) === maturityOf(given[i - 1]));
    if (twin > 0)
      throw new InputError(
        `${sheetName(sheet)}: rows ${given[twin - 1] + 1} and ${given[twin] + 1} give the same maturity.`
      );
    if (given.length === 0) throw new InputError(`${sheetName(sheet)} has no rates under ${quoted(heading(column))}.`);

    const [, day, month, year] = EIOPA_CODE.exec(textOf(cellAt(sheet, codeRow, column))) ?? [];
    const own: CurveOptions = year ? {unit: "decimal"} : options;
    const {rates, warnings} = ratesAt(
      sheet,
      given.map((row) => [row, column]),
      own,
      heading(column).includes("%") ||
        says("percent", heading(column)) ||
        sheet.rows.slice(0, first).some((cells) => cells.some((cell) => TITLE_SAYS_PERCENT.test(textOf(cell))))
    );
    const titled = closingDateIn(
      [...sheet.rows.slice(0, first).map((cells) => cells.filter((cell) => typeof cell === "string").join(" "))].join(
        "; "
      )
    );
    const date = year
      ? `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`
      : titled === undefined
        ? undefined
        : dayBefore(titled);
    const what = year ? `EIOPA's spot rates for ${heading(column)} at ${date}` : `${given.length} annual spot rates`;
    const titles = year || says("spot", heading(column)) ? [] : sheet.rows.slice(0, Math.max(0, header)).flat();
    const unlike = titles.find((title) => says("notSpot", title) && !says("spot", title));
    const skipped = rows.filter((row) => !isGiven(row)).map((row) => `row ${row + 1}`);
    return {
      curve: given.map((row, i) => ({maturity: maturityOf(row), rate: rates[i]})),
      ...(date && {date}),
      notes: [`${sheetName(sheet)}: ${what}, to ${maturityOf(given[given.length - 1])} years.`],
      warnings: [
        ...warnings,
        ...(unlike
          ? [
              `${sheetName(sheet)}: the title is ${quoted(unlike)}, but the rates were taken as annually compounded spot rates.`
            ]
          : []),
        ...(byHeading
          ? [`${sheetName(sheet)}: ${quoted(choices[0])} was read, and not ${someOf(choices.slice(1))} (--curve-area).`]
          : []),
        ...(skipped.length > 0 ? [`${sheetName(sheet)}: left out, with no rate or no term: ${someOf(skipped)}.`] : [])
      ]
    };
  }
  return {chosenBy: "area", choices, read};
}

function indexOfArea(sheet: Sheet, choices: readonly string[], area: string): number {
  if (area === "" && choices.length === 1) return 0;
  if (area === "") {
    throw new InputError(
      `${sheetName(sheet)} holds ${choices.length} curves. Choose one (--curve-area): ${someOf(choices)}.`
    );
  }
  const index = choices.findIndex((choice) => wordsOf(choice) === wordsOf(area));
  if (index >= 0) return index;
  throw new InputError(`${sheetName(sheet)}: ${unknownName("curve", area, choices).message}`);
}
