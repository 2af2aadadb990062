import {max, sum} from "d3";
import type {CellObject} from "write-excel-file/universal";
import {type Cell, type Column, cellAt, type Row, type TableExhibit} from "../../exhibits/exhibit.ts";
import {decimalsOf, type Format, formatNumber} from "../../format.ts";
import {exportedValue} from "./csv.ts";

export interface Worksheet {
  readonly data: (CellObject | null)[][];
  readonly columns: {width: number}[];
  readonly stickyRowsCount: number;
  /** By cell address, such as B7. */
  readonly formulas: ReadonlyMap<string, string>;
}

const WIDEST_COLUMN = 80;
const WIDEST_HEADING = 18;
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

/** A table laid out on a sheet: its title and caption, the headings, the figures, then its warnings and notes. */
export function worksheet(table: TableExhibit): Worksheet {
  const top = [
    [{...text(table.title), fontWeight: "bold" as const, fontSize: 13, height: 20}],
    [text(table.caption)],
    []
  ];
  const head = [...top, ...headingRows(table)];
  const foot = footnotes(table).map((note) => [text(note)]);
  const widths = columnWidths(table);
  const rows = [...head, ...table.rows.map((row) => bodyRow(table, row)), [], ...foot];
  return {
    data: rows.map((row) => row.map((cell, column) => cell && tallEnough(cell, widths[column]))),
    columns: widths.map((width) => ({width})),
    stickyRowsCount: head.length,
    formulas: formulasOf(table, head.length + 1)
  };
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
  const room = width * (cell.columnSpan ?? 1) - 3;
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
    Math.min(WIDEST_COLUMN, Math.max(10, 3 + (max(texts, ({length}) => length) ?? 0)));
  const shown = (row: Row, column: Column): string => {
    const {value, format} = cellAt(table, row, column);
    return typeof value === "number" ? formatNumber(value, format) : (value ?? "");
  };
  return [
    width([table.rowHeading ?? "", ...table.rows.map(({label}) => label)]),
    ...table.columns.map((column) => width([heading(column), ...table.rows.map((r) => shown(r, column))]))
  ];
}

function formulasOf(table: TableExhibit, firstRow: number): Map<string, string> {
  const address = (row: number, column: number): string => `${columnLetters(column + 1)}${firstRow + row}`;
  const resolve = (reference: string, rowKey: string, columnKey: string): string => {
    const row = table.rows.findIndex(({key}) => key === rowKey);
    const column = table.columns.findIndex(({key}) => key === columnKey);
    if (row < 0 || column < 0) throw new RangeError(`A formula in ${table.id} refers to ${reference}, which it lacks.`);
    return address(row, column);
  };
  const formulas = new Map<string, string>();
  for (const [r, row] of table.rows.entries()) {
    for (const [c, column] of table.columns.entries()) {
      const {formula, value} = cellAt(table, row, column);
      if (!formula || !Number.isFinite(value)) continue;
      formulas.set(address(r, c), formula.replace(/^=/, "").replace(/\[([^|\]]+)\|([^\]]+)\]/g, resolve));
    }
  }
  return formulas;
}

function columnLetters(index: number): string {
  return (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function numberFormat(format: Format): string {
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
