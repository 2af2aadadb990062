import {type Cell, type Column, cellAt, type Row, type TableExhibit} from "../../exhibits/exhibit.ts";
import {decimalsOf, type Format, formatNumber} from "../../format.ts";
import {type Child, elementsOf, type MakeElement} from "../pages/element.ts";

export interface TableOptions {
  readonly document: Document;
  /** Sets the paper's figure beneath each of ours that it prints. */
  readonly printed?: boolean;
}

interface Context {
  readonly h: MakeElement;
  readonly table: TableExhibit;
  readonly printed: boolean;
  readonly textColumns: ReadonlySet<Column>;
  /** The footnotes so far, lettered in this order. */
  readonly footnotes: string[];
}

const MARKS: Record<NonNullable<Cell["mark"]>, string> = {
  changed: "Changed",
  selected: "Selected",
  doubtful: "Doubtful",
  excluded: "Excluded"
};

export function marksOf({doubtMeans = MARKS.doubtful}: TableExhibit): typeof MARKS {
  return {...MARKS, doubtful: doubtMeans};
}

/** A table as an actuary sets it, followed by the key to its marks and its footnotes. */
export function drawTable(table: TableExhibit, {document, printed = false}: TableOptions): HTMLElement {
  const h = elementsOf(document);
  const textColumns = new Set(table.columns.filter((column) => holdsOnlyText(table, column)));
  const context: Context = {h, table, printed, textColumns, footnotes: []};
  const rows = table.rows.map((row) => drawRow(row, context));
  const marked = new Set(cellsOf(table).map(({mark}) => mark));
  const key = Object.entries(marksOf(table)).filter(([mark]) => marked.has(mark as Cell["mark"]));
  return h(
    "div",
    {class: "exhibit-table"},
    h(
      "div",
      {class: "exhibit-scroll", tabindex: 0, role: "group", "aria-label": table.title},
      h(
        "table",
        {
          style: `--label-width: ${roomFor(table.rows.filter(({style}) => style !== "heading").map(({label}) => label))}`
        },
        h("thead", {}, drawHeadings(context)),
        h("tbody", {}, rows)
      )
    ),
    key.length > 0 &&
      h(
        "p",
        {class: "exhibit-key"},
        key.map(([mark, name]) => h("span", {"data-mark": mark}, name))
      ),
    context.footnotes.map((note, index) => h("p", {class: "exhibit-note"}, h("sup", {}, letter(index)), ` ${note}`))
  );
}

export function cellsOf(table: TableExhibit): Cell[] {
  return table.rows.flatMap((row) => table.columns.map((column) => cellAt(table, row, column)));
}

function drawHeadings({h, table, textColumns}: Context): Child {
  const {columns, rowHeading} = table;
  const starts = columns.flatMap(({group}, i) => (i === 0 || group !== columns[i - 1].group ? [i] : []));
  const groups = starts.map((start, k) => {
    const {group} = columns[start];
    const colspan = (starts[k + 1] ?? columns.length) - start;
    return group ? h("th", {colspan, scope: "colgroup"}, h("span", {}, group)) : h("td", {colspan});
  });
  return [
    columns.some(({group}) => group) && h("tr", {class: "groups"}, h("td"), groups),
    h(
      "tr",
      {},
      rowHeading ? h("th", {scope: "col", class: "text"}, rowHeading) : h("td"),
      columns.map((column) =>
        column.label ? h("th", {scope: "col", class: textColumns.has(column) && "text"}, column.label) : h("td")
      )
    )
  ];
}

function drawRow(row: Row, context: Context): HTMLElement {
  const {h, table} = context;
  const {columns} = table;
  const filled = columns.findLastIndex((column) => cellAt(table, row, column).value !== null) + 1;
  const attributes = {class: row.style, "data-row": row.key};
  if (row.style === "heading" && filled === 0 && !row.remark) {
    return h("tr", attributes, h("th", {scope: "row", colspan: columns.length + 1}, row.label));
  }
  // A remark on a full row has no room beside the figures, so it becomes a footnote to the row's label.
  const beside = row.remark !== undefined && filled < columns.length;
  const note = beside ? undefined : cite([row.remark], context.footnotes);
  return h(
    "tr",
    attributes,
    row.label ? h("th", {scope: "row"}, h("span", {"data-note": note}, row.label)) : h("td"),
    (beside ? columns.slice(0, filled) : columns).map((column) => drawCell(row, column, context)),
    beside && h("td", {class: "remark", colspan: columns.length - filled}, row.remark)
  );
}

function drawCell(row: Row, column: Column, context: Context): HTMLElement {
  const {h, table} = context;
  const {value, format, mark, note, printed: inPaper} = cellAt(table, row, column);
  const printed = context.printed ? inPaper : undefined;
  const text = typeof value === "number" ? formatNumber(value, format) : (value ?? "");
  const printedText = printed && formatNumber(printed.value, widenedFor(printed.value, format));
  const sign = (figure = ""): string => (typeof value === "number" && figure.endsWith(")") ? " negative" : "");
  return h(
    "td",
    {
      class: context.textColumns.has(column) ? "text" : typeof value === "string" && "words",
      style: typeof value === "string" && text.length > 12 && `--label-width: ${roomFor([text])}`,
      "data-column": column.key,
      "data-mark": mark,
      title: [mark && marksOf(context.table)[mark], note].filter(Boolean).join(". ") || undefined
    },
    h("span", {class: `value${sign(text)}`, "data-note": cite([note, printed?.explanation], context.footnotes)}, text),
    printed && h("span", {class: `printed ${printed.status}${sign(printedText)}`, title: "As printed"}, printedText)
  );
}

/** The least width for a column of words. Left to itself, a crowded table would give them a word a line. */
function roomFor(texts: readonly string[]): string {
  return `${Math.min(15, Math.ceil(Math.max(0, ...texts.map(({length}) => length)) * 0.5))}em`;
}

/** The letters of these footnotes, adding any that are new. */
export function cite(notes: readonly (string | undefined)[], footnotes: string[]): string | undefined {
  const letters = notes.flatMap((note) => {
    if (!note) return [];
    if (!footnotes.includes(note)) footnotes.push(note);
    return letter(footnotes.indexOf(note));
  });
  return letters.join(",") || undefined;
}

export function letter(index: number): string {
  return (index >= 26 ? letter(Math.floor(index / 26) - 1) : "") + String.fromCharCode(97 + (index % 26));
}

/** A printed figure keeps every place that the paper gave it. */
function widenedFor(value: number, format: Format): Format {
  const shown = format.unit === "rate" ? value * 100 : value;
  let decimals = decimalsOf(format);
  while (decimals < 8 && Math.abs(Number(shown.toFixed(decimals)) - shown) > 1e-9) decimals++;
  return {...format, decimals};
}

export function holdsOnlyText(table: TableExhibit, column: Column): boolean {
  const values = table.rows.map((row) => cellAt(table, row, column).value).filter((value) => value !== null);
  return values.length > 0 && values.every((value) => typeof value === "string");
}
