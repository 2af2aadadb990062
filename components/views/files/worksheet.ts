import {max, range, sum} from "d3";
import type {CellObject} from "write-excel-file/universal";
import {type Cell, type Column, cellAt, type Row, type TableExhibit} from "../../exhibits/exhibit.ts";
import {decimalsOf, type Format, formatNumber} from "../../format.ts";
import {holdsOnlyText} from "../tables/table.ts";
import {exportedValue} from "./csv.ts";

/** What one sheet holds, from the top. */
export interface SheetContents {
  readonly title?: string;
  readonly paragraphs?: readonly string[];
  readonly tables: readonly TableExhibit[];
}

export interface Worksheet {
  readonly data: (CellObject | null)[][];
  readonly columns: {width: number}[];
  readonly stickyRowsCount: number;
  readonly stickyColumnsCount: number;
  /** For each table, the row of its first figures, from 1. */
  readonly firstRows: readonly number[];
}

const WIDEST_COLUMN = 80;
const WIDEST_HEADING = 18;
/** In characters. On a sheet of several tables, words are set across this much, whatever the columns beneath them. */
const MEASURE = 125;
const WIDEST_LABEL = 46;
const NARROWEST_COLUMN = 10;
/** In points. */
const LINE_HEIGHT = 15;
const TALLEST_ROW = 409;
const HEADING = {fontWeight: "bold", wrap: true, alignVertical: "bottom", bottomBorderStyle: "thin"} as const;
const ROW_STYLES: Record<NonNullable<Row["style"]>, CellObject> = {
  heading: {fontWeight: "bold"},
  detail: {textColor: "#555555"},
  subtotal: {topBorderStyle: "thin"},
  total: {fontWeight: "bold", topBorderStyle: "thin"}
};
const MARK_STYLES: Record<NonNullable<Cell["mark"]>, CellObject> = {
  changed: {backgroundColor: "#FFF3CD"},
  selected: {backgroundColor: "#DCE9F9"},
  doubtful: {backgroundColor: "#FBE0DD"},
  excluded: {textDecoration: {strikethrough: true}}
};

/** Tables laid out one under another, each with its title and caption, its headings and figures, and its notes. */
export function worksheet({title, paragraphs = [], tables}: SheetContents): Worksheet {
  const alone = tables.length === 1 && title === undefined;
  const widths = alone ? columnWidths(tables[0]) : sharedWidths(tables);
  const across = (cell: CellObject, from = 0): CellObject =>
    alone ? cell : {...cell, wrap: true, alignVertical: "top", columnSpan: widths.length - from};
  const rows: (CellObject | null)[][] = [
    ...(title === undefined ? [] : [[{...text(title), fontWeight: "bold" as const, fontSize: 16, height: 24}]]),
    ...paragraphs.map((words) => [across(text(words))])
  ];
  const firstRows = tables.map((table) => {
    if (rows.length > 0) rows.push([]);
    const heading = {...text(table.title), fontWeight: "bold" as const, fontSize: 13, height: 20};
    rows.push([heading], [across(text(table.caption))], ...(alone ? [[]] : []), ...headingRows(table));
    const first = rows.length + 1;
    const last = table.columns.length;
    const stretched = (row: Row): CellObject[] =>
      bodyRow(table, row).map((cell, k, {length}) =>
        (row.remark && k === length - 1) || (k === last && endsInWords(table)) ? across(cell, k) : cell
      );
    rows.push(
      ...table.rows.map(stretched),
      ...(alone ? [[]] : []),
      ...footnotes(table).map((note) => [across(text(note))])
    );
    return first;
  });
  const room = ({columnSpan = 1}: CellObject, column: number): number => sum(widths.slice(column, column + columnSpan));
  return {
    data: rows.map((row) => withSpans(row.map((cell, column) => cell && tallEnough(cell, room(cell, column))))),
    columns: widths.map((width) => ({width})),
    stickyRowsCount: alone ? firstRows[0] - 1 : 0,
    stickyColumnsCount: alone ? 1 : 0,
    firstRows
  };
}

function endsInWords(table: TableExhibit): boolean {
  return table.columns.length > 0 && holdsOnlyText(table, table.columns[table.columns.length - 1]);
}

/** Wide enough for every table, with more columns where the words need them. */
function sharedWidths(tables: readonly TableExhibit[]): number[] {
  const each = tables.map((table) => columnWidths(table).slice(0, endsInWords(table) ? -1 : undefined));
  const widths = range(max(tables, ({columns}) => columns.length + 1) ?? 1).map((k) =>
    Math.min(WIDEST_LABEL, max(each, (own) => own[k]) ?? NARROWEST_COLUMN)
  );
  while (sum(widths) < MEASURE) widths.push(NARROWEST_COLUMN);
  return widths;
}

/** The library wants an empty cell under each part of a merged one. */
function withSpans(row: (CellObject | null)[]): (CellObject | null)[] {
  return [...row, ...new Array((row.at(-1)?.columnSpan ?? 1) - 1).fill(null)];
}

function headingRows(table: TableExhibit): (CellObject | null)[][] {
  const {rowHeading, columns} = table;
  const labels = columns.map((column): CellObject => {
    const figures = table.rows.some((row) => typeof cellAt(table, row, column).value === "number");
    return {...text(column.label), ...HEADING, align: figures ? "right" : "left"};
  });
  const groups = columns.map(({group}, index): CellObject | null => {
    if (!group || columns[index - 1]?.group === group) return null;
    const end = columns.findIndex((column, other) => other > index && column.group !== group);
    return {...text(group), ...HEADING, align: "center", columnSpan: (end < 0 ? columns.length : end) - index};
  });
  return [...(groups.some(Boolean) ? [[null, ...groups]] : []), [{...text(rowHeading), ...HEADING}, ...labels]];
}

function bodyRow(table: TableExhibit, row: Row): CellObject[] {
  const style = {alignVertical: "top" as const, ...(row.style && ROW_STYLES[row.style])};
  const cells = table.columns.map((column): CellObject => {
    const {value, format, mark} = cellAt(table, row, column);
    const shown = exportedValue(value);
    const content: CellObject =
      typeof shown === "number" ? {value: shown, format: numberFormat(format)} : {...text(shown), wrap: true};
    return {...content, ...style, ...(mark && MARK_STYLES[mark])};
  });
  if (row.remark) {
    const filled = cells.findLastIndex(({value}) => value !== undefined) + 1;
    cells.splice(filled, cells.length, {...text(row.remark), fontStyle: "italic", indent: 1});
  }
  return [{...text(row.label), ...style, wrap: true, indent: row.style === "detail" ? 1 : undefined}, ...cells];
}

/** Not every spreadsheet program fits a row to its wrapped text on opening. */
function tallEnough(cell: CellObject, width: number): CellObject {
  if (!cell.wrap || typeof cell.value !== "string") return cell;
  const room = width - 3;
  const lines = sum(cell.value.split("\n"), ({length}) => (length <= room ? 1 : Math.ceil((1.15 * length) / room)));
  return lines > 1 ? {...cell, height: Math.min(TALLEST_ROW, LINE_HEIGHT * lines)} : cell;
}

function footnotes(table: TableExhibit): string[] {
  const cellNotes = table.rows.flatMap((row) =>
    table.columns.flatMap((column) => {
      const {note, printed, format} = cellAt(table, row, column);
      const differs = printed && printed.status !== "matched";
      const paper = differs && `The paper prints ${formatNumber(printed.value, format)}. ${printed.explanation ?? ""}`;
      return [note, paper].flatMap((said) => (said ? [`${row.label}, ${column.label}: ${said}`.trim()] : []));
    })
  );
  return [...(table.warnings ?? []).map((warning) => `Warning: ${warning}`), ...(table.notes ?? []), ...cellNotes];
}

function columnWidths(table: TableExhibit): number[] {
  const heading = ({label}: Column): string => label.slice(0, WIDEST_HEADING);
  const width = (texts: readonly string[]): number =>
    Math.min(WIDEST_COLUMN, Math.max(NARROWEST_COLUMN, 3 + (max(texts, ({length}) => length) ?? 0)));
  const shown = (row: Row, column: Column): string => {
    const {value, format} = cellAt(table, row, column);
    return typeof value === "number" ? formatNumber(value, format) : (value ?? "");
  };
  return [
    width([table.rowHeading ?? "", ...table.rows.map(({label}) => label)]),
    ...table.columns.map((column) => width([heading(column), ...table.rows.map((r) => shown(r, column))]))
  ];
}

export function numberFormat(format: Format): string {
  const decimals = decimalsOf(format);
  const whole = format.unit === "plain" ? "0" : "#,##0";
  const digits = `${whole}${decimals > 0 ? `.${"0".repeat(decimals)}` : ""}${format.unit === "rate" ? "%" : ""}`;
  return `${digits}_);(${digits})`;
}

function text(value: string | null | undefined): CellObject {
  if (!value) return {};
  // The library looks strings up in a plain object, where "constructor" is already taken. It drops a control character.
  return {value: value in Object.prototype ? `${value}\u0001` : value, type: String};
}
