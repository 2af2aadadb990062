import Papa from "papaparse";
import {cellAt, type Exhibit, type Value} from "../../exhibits/exhibit.ts";
import {formatNumber} from "../../format.ts";
import {asTable} from "../charts/data.ts";

// Papa's own pattern misses text that begins with a space or runs over several lines.
const FORMULA_LIKE = /^(?:[\t\r]|\s*[=+\-@])/;

/** Rows as CSV, numbers unrounded. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(rows: readonly (readonly (Value | undefined)[])[]): string {
  const fields = rows.map((row) => row.map(exportedValue));
  return `${Papa.unparse(fields, {escapeFormulae: FORMULA_LIKE, newline: "\n"})}\n`;
}

/** One heading row, then the figures, with rates as decimals. A chart gives its points. */
export function exhibitCsv(exhibit: Exhibit): string {
  const table = asTable(exhibit);
  const remarked = table.rows.some(({remark}) => remark);
  const headings = table.columns.map(({group, label}) => (group ? `${group}: ${label}` : label));
  return toCsv([
    [table.rowHeading, ...headings, ...(remarked ? ["Remark"] : [])],
    ...table.rows.map((row) => [
      row.label,
      ...table.columns.map((column) => cellAt(table, row, column).value),
      ...(remarked ? [row.remark] : [])
    ])
  ]);
}

/** A value that a spreadsheet can hold: an infinite figure becomes the word that the page shows. */
export function exportedValue(value: Value | undefined): Value {
  return typeof value === "number" && !Number.isFinite(value) ? formatNumber(value) : (value ?? null);
}
