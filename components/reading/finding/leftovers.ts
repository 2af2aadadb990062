// What stands in or beside a table and is not part of it. It is named in a warning, or makes the table unreadable.
import {InputError} from "../../errors.ts";
import {isNumeric} from "../cells/numbers.ts";
import {
  type Cell,
  cellAt,
  columnName,
  placeOf,
  quoted,
  rowName,
  type Sheet,
  sheetName,
  someOf,
  textOf
} from "../cells/sheet.ts";
import {parseCount} from "../periods/development.ts";
import {quantitiesIn} from "../words/meanings.ts";
import {says} from "../words/says.ts";
import {isAggregate, isOriginLabel, isSubtotal} from "./labels.ts";
import type {Table} from "./table.ts";
import {numbersColumns} from "./wide.ts";

type Finding = string | InputError;

/** Figures with no origin are refused amid the data. Beneath it they are totals or factors, and are left out. */
export function strayRows(table: Table, strays: readonly number[]): Finding[] {
  const {sheet, rows, origin, development} = table;
  const blank = rows.find((row) => cellAt(sheet, row, origin) === null);
  if (blank !== undefined) return [notAnOrigin(sheet, blank, origin)];
  const columns = [...table.amounts.flatMap((amounts) => amounts.columns), table.premium ?? -1];
  const last = rows[rows.length - 1];
  const names: string[] = [];
  for (const row of strays) {
    if (!columns.some((column) => isNumeric(cellAt(sheet, row, column))) || numbersColumns(sheet.rows[row])) continue;
    const label = sheet.rows[row].slice(table.left).find(isSubtotal) ?? cellAt(sheet, row, origin);
    const text = textOf(label);
    const isLikeOrigin =
      (/\d\d/.test(text) && !/\p{L}{3}/u.test(text)) ||
      (namesNextYear(text, cellAt(sheet, last, origin)) && !says("plan", text));
    const continues = row === last + 1 && (isLikeOrigin || cellAt(sheet, row, development ?? -1) !== null);
    if (!isAggregate(label) && (row < last || continues)) return [notAnOrigin(sheet, row, origin)];
    names.push(`${rowName(sheet, row)}${label === null ? "" : ` (${quoted(label)})`}`);
  }
  return names.length === 0 ? [] : [`${sheetName(sheet)}: left out, as not an origin period: ${someOf(names)}.`];
}

function namesNextYear(label: string, before: Cell): boolean {
  return /^\d{4}$/.test(textOf(before)) && label.startsWith(String(Number(before) + 1));
}

function notAnOrigin(sheet: Sheet, row: number, column: number): InputError {
  const cell = cellAt(sheet, row, column);
  const fault = cell === null ? "the origin is blank" : `${quoted(cell)} is not an origin period`;
  return new InputError(
    `${placeOf(sheet, row, column)}: ${fault}. Write it as 2021, 2021Q3, 2021-H1, 202110, or the first or last day of a month.`
  );
}

/** `isTaken` says whether a column belongs to another table. */
export function unusedColumns(table: Table, isTaken: (column: number) => boolean): Finding[] {
  const {sheet, rows, headings, amounts, layout} = table;
  const used = new Set([
    ...amounts.flatMap(({columns}) => columns),
    ...(table.splitPeriods ?? []).flat(),
    ...[table.origin, table.development, table.premium, table.measure, table.asAt],
    ...table.lines
  ]);
  const firstFigure = new Map<number, number>();
  for (const row of rows) {
    const cells = sheet.rows[row];
    for (let column = 0; column < cells.length; column++) {
      if (cells[column] === null || used.has(column) || !isNumeric(cells[column])) continue;
      used.add(column);
      if (!isTaken(column)) firstFigure.set(column, row);
    }
  }
  const names: string[] = [];
  for (const [column, row] of firstFigure) {
    const heading = headings[column] ?? null;
    const overflows =
      heading === null && column === sheet.rows[table.row].length && cellAt(sheet, table.row - 1, column) === null;
    if (overflows && sheet.delimiter === "," && !sheet.transposed && !isOriginLabel(cellAt(sheet, row, column))) {
      const cure = "Head the column, or put quotation marks around numbers that hold commas.";
      return [
        new InputError(`${placeOf(sheet, row, column)}: the row has more figures than there are headings. ${cure}`)
      ];
    }
    if (layout === "wide" && standsAmongAges(column, table)) {
      return [
        new InputError(
          `${placeOf(sheet, table.row, column)}: ${quoted(heading)} stands among the ages, but is not one.`
        )
      ];
    }
    names.push(columnName(sheet, column) + (heading === null ? "" : ` (${quoted(heading)})`));
  }
  return names.length === 0 ? [] : [`${sheetName(sheet)}: figures were not used from ${someOf(names)}.`];
}

/** Between two ages, where 12 should be before 24 and 36, or before lag 1 with the youngest origin's only figure. */
function standsAmongAges(column: number, {sheet, rows, headings, amounts}: Table): boolean {
  const ages = amounts[0].columns;
  const [first, second] = ages.slice(0, 2).map((age) => parseCount(headings[age])?.value ?? 0);
  const hasFigure = (at: number): boolean => isNumeric(cellAt(sheet, rows[rows.length - 1], at));
  const isLagZero =
    first === 1 && quantitiesIn(headings[column] ?? null).length === 0 && hasFigure(column) && !ages.some(hasFigure);
  if (column === ages[0] - 1) return isLagZero || (first > 0 && 2 * (second - first) === first);
  return ages[0] < column && column < ages[ages.length - 1];
}
