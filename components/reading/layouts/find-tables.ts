import {range} from "d3";
import {InputError} from "../../errors.ts";
import {LIMITS, pastLimit} from "../../triangles/limits.ts";
import {isNumeric} from "../cells/numbers.ts";
import {isTotalLabel} from "../cells/read-table.ts";
import {
  type Cell,
  cellAt,
  columnName,
  placeOf,
  quoted,
  rowName,
  type Sheet,
  sheetName,
  someOf,
  textOf,
  wordsOf
} from "../cells/sheet.ts";
import {parseCount} from "../periods/development.ts";
import {isOriginNumber} from "../periods/origins.ts";
import {looksLikePeriod} from "../periods/period-labels.ts";
import type {ReadSettings} from "../read-options.ts";
import {longHeader} from "./long.ts";
import {checkChosenColumns, type Header, type Table} from "./table.ts";
import {isOriginHeading, measureIn, PRIOR} from "./vocabulary.ts";
import {wideHeaders} from "./wide.ts";

/** Rows that are not data before the search for a heading row is given up. */
const PATIENCE = 1000;
const TITLE_ROWS = 8;

/** The tables on a sheet, whether stacked or side by side, among titles, notes and totals. */
export function findTables(sheet: Sheet, settings: ReadSettings): Table[] {
  const upright = settings.layout === "transposed" ? [] : tablesIn(sheet, settings);
  const mayTurn = settings.layout === "transposed" || (settings.layout === "auto" && upright.length === 0);
  return mayTurn && sheet.rows.length <= PATIENCE ? tablesIn(transpose(sheet), {...settings, layout: "wide"}) : upright;
}

function tablesIn(sheet: Sheet, settings: ReadSettings): Table[] {
  const blocks: {headers: Header[]; top: number; rows: number[]; strays: number[]}[] = [];
  const periodCells = new Map<Cell, boolean>();
  const isOrigin = (cell: Cell, numbered: boolean): boolean => {
    if (numbered) return isOriginNumber(cell);
    if (!periodCells.has(cell)) periodCells.set(cell, looksLikePeriod(cell));
    return periodCells.get(cell) === true;
  };
  let [lastData, idle] = [-1, 0];
  for (const [row, cells] of sheet.rows.entries()) {
    if (cells.length === 0) continue;
    const block = blocks.at(-1);
    if (block?.headers.some(({origin, numbered}) => isOrigin(cells[origin] ?? null, numbered))) {
      block.rows.push(row);
      [lastData, idle] = [row, 0];
      continue;
    }
    // Files that were joined end to end repeat their heading row.
    const isLong = block?.headers[0].development !== undefined;
    if (block && isLong && row === lastData + 1 && cells.join() === sheet.rows[block.headers[0].row].join()) continue;
    if (++idle > PATIENCE && block) throw notAnOrigin(sheet, block.strays[0] ?? row, block.headers[0].origin);
    if (idle > PATIENCE) break;
    const headers = headersAt(
      sheet,
      row,
      settings,
      block !== undefined && row === Math.max(lastData, block.headers[0].row) + 1
    );
    if (headers.length > 0) blocks.push({headers, top: lastData + 1, rows: [], strays: []});
    else block?.strays.push(row);
  }
  return blocks.flatMap(({headers, top, rows, strays}, b) => {
    checkChosenColumns(sheet, headers[0].row, settings);
    const end = blocks[b + 1]?.headers[0].row;
    const rowWarnings = strayRowWarnings(
      sheet,
      headers[0],
      rows,
      strays.filter((row) => row + 1 !== end)
    );
    const warnings = [...rowWarnings, ...unusedColumnWarnings(sheet, headers, rows)];
    return headers.flatMap((header, i) => {
      const own = headers.length > 1 ? rows.filter((row) => cellAt(sheet, row, header.origin) !== null) : rows;
      const [from, to] = [headers[i - 1], headers[i + 1] && header].map(
        (left) => left && Math.max(...left.amounts[0].columns) + 1
      );
      const titles = titlesAbove(sheet, header.row, top, b === 0, from, to);
      return own.length === 0 ? [] : [{...header, sheet, rows: own, titles, warnings: i === 0 ? warnings : []}];
    });
  });
}

function headersAt(sheet: Sheet, row: number, settings: ReadSettings, amidData: boolean): Header[] {
  const cells = sheet.rows[row];
  if (cells.length > 20 * LIMITS.ages) throw pastLimit(sheetName(sheet), LIMITS.ages, "ages", "Use longer periods.");
  const first = cells.find((cell) => cell !== null) ?? null;
  if (isTotalLabel(first) || PRIOR.test(wordsOf(first))) return [];
  const wide = settings.layout === "long" ? [] : wideHeaders(sheet, row, settings);
  if (wide.length > 0) {
    // Amid the data, a row of small amounts with a misspelt origin could pass for ages.
    const corner = cellAt(sheet, row, wide[0].origin);
    return amidData && !isOriginHeading(corner) && !measureIn(corner) ? [] : wide;
  }
  const long = longHeader(sheet, row, settings);
  return long && (settings.layout !== "wide" || long.amounts.length === 0) ? [long] : [];
}

/** Figures with no origin are refused amid the data. Beneath it they are totals or factors, and are left out. */
function strayRowWarnings(sheet: Sheet, header: Header, rows: readonly number[], strays: readonly number[]): string[] {
  const columns = [...header.amounts.flatMap((amounts) => amounts.columns), header.premium ?? -1];
  const withFigures = strays.filter((row) => columns.some((column) => isNumeric(cellAt(sheet, row, column))));
  const names = withFigures.map((row) => {
    const label = sheet.rows[row].find(isTotalLabel) ?? cellAt(sheet, row, header.origin);
    const expected = isTotalLabel(label) || PRIOR.test(wordsOf(label));
    const last = rows.at(-1) ?? Infinity;
    const continues =
      row === last + 1 &&
      ((/\d\d/.test(textOf(label)) && !/\p{L}{3}/u.test(textOf(label))) || isCell(sheet, header, row));
    if (!expected && (row < last || continues)) throw notAnOrigin(sheet, row, header.origin);
    return `${rowName(sheet, row)}${label === null ? "" : ` (${quoted(label)})`}`;
  });
  return names.length === 0 ? [] : [`${sheetName(sheet)}: left out, as not an origin period: ${someOf(names)}.`];
}

function isCell(sheet: Sheet, {development}: Header, row: number): boolean {
  return development !== undefined && cellAt(sheet, row, development) !== null;
}

function notAnOrigin(sheet: Sheet, row: number, column: number): InputError {
  const cell = cellAt(sheet, row, column);
  const fault = cell === null ? "the origin is blank" : `${quoted(cell)} is not an origin period`;
  return new InputError(
    `${placeOf(sheet, row, column)}: ${fault}. Write it as 2021, 2021Q3, 2021-H1, 202110, or the first or last day of a month.`
  );
}

function unusedColumnWarnings(sheet: Sheet, headers: readonly Header[], rows: readonly number[]): string[] {
  const [{row: headerRow, development}] = headers;
  const headings = sheet.rows[headerRow];
  const runs = headers.flatMap(({amounts}) => amounts.map(({columns}) => columns));
  const used = new Set([
    ...runs.flat(),
    ...headers.flatMap((h) => [h.origin, h.development, h.premium, h.measure, ...h.lines])
  ]);
  const firstFigure = new Map<number, number>();
  for (const row of rows) {
    for (const [column, cell] of sheet.rows[row].entries()) {
      if (cell !== null && !used.has(column) && !firstFigure.has(column) && isNumeric(cell))
        firstFigure.set(column, row);
    }
  }
  const names = Array.from(firstFigure, ([column, row]) => {
    const heading = headings[column] ?? null;
    if (column === headings.length && sheet.delimiter === "," && !sheet.transposed) {
      throw new InputError(
        `${placeOf(sheet, row, column)}: the row has more figures than there are headings. Head the column, or put quotation marks around numbers that hold commas.`
      );
    }
    if (development === undefined && runs.some((run) => standsAmongAges(column, run, headings))) {
      throw new InputError(
        `${placeOf(sheet, headerRow, column)}: ${quoted(heading)} stands among the ages, but is not one.`
      );
    }
    return columnName(sheet, column) + (heading === null ? "" : ` (${quoted(heading)})`);
  });
  return names.length === 0 ? [] : [`${sheetName(sheet)}: figures were not used from ${someOf(names)}.`];
}

/** Between two ages, or where 12 should be before 24 and 36. */
function standsAmongAges(column: number, ages: readonly number[], headings: readonly Cell[]): boolean {
  const [first, second] = ages.slice(0, 2).map((age) => parseCount(headings[age])?.value ?? 0);
  if (column === ages[0] - 1) return first > 0 && 2 * (second - first) === first;
  return ages[0] < column && column < ages[ages.length - 1];
}

/** Beneath another table, only the nearest run of text rows is a title: the rest are that table's notes. */
function titlesAbove(sheet: Sheet, row: number, top: number, isFirst: boolean, from?: number, to?: number): string[] {
  const textIn = (cells: readonly Cell[]): string => cells.filter((cell) => typeof cell === "string").join(" ");
  if (sheet.transposed)
    return [textIn(sheet.rows[row].slice(0, TITLE_ROWS).filter((cell) => !/\d/.test(textOf(cell))))];
  const above = range(row - 1, Math.max(top, row - TITLE_ROWS) - 1, -1).map((r) =>
    textIn(sheet.rows[r].slice(from, to))
  );
  const nearest = above.findIndex(Boolean);
  const gap = isFirst ? -1 : above.indexOf("", nearest);
  return above.slice(0, gap < 0 ? undefined : gap).filter((text) => text !== "" && !isTotalLabel(text));
}

function transpose(sheet: Sheet): Sheet {
  const width = Math.min(PATIENCE, Math.max(0, ...sheet.rows.map((row) => row.length)));
  const rows = range(width).map((column) => {
    const cells = sheet.rows.map((row) => row[column] ?? null);
    return cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1);
  });
  return {...sheet, rows, transposed: true};
}
