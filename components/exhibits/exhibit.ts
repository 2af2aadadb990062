import type {Format} from "../format.ts";

/** A titled table or chart as plain data. Pages, reports, workbooks and the reconciliation all read the same one. */
export type Exhibit = TableExhibit | ChartExhibit;

interface Titled {
  /** Unique on a page or in a report, in lower case with hyphens. Names its downloads and its sheet. */
  readonly id: string;
  /** A chart's title states its finding. */
  readonly title: string;
  /** Units and basis. */
  readonly caption?: string;
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
}

export interface TableExhibit extends Titled {
  readonly kind: "table";
  /** The heading above the row labels. */
  readonly rowHeading?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  /** For a number whose cell, row and column (in that order of precedence) name none. */
  readonly format?: Format;
  /** What the mark "doubtful" means in this table, where that is more than a doubt. */
  readonly doubtMeans?: string;
}

export interface Column {
  readonly key: string;
  readonly label: string;
  /** A heading that spans this column and its neighbours in the same group. */
  readonly group?: string;
  readonly format?: Format;
}

export interface Row {
  readonly key: string;
  readonly label: string;
  /** By column key. A column that is absent or null is blank. */
  readonly cells: Readonly<Record<string, Value | Cell | undefined>>;
  readonly style?: "heading" | "detail" | "subtotal" | "total";
  readonly format?: Format;
  /** A sentence set across the row after its last filled cell, such as why it has no figures. */
  readonly remark?: string;
}

export type Value = number | string | null;

export interface Cell {
  readonly value: Value;
  readonly format?: Format;
  readonly mark?: "changed" | "selected" | "doubtful" | "excluded";
  readonly note?: string;
  /** What the paper prints here. */
  readonly printed?: Printed;
  /**
   * A spreadsheet formula that gives `value`. `[row|column]` stands for the cell of this table with those keys, and
   * `[id|row|column]` for a cell of another table.
   */
  readonly formula?: string;
}

export interface Printed {
  readonly value: number;
  readonly status: "matched" | "erratum" | "unexplained";
  readonly explanation?: string;
}

export interface ChartExhibit extends Titled {
  readonly kind: "chart";
  readonly x: Axis;
  readonly y: Axis;
  /** Drawn in order. Named layers take colours and legend entries by name. */
  readonly layers: readonly Layer[];
}

export interface Axis {
  readonly label: string;
  /** Absent on an axis of categories, which keep the order in which they first appear. */
  readonly format?: Format;
  /** The order of the categories, where it is not that of their first appearance. */
  readonly categories?: readonly string[];
  readonly scale?: "linear" | "log";
  readonly domain?: readonly [number, number];
}

export interface Layer {
  /**
   * `bar` grows from zero along the numeric axis; named bar layers stand side by side unless `stacked`.
   * `area` fills from `y0` (or zero) to `y`. `rule` is a reference line at each point's `x` or `y`, with its `label`.
   */
  readonly mark: "line" | "dot" | "bar" | "area" | "rule";
  readonly name?: string;
  /** `faint` is for many paths behind a mean, `dashed` for a reference. */
  readonly style?: "faint" | "dashed" | "stacked";
  readonly points: readonly Point[];
}

export interface Point {
  readonly x?: number | string;
  readonly y?: number | string;
  readonly y0?: number;
  /** Separates the paths of a layer that draws several lines. */
  readonly path?: number | string;
  /** The chart is split into a small panel for each value. */
  readonly panel?: string;
  /** Shown in the tip, or beside a rule. */
  readonly label?: string;
}

/** The cell at a row and column, with the format that applies to it. */
export function cellAt(table: TableExhibit, row: Row, column: Column): Cell & {readonly format: Format} {
  const entry = Object.hasOwn(row.cells, column.key) ? (row.cells[column.key] ?? null) : null;
  const cell = entry !== null && typeof entry === "object" ? entry : {value: entry};
  return {...cell, format: cell.format ?? row.format ?? column.format ?? table.format ?? {unit: "amount"}};
}
