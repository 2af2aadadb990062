import {greatest, range} from "d3";
import {InputError} from "../../errors.ts";
import {describeRange, type TableColumn, type TableRow} from "../../parameter.ts";
import {sheetOfText} from "./delimited.ts";
import {type DecimalMark, detectDecimalMark, isDash, isNotAvailable, isNumeric, numberAt} from "./numbers.ts";
import {type Cell, cellAt, placeOf, quoted, type Sheet, sheetName, someOf, textOf, wordsOf} from "./sheet.ts";

export interface TableOptions {
  /** Other headings that mean a column, by its key. Its key and its label always do. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  readonly decimalMark?: DecimalMark | "auto";
  readonly encoding?: string;
}

export interface TableReading<Rows> {
  readonly rows: Rows;
  /** Where each row stood, such as "book.csv, row 7". */
  readonly places: readonly string[];
  readonly warnings: readonly string[];
}

type Header = {readonly sheet: Sheet; readonly row: number; readonly at: readonly number[]};

const ROWS_SEARCHED = 50;
/** The bare word, or with words such as "all years". "Total Care" is a name. */
const TOTAL =
  /^((grand |sub ?)?(totals?|sum|summe|gesamt)( (of|all|lines?|years?|origins?|book|paid|incurred|\d+))*|all( years| lines)?)$/;
const YES_OR_NO: Readonly<Record<string, RegExp>> = {yes: /^(y|true|1)$/, no: /^(n|false|0)$/};

export function isTotalLabel(cell: Cell): boolean {
  return typeof cell === "string" && TOTAL.test(wordsOf(cell));
}

/** Rows from pasted cells. With no heading row, the cells fill `columns` in order. */
export function readPastedTable(
  text: string,
  columns: readonly TableColumn[],
  options: TableOptions = {}
): TableReading<TableRow[]> {
  return readTable([sheetOfText(text, undefined, columns.length === 1 ? "\t" : undefined)], columns, options);
}

/** A pasted row, column or block of numbers, row by row. */
export function readPastedNumbers(text: string): {numbers: number[]; warnings: string[]} {
  const sheet = sheetOfText(text, undefined, /[\t\r\n]/.test(text.trim()) || isNumeric(text.trim()) ? "\t" : undefined);
  const rows = range(sheet.rows.findLastIndex((row) => row.length > 0) + 1);
  const {mark, warnings} = detectDecimalMark(sheet, rows, range(widthOf(sheet)));
  const numbers = rows.flatMap((row) =>
    range(Math.max(1, sheet.rows[row].length)).map((column) => numberAt(sheet, row, column, mark))
  );
  return {numbers, warnings};
}

/** Finds `columns` by their headings, in any order, beneath any titles, on whichever sheet has most of them. */
export function readTable(
  sheets: readonly Sheet[],
  columns: readonly TableColumn[],
  options: TableOptions = {}
): TableReading<TableRow[]> {
  const header = findHeader(sheets, columns, options);
  const {sheet, at} = header;
  const numeric = at.filter((column, i) => column >= 0 && columns[i].unit !== "text");
  const filled = range(header.row + 1, sheet.rows.length).filter((row) => sheet.rows[row].length > 0);
  const hasFigures = (row: number): boolean => numeric.some((column) => isNumeric(cellAt(sheet, row, column)));
  const isRemark = (row: number): boolean => numeric.length > 1 && sheet.rows[row].length === 1 && !hasFigures(row);
  const skipped = new Set(filled.filter((row) => isRemark(row) || sheet.rows[row].some(isTotalLabel)));
  const body = filled.filter((row) => !skipped.has(row));
  if (body.length === 0) throw new InputError(`${sheetName(sheet)} has no rows of figures.`);

  const given = options.decimalMark === "auto" ? undefined : options.decimalMark;
  const {mark, warnings} = given ? {mark: given, warnings: []} : detectDecimalMark(sheet, body, numeric);
  const leftOut = (what: string, names: string[]): string[] =>
    names.length === 0 ? [] : [`${sheetName(sheet)}: ${what} left out: ${someOf(names)}.`];
  const headings = sheet.rows[header.row] ?? [];
  const overlong = body.find((row) => sheet.rows[row].length > Math.max(headings.length, Math.max(...at) + 1));
  if (overlong !== undefined && sheet.delimiter) {
    throw new InputError(
      `${sheetName(sheet)}, row ${overlong + 1} has more cells than the table has columns. In CSV, a number with a comma needs quotation marks.`
    );
  }
  const readers = columns.map((column, i) => columnReader(header, body, column, at[i], mark));
  return {
    rows: body.map((row) => Object.fromEntries(columns.map(({key}, i) => [key, readers[i](row)])) as TableRow),
    places: body.map((row) => `${sheetName(sheet)}, row ${row + 1}`),
    warnings: [
      ...sheet.warnings,
      ...warnings,
      ...leftOut(
        "totals and notes were",
        Array.from(skipped, (row) => `row ${row + 1}`)
      ),
      ...leftOut(
        "columns that are not needed were",
        headings.filter((cell, i) => cell !== null && !at.includes(i)).map(quoted)
      )
    ]
  };
}

function findHeader(sheets: readonly Sheet[], columns: readonly TableColumn[], {aliases}: TableOptions): Header {
  const squeeze = (cell: Cell): string => wordsOf(cell).replaceAll(" ", "");
  const withoutUnit = (cell: Cell): string => squeeze(textOf(cell).replace(/[([].*/, ""));
  const locate = (row: readonly Cell[]): number[] =>
    columns.map(({key, label}) => {
      const names = [key, label, ...(aliases?.[key] ?? [])];
      const matching = (form: (cell: Cell) => string): number[] =>
        names.map((name) => row.findIndex((cell) => cell !== null && form(cell) === form(name)));
      return [...matching(squeeze), ...matching(withoutUnit)].find((column) => column >= 0) ?? -1;
    });
  const candidates = sheets.flatMap((sheet) =>
    sheet.rows
      .slice(0, ROWS_SEARCHED)
      .map((cells, row) => ({sheet, row, at: cells.some(isNumeric) ? [] : locate(cells)}))
  );
  const found = ({at}: Header): number => at.filter((column) => column >= 0).length;
  const best = greatest(candidates, found);
  if (!best || found(best) === 0) return withoutHeadings(sheets, columns);
  const missing = columns.filter((column, i) => best.at[i] < 0 && !isOptional(column));
  if (missing.length === 0) return best;
  throw new InputError(
    `${sheetName(best.sheet)}, row ${best.row + 1}: no column is headed ${missing.map(({label}) => quoted(label)).join(" or ")}.`
  );
}

function withoutHeadings(sheets: readonly Sheet[], columns: readonly TableColumn[]): Header {
  const sheet = sheets.find(({rows}) => rows.some((row) => row.length > 0)) ?? sheets[0];
  const first = sheet?.rows.find((row) => row.length > 0);
  if (first?.some(isNumeric) || (first && columns.every(({unit}) => unit === "text"))) {
    return {sheet, row: -1, at: range(columns.length)};
  }
  const labels = columns.map(({label}) => quoted(label)).join(", ");
  throw new InputError(`${sheet ? sheetName(sheet) : "The workbook"} has no row with the headings ${labels}.`);
}

function columnReader(
  {sheet, row: headerRow}: Header,
  body: readonly number[],
  column: TableColumn,
  at: number,
  mark: DecimalMark
): (row: number) => Cell {
  if (column.unit === "text") {
    return (row) => {
      const text = textOf(cellAt(sheet, row, at));
      const words = wordsOf(text);
      const option = column.options?.find((name) => wordsOf(name) === words || YES_OR_NO[wordsOf(name)]?.test(words));
      if (option !== undefined || !column.options || (text === "" && isOptional(column))) return option ?? text;
      throw new InputError(
        `${placeOf(sheet, row, at)}: ${column.label} must be one of ${column.options.filter(Boolean).join(", ")}, but is ${quoted(text)}.`
      );
    };
  }
  const read = (row: number): number | null => {
    const cell = cellAt(sheet, row, at);
    if (column.optional && (cell === null || isNotAvailable(cell))) return null;
    return isDash(cell) ? 0 : numberAt(sheet, row, at, mark);
  };
  const hasSign = (row: number): boolean => textOf(cellAt(sheet, row, at)).includes("%");
  // A workbook holds 65% as 0.65 whatever the heading says, so a heading's % counts only if the figures agree.
  const inPercent =
    column.unit === "rate" &&
    /%|percent/i.test(textOf(cellAt(sheet, headerRow, at))) &&
    (sheet.tab === undefined || body.some((row) => Math.abs(read(row) ?? 0) > 1.5));
  return (row) => {
    const written = read(row);
    const value = written !== null && inPercent && !hasSign(row) ? fromPercent(written) : written;
    if (value === null || (value >= column.min && value <= column.max)) return value;
    const hint = column.unit === "rate" && !hasSign(row) && !inPercent ? ` For ${value} percent, write ${value}%.` : "";
    throw new InputError(
      `${placeOf(sheet, row, at)}: ${column.label} must be ${describeRange(column)}, but is ${cellAt(sheet, row, at)}.${hint}`
    );
  };
}

function isOptional(column: TableColumn): boolean {
  return "optional" in column && column.optional === true;
}

export function fromPercent(value: number): number {
  return Number((value / 100).toPrecision(15));
}

function widthOf({rows}: Sheet): number {
  return rows.reduce((width, row) => Math.max(width, row.length), 0);
}
