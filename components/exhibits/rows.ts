import {InputError} from "../errors.ts";
import {type Format, formatNumber} from "../format.ts";
import {unknownName} from "../settings.ts";
import {type ChartExhibit, cellAt, type Exhibit, type TableExhibit, type Value} from "./exhibit.ts";

export type PlainRow = Record<string, Value>;

/**
 * An exhibit's figures as plain objects with the same fields, for Plot, arquero or Inputs.table. A table gives `key`,
 * `label`, `style` and a field for each column's key; a chart gives `series`, `mark` and its points' fields. A blank is null.
 */
export function rowsOf(exhibit: Exhibit): PlainRow[] {
  return exhibit.kind === "table" ? tableRows(exhibit) : chartRows(exhibit);
}

function tableRows(table: TableExhibit): PlainRow[] {
  return table.rows
    .filter(({style}) => style !== "heading")
    .map((row) => ({
      key: row.key,
      label: row.label,
      style: row.style ?? null,
      ...Object.fromEntries(table.columns.map((column) => [column.key, cellAt(table, row, column).value]))
    }));
}

function chartRows({layers}: ChartExhibit): PlainRow[] {
  const fields = new Set(layers.flatMap(({points}) => points.flatMap((point) => Object.keys(point))));
  return layers.flatMap(({name, mark, points}) =>
    points.map((point) => ({
      series: name ?? null,
      mark,
      ...Object.fromEntries([...fields].map((field) => [field, (point as PlainRow)[field] ?? null]))
    }))
  );
}

/** A table's cell as the table prints it, for quoting in prose. A cell that is missing or blank is an error. */
export function quote(table: TableExhibit, rowKey: string, columnKey: string, format?: Format): string {
  const [row, column] = [keyed(table.rows, "row", rowKey), keyed(table.columns, "column", columnKey)];
  const cell = cellAt(table, row, column);
  if (cell.value === null) {
    throw new InputError(
      `"${table.title}" has no figure for ${row.label}, ${column.label}. ${row.remark ?? ""}`.trim()
    );
  }
  return typeof cell.value === "number" ? formatNumber(cell.value, format ?? cell.format) : cell.value;
}

function keyed<Item extends {readonly key: string}>(items: readonly Item[], what: string, key: string): Item {
  const found = items.find((item) => item.key === key);
  if (found) return found;
  throw unknownName(
    what,
    key,
    items.map((item) => item.key)
  );
}
