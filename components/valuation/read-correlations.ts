import {max, range} from "d3";
import {InputError} from "../errors.ts";
import {sheetOfText} from "../reading/cells/delimited.ts";
import {detectDecimalMark, isDash, isNumeric, numberAt} from "../reading/cells/numbers.ts";
import {type Cell, cellAt, placeOf, quoted, type Sheet, sheetName, textOf} from "../reading/cells/sheet.ts";
import {listOf} from "../reserving/describe.ts";
import {unknownName} from "../settings.ts";
import type {PairCorrelation} from "./correlations.ts";

export interface CorrelationReading {
  readonly correlations: readonly PairCorrelation[];
  /** How it was read, where that could be doubted. */
  readonly warnings: readonly string[];
}

/** A figure in the sheet, and the two lines that it stands for, as the sheet names them. */
interface Entry {
  readonly names: readonly [string, string];
  readonly row: number;
  readonly column: number;
}

/** A matrix pasted from a spreadsheet: see `readCorrelationSheet`. */
export function readPastedCorrelations(text: string, lines: readonly string[]): CorrelationReading {
  return readCorrelationSheet(sheetOfText(text, undefined, text.includes("\t") ? "\t" : undefined), lines);
}

/**
 * A whole matrix or either half, with the lines' names along the top, down the side, both, or neither, when they are in
 * the order of `lines`. Or rows of two names and a figure. Whether the figures agree is for `checkCorrelations`.
 */
export function readCorrelationSheet(sheet: Sheet, lines: readonly string[]): CorrelationReading {
  const rows = range(sheet.rows.length).filter((row) => sheet.rows[row].some(isNumeric));
  if (rows.length === 0) throw new InputError(`${sheetName(sheet)} holds no correlations.`, "correlations");
  const entries = listedEntries(sheet, rows) ?? matrixEntries(sheet, rows, lines);
  const {mark} = detectDecimalMark(sheet, rows, [...new Set(entries.map(({column}) => column))]);
  const lineOf = (name: string): string | undefined =>
    lines.find((line) => line === name) ?? lines.find((line) => line.toLowerCase() === name.toLowerCase());
  const isOwn = ({names: [a, b]}: Entry): boolean => a.toLowerCase() === b.toLowerCase();
  const inPercent = entries.some((entry) => isOwn(entry) && numberAt(sheet, entry.row, entry.column, mark) === 100);

  const found = new Map<string, PairCorrelation & {readonly place: string}>();
  for (const entry of entries) {
    const place = placeOf(sheet, entry.row, entry.column);
    const value = numberAt(sheet, entry.row, entry.column, mark) / (inPercent ? 100 : 1);
    if (isOwn(entry) && value !== 1)
      throw refusal(`${place}: a line's correlation with itself is 1, but this is ${value}.`);
    if (Math.abs(value) > 1) throw refusal(`${place}: a correlation is from -1 to 1, but this is ${value}.`);
    const pair = lines.filter((line) => entry.names.map(lineOf).includes(line));
    if (pair.length < 2) continue;
    const other = found.get(JSON.stringify(pair));
    if (other && Math.abs(other.value - value) > 1e-9) {
      throw refusal(`${place}: "${pair[0]}" with "${pair[1]}" is ${value} here, but ${other.value} at ${other.place}.`);
    }
    found.set(JSON.stringify(pair), other ?? {lines: [pair[0], pair[1]], value, place});
  }

  const named = [...new Set(entries.flatMap(({names}) => names))];
  const strangers = named.filter((name) => lineOf(name) === undefined);
  const absent = lines.filter((line) => !named.some((name) => lineOf(name) === line));
  if (strangers.length > 0 && absent.length > 0) {
    throw refusal(`${sheetName(sheet)}: ${unknownName("line", strangers[0], absent).message}`);
  }
  const missing = (lines.length * (lines.length - 1)) / 2 - found.size;
  const unnamed = !sheet.rows.some((cells) => cells.some((cell) => isName(cell) && lineOf(textOf(cell))));
  const warnings = [
    unnamed && `names no lines, so they are taken in the order ${listOf(lines, lines.length)}`,
    strangers.length > 0 && `also has ${listOf(strangers.map(quoted))}, which is not being valued`,
    missing > 0 && `has no figure for ${missing} of the pairs, which take the setting correlation`
  ].flatMap((doubt) => (doubt ? `${sheetName(sheet)} ${doubt}.` : []));
  return {correlations: [...found.values()].map(({place: _, ...pair}) => pair), warnings};
}

function listedEntries(sheet: Sheet, rows: readonly number[]): Entry[] | undefined {
  const filled = rows.map((row) => filledColumns(sheet, row));
  const isListed = rows.every((row, k) => {
    const [a, b, value, ...rest] = filled[k].map((column) => cellAt(sheet, row, column));
    return isName(a) && isName(b) && value !== undefined && rest.length === 0;
  });
  if (!isListed) return undefined;
  return rows.map((row, k) => {
    const [a, b, column] = filled[k];
    return {names: [textOf(cellAt(sheet, row, a)), textOf(cellAt(sheet, row, b))], row, column};
  });
}

function matrixEntries(sheet: Sheet, rows: readonly number[], lines: readonly string[]): Entry[] {
  const edge = Math.min(...rows.map((row) => filledColumns(sheet, row)[0]));
  const hasSide = rows.every((row) => isName(cellAt(sheet, row, edge)));
  const left = hasSide ? edge + 1 : edge;
  const top = range(rows[0]).findLast((row) => sheet.rows[row].filter(isName).length > 1);
  const side = hasSide ? rows.map((row) => textOf(cellAt(sheet, row, edge))) : undefined;
  const heading = top === undefined ? undefined : headingOf(sheet, top, left, side);
  // Words to the right of the square are remarks.
  const columnsOf = (row: number): number[] =>
    filledColumns(sheet, row).filter(
      (column) => column >= left && !(column >= left + rows.length && isName(cellAt(sheet, row, column)))
    );
  const size = max(rows, (row) => (columnsOf(row).at(-1) ?? 0) + 1 - left) ?? 0;
  const across = heading ?? side ?? lines;
  const down = side ?? across;
  if (size > across.length || down.length !== rows.length || (!heading && size !== across.length)) {
    throw refusal(
      `${sheetName(sheet)} has ${rows.length} rows of figures and ${size} columns, for ${across.length} lines. Give a row and a column for each line, with the ones on the diagonal.`
    );
  }
  return rows.flatMap((row, k) =>
    columnsOf(row).map((column) => ({names: [down[k], across[column - left]] as const, row, column}))
  );
}

/** R writes a heading with no corner cell, so that it starts above the names. */
function headingOf(sheet: Sheet, row: number, left: number, side: readonly string[] | undefined): string[] {
  const start = side && cellAt(sheet, row, left - 1) === side[0] ? left - 1 : left;
  return sheet.rows[row].slice(start, (filledColumns(sheet, row).at(-1) ?? 0) + 1).map(textOf);
}

function filledColumns({rows}: Sheet, row: number): number[] {
  return range(rows[row].length).filter((column) => rows[row][column] !== null && !isDash(rows[row][column]));
}

function isName(cell: Cell | undefined): boolean {
  return typeof cell === "string" && !isNumeric(cell) && !isDash(cell);
}

function refusal(message: string): InputError {
  return new InputError(message, "correlations");
}
