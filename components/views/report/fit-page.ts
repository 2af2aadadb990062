import {max, sum} from "d3";
import {type Column, cellAt, type Exhibit, type TableExhibit} from "../../exhibits/exhibit.ts";
import {formatNumber} from "../../format.ts";
import {FONT_SIZE, textWidth} from "../charts/axis.ts";

// In ems of a table's type, as report.css sets it on A4. A table of many columns is set smaller and tighter.
const ROOMY = {page: 58, padding: 1.35, label: 19};
const TIGHT = {page: 65, padding: 0.65, label: 13};
const MOST_ROOMY_COLUMNS = 7;
const WIDEST_TEXT = 9;

/** A table too wide for the page, as several that each repeat the row labels. */
export function fitPage(exhibit: Exhibit): Exhibit[] {
  if (exhibit.kind !== "table") return [exhibit];
  const parts = columnsByPage(exhibit);
  if (parts.length === 1) return [exhibit];
  return parts.map((columns, index) => {
    const last = index === parts.length - 1;
    const filled = exhibit.rows.filter((row) => columns.some((column) => cellAt(exhibit, row, column).value !== null));
    return {
      ...exhibit,
      id: index === 0 ? exhibit.id : `${exhibit.id}-part-${index + 1}`,
      title: `${exhibit.title} (part ${index + 1} of ${parts.length})`,
      columns,
      rows: index === 0 ? exhibit.rows : filled.map(({remark: _, ...row}) => row),
      notes: last ? exhibit.notes : undefined,
      warnings: last ? exhibit.warnings : undefined
    };
  });
}

function columnsByPage(table: TableExhibit): Column[][] {
  const labels = ems([table.rowHeading ?? "", ...table.rows.map(({label}) => label)]);
  const widths = new Map(table.columns.map((column) => [column, columnWidth(table, column)]));
  const fits = (columns: readonly Column[]): boolean => {
    const {page, padding, label} = columns.length > MOST_ROOMY_COLUMNS ? TIGHT : ROOMY;
    return (
      Math.min(label, labels) + sum(columns, (column) => widths.get(column)) + padding * (columns.length + 1) <= page
    );
  };
  const parts: Column[][] = [];
  for (let rest = [...table.columns]; rest.length > 0 || parts.length === 0; ) {
    const lastFitting = rest.findLastIndex((_, index) => fits(rest.slice(0, index + 1)));
    parts.push(rest.splice(0, Math.max(1, lastFitting + 1)));
  }
  return parts;
}

function columnWidth(table: TableExhibit, column: Column): number {
  const widths = table.rows.map((row) => {
    const {value, format} = cellAt(table, row, column);
    return typeof value === "number" ? ems([formatNumber(value, format)]) : Math.min(WIDEST_TEXT, ems([value ?? ""]));
  });
  return Math.max(ems(column.label.split(" ")), ...widths);
}

function ems(texts: readonly string[]): number {
  return (max(texts, textWidth) ?? 0) / FONT_SIZE;
}
