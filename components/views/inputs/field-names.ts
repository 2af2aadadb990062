// Messages in the terms of the fields that the page has drawn.
import type {Exhibit, Row} from "../../exhibits/exhibit.ts";
import {keysNamedIn, withLabels} from "../../exhibits/field-labels.ts";
import type {Parameter} from "../../parameter.ts";

const fields = new Map<string, Parameter>();

/** Makes their labels known to `inFieldTerms`. Every field that is drawn does so itself. */
export function nameFields(parameters: readonly Parameter[]): void {
  for (const parameter of parameters) fields.set(parameter.key, parameter);
}

export function inFieldTerms(message: string): string {
  return withLabels(message, fields);
}

export function fieldsNamedIn(message: string): string[] {
  return keysNamedIn(message, fields);
}

/** The exhibit with its warnings, notes and remarks in the same terms. Labels and cells may be the reader's, and stay. */
export function withFieldTerms<Shown extends Exhibit>(exhibit: Shown): Shown {
  const inRow = (row: Row): Row => {
    const noted = Object.entries(row.cells).flatMap(([key, cell]) =>
      typeof cell === "object" && cell?.note ? [[key, {...cell, note: inFieldTerms(cell.note)}]] : []
    );
    if (!row.remark && noted.length === 0) return row;
    return {
      ...row,
      remark: row.remark && inFieldTerms(row.remark),
      cells: {...row.cells, ...Object.fromEntries(noted)}
    };
  };
  return {
    ...exhibit,
    warnings: exhibit.warnings?.map(inFieldTerms),
    notes: exhibit.notes?.map(inFieldTerms),
    ...(exhibit.kind === "table" && {rows: exhibit.rows.map(inRow)})
  };
}
