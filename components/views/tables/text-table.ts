import {max} from "d3";
import {type Column, cellAt, type Row, type TableExhibit} from "../../exhibits/exhibit.ts";
import {formatNumber} from "../../format.ts";

const GAP = "  ";

/** A table as aligned plain text, for a terminal. Prose is folded at `width`. */
export function textTable(table: TableExhibit, width = 100): string {
  const headings = table.columns.map((column) => foldHeading(table, column));
  const depth = max(headings, (lines) => lines.length) || 1;
  const head = Array.from({length: depth}, (_, line) => [
    line === depth - 1 ? (table.rowHeading ?? "") : "",
    ...headings.map((lines) => `${lines[line - depth + lines.length] ?? ""} `)
  ]);
  const body = table.rows.map((row) => [labelOf(row), ...table.columns.map((column) => cellText(table, row, column))]);
  const widths = head[0].map((_, i) => max([...head, ...body], (cells) => cells[i].length) ?? 0);
  const isText = [true, ...table.columns.map((column) => holdsText(table, column))];
  const align = (cells: readonly string[]): string =>
    cells
      .map((cell, i) => (isText[i] ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))
      .join(GAP)
      .trimEnd();
  const doubted = table.rows.some((row) =>
    table.columns.some((column) => cellAt(table, row, column).mark === "doubtful")
  );
  const notes = [...(doubted ? [`! ${table.doubtMeans ?? "Carries a warning"}.`] : []), ...(table.notes ?? [])];
  const rule = widths.map((size) => "-".repeat(size)).join(GAP);
  return [
    printable(table.title),
    ...fold(table.caption ?? "", width),
    "",
    ...head.map(align),
    rule,
    ...table.rows.flatMap((row, i) => [
      ...(row.style === "total" ? [rule] : []),
      align(body[i]),
      ...fold(row.remark ?? "", width - 6).map((line) => `      ${line}`)
    ]),
    ...(notes.length > 0 ? ["", ...notes.flatMap((note) => fold(note, width))] : [])
  ].join("\n");
}

/** Text with control characters blanked, so that a name from a file cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

function labelOf({label, style}: Row): string {
  return `${style === "detail" ? "  " : ""}${printable(label)}`;
}

/** A trailing space keeps the digits in line with those of a negative in parentheses. */
function cellText(table: TableExhibit, row: Row, column: Column): string {
  const {value, format, mark} = cellAt(table, row, column);
  const text = typeof value === "number" ? formatNumber(value, format) : printable(value ?? "");
  return `${mark === "doubtful" ? "! " : ""}${text}${text.endsWith(")") ? "" : " "}`;
}

function holdsText(table: TableExhibit, column: Column): boolean {
  const kinds = new Set(table.rows.map((row) => typeof cellAt(table, row, column).value));
  return kinds.has("string") && !kinds.has("number");
}

function foldHeading(table: TableExhibit, column: Column): string[] {
  const width = Math.max(11, max(table.rows, (row) => cellText(table, row, column).length) ?? 0);
  return [...fold(column.group ?? "", width), ...fold(column.label, width)];
}

function fold(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(" ").filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
