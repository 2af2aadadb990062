import {type Column, cellAt, type Row, type TableExhibit} from "../../../exhibits/exhibit.ts";
import {exhibitsOf, type Report} from "../../../exhibits/report/report.ts";
import {valuationParameters} from "../../../valuation/assumptions.ts";
import {type Difference, mismatch, placeOf, roundings, textOf} from "../differences.ts";
import {numbersIn} from "./words.ts";

/** A figure of the report, which the recomputation confirms. */
export interface Confirmed {
  readonly table: string;
  readonly row: string;
  readonly column: string;
  readonly text: string;
  readonly place: string;
}

const SETTINGS = ["assumptions", "other-assumptions"];
/** What release 0.1 showed wherever today's release does, so that none can have been taken out. */
const ALWAYS_SHOWN =
  /^(summary|hashes|judgments|assumptions|additivity|sum-roll-forward|(\d+|all)-(margins|workings|workings-by-year|discounting|allocation|additivity|sensitivities|rate-shock|roll-forward|models|origins-.*))$/;

/** Compares every cell of the report's tables with the recomputed one that has the same table, row and column keys. */
export function checkTables(shown: Document, report: Report): {confirmed: Confirmed[]; found: Difference[]} {
  const tables = new Map(
    exhibitsOf(report).flatMap((each) => (each.kind === "table" ? [[each.id, each] as const] : []))
  );
  const names = report.record.reading.lines.map(({name}) => name);
  const confirmed: Confirmed[] = [];
  const found: Difference[] = [];
  const note = (at: Element, finding: string): number => found.push({...placeOf(at), finding});
  const seen = new Map<string, {at: Element; rows: Set<string>}>();

  for (const figure of shown.querySelectorAll("figure[data-exhibit]")) {
    const id = (figure.getAttribute("data-exhibit") ?? "").replace(/-part-\d+$/, "");
    // Warnings are sentences, whose number and order have changed.
    if (!figure.querySelector("table") || id === "warnings") continue;
    const table = tables.get(id);
    if (!table) {
      note(figure, "the recomputation has no such table");
      continue;
    }
    if (!seen.has(id)) seen.set(id, {at: figure, rows: new Set()});
    const rows = SETTINGS.includes(id) ? SETTINGS.flatMap((each) => tables.get(each)?.rows ?? []) : table.rows;
    const headings = [...figure.querySelectorAll("thead tr:last-child > *")].slice(1);
    for (const tr of figure.querySelectorAll("tbody tr, tfoot tr")) {
      const key = tr.getAttribute("data-row") ?? "";
      const row = rows.find((each) => each.key === key);
      seen.get(id)?.rows.add(key);
      const [label, ...cells] = tr.children;
      if (row && label && row.style !== "heading" && isMislabelled(textOf(label), row, rows, names)) {
        note(label, mismatch(textOf(label), row.label));
      }
      for (const [index, td] of cells.entries()) {
        const column = table.columns.find((each) => each.key === td.getAttribute("data-column"));
        const text = textOf(td);
        if (td.className === "remark" && !td.hasAttribute("data-column")) {
          const hidden = row && table.columns.slice(index, headings.length).some((each) => isFigure(table, row, each));
          if (hidden && id === figure.getAttribute("data-exhibit")) note(td, "words stand in place of its figures");
        } else if (!row || !column) {
          // A step that is nil is now left out.
          if (/[1-9a-z]/i.test(text)) note(td, `it shows "${text}", which the recomputation does not have`);
        } else {
          const heading = headings[index] && textOf(headings[index]);
          const {place, section} = placeOf(td, heading);
          const finding = isMislabelled(heading ?? "", column, table.columns, names)
            ? `it stands under "${heading}", but is the figure for "${column.label}"`
            : cellFinding(text, table, row, column);
          if (finding) found.push({section, place, finding});
          else if (isFigure(table, row, column)) confirmed.push({table: id, row: key, column: column.key, text, place});
        }
      }
    }
  }

  for (const table of tables.values()) {
    const own = seen.get(table.id);
    if (!own && ALWAYS_SHOWN.test(table.id)) found.push({place: table.title, finding: "the table is missing"});
    if (!own || SETTINGS.includes(table.id)) continue;
    for (const row of table.rows.filter(({key, style}) => style !== "heading" && !own.rows.has(key))) {
      note(own.at, `the row "${row.label}" is missing`);
    }
  }
  return {confirmed, found};
}

function isFigure(table: TableExhibit, row: Row, column: Column): boolean {
  return typeof cellAt(table, row, column).value === "number";
}

/** A label may have been reworded. It may not be another row's or column's, nor differ in a line's name or an origin. */
function isMislabelled(
  text: string,
  {label}: {readonly label: string},
  all: readonly {readonly label: string}[],
  names: readonly string[]
): boolean {
  const same = (other: string): boolean => other.replace(/\s+/g, " ").trim() === text;
  return !same(label) && (names.includes(label) || /^\d/.test(label) || all.some((other) => same(other.label)));
}

function cellFinding(text: string, table: TableExhibit, row: Row, column: Column): string | undefined {
  const {value, format} = cellAt(table, row, column);
  if (typeof value === "number") {
    const texts = roundings(value, format);
    return texts.includes(text) ? undefined : mismatch(text, texts[0]);
  }
  const words = (value ?? "").replace(/\s+/g, " ").trim();
  if (words === text) return undefined;
  const parameter = SETTINGS.includes(table.id) && valuationParameters.find(({key}) => key === row.key);
  const choices = parameter && parameter.kind === "choice" ? parameter.options.map(({label}) => label) : ["Yes", "No"];
  const isReworded = table.id !== "hashes" && !choices.includes(text) && `${numbersIn(text)}` === `${numbersIn(words)}`;
  return isReworded ? undefined : mismatch(text, words);
}
