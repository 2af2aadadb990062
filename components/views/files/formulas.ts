import {cellAt, type TableExhibit} from "../../exhibits/exhibit.ts";

/** Where a table stands in a workbook. */
export interface Place {
  readonly table: TableExhibit;
  readonly sheet: string;
  /** Of its first row of figures, from 1. */
  readonly firstRow: number;
}

const REFERENCE = /\[(?:([^|\]]+)\|)?([^|\]]+)\|([^|\]]+)\]/g;

/** One sheet's formulas by cell address, such as B7. A figure that rests on a table outside the workbook stays fixed. */
export function formulasOn(sheet: string, places: readonly Place[]): Map<string, string> {
  const byId = new Map(places.map((place) => [place.table.id, place]));
  const formulas = new Map<string, string>();
  for (const own of places.filter((place) => place.sheet === sheet)) {
    const {table} = own;
    const resolve = (reference: string, id: string | undefined, rowKey: string, columnKey: string): string => {
      const place = id === undefined ? own : (byId.get(id) as Place);
      const row = place.table.rows.findIndex(({key}) => key === rowKey);
      const column = place.table.columns.findIndex(({key}) => key === columnKey);
      if (row < 0 || column < 0)
        throw new RangeError(`A formula in ${table.id} refers to ${reference}, which is lacking.`);
      return `${place.sheet === sheet ? "" : `'${place.sheet}'!`}${addressOf(place, row, column)}`;
    };
    for (const [r, row] of table.rows.entries()) {
      for (const [c, column] of table.columns.entries()) {
        const {formula, value} = cellAt(table, row, column);
        if (!formula || !Number.isFinite(value)) continue;
        if ([...formula.matchAll(REFERENCE)].some(([, id]) => id !== undefined && !byId.has(id))) continue;
        // A range names its sheet once.
        const text = formula
          .replace(/^=/, "")
          .replace(REFERENCE, resolve)
          .replace(/:'[^']+'!/g, ":");
        formulas.set(addressOf(own, r, c), text);
      }
    }
  }
  return formulas;
}

function addressOf({firstRow}: Place, row: number, column: number): string {
  return `${columnLetters(column + 1)}${firstRow + row}`;
}

function columnLetters(index: number): string {
  return (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
