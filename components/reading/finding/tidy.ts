// Rewrites a table's cells, in their own places, so that every row has one origin and every age one column.
import {max, range} from "d3";
import {type Cell, cellAt, type Sheet, sheetName, textOf} from "../cells/sheet.ts";
import {closingDateIn} from "../periods/dates.ts";
import {says} from "../words/says.ts";
import {periodOfYear} from "./columns.ts";
import {isOriginLabel, yearsBack} from "./labels.ts";
import type {Table} from "./table.ts";

type Rewrite = (cells: Cell[]) => void;

export function tidy(table: Table, reportingYear: number | undefined): Table {
  if (table.layout === "listing") return table;
  return [unnest, fillLabels, joinPeriods, (t: Table) => dateRelativeYears(t, reportingYear), gatherFigures].reduce(
    (tidied, step) => step(tidied),
    table
  );
}

function rewritten(table: Table, rewrite: Rewrite): Table {
  const rows = [...table.sheet.rows];
  for (const row of table.rows) {
    const cells = [...rows[row]];
    rewrite(cells);
    rows[row] = Array.from(cells, (cell) => cell ?? null);
  }
  const sheet: Sheet = {...table.sheet, rows};
  return {...table, sheet};
}

function unnest(table: Table): Table {
  const {nested, origin, development = 0} = table;
  if (!nested) return table;
  return rewritten(table, (cells) => {
    if (!isOriginLabel(cells[origin])) [cells[origin], cells[development]] = [null, cells[origin]];
  });
}

/** A pivot table writes a label once, at its first row. Where labels repeat, a blank is a slip and is left to be refused. */
function fillLabels(table: Table): Table {
  const {sheet, rows, origin, development, measure, splitPeriods = []} = table;
  const columns = [origin, development, measure, ...splitPeriods.flat()].filter((column) => column !== undefined);
  const outer = columns.filter((column) => {
    const at = (i: number): Cell => cellAt(sheet, rows[i], column);
    if (at(0) === null || rows.every((_, i) => at(i) !== null)) return false;
    const repeats = rows.some((_, i) => i > 0 && at(i) !== null && at(i) === at(i - 1));
    // An origin alone on its row heads the ages beneath, and the blank age there is no label to fill.
    return !repeats && (column !== development || rows.every((row) => cellAt(sheet, row, origin) !== null));
  });
  if (outer.length === 0) return table;
  const carried = new Map<number, Cell>();
  const filled = rewritten(table, (cells) => {
    for (const column of outer) {
      cells[column] ??= carried.get(column) ?? null;
      carried.set(column, cells[column]);
    }
  });
  return development === undefined
    ? filled
    : {...filled, rows: rows.filter((row) => cellAt(filled.sheet, row, development) !== null)};
}

function joinPeriods(table: Table): Table {
  const {splitPeriods = [], headings} = table;
  if (splitPeriods.length === 0) return table;
  return rewritten(table, (cells) => {
    for (const [year, part] of splitPeriods) {
      const [whole, within] = [textOf(cells[year]), cells[part] ?? null];
      cells[year] = periodOfYear(whole, within, headings[part]) ?? `${whole}, ${within ?? "blank"}`;
    }
  });
}

/** N-4 to N, as Solvency II's templates label their years. With no reporting date they are merely numbered. */
function dateRelativeYears(table: Table, given: number | undefined): Table {
  const {sheet, rows, origin} = table;
  if (yearsBack(cellAt(sheet, rows[0], origin)) === undefined) return table;
  const texts = [...table.titles, ...table.sheetTitles, ...table.remarks];
  const dates = [...texts.filter((text) => says("asAt", text)), ...texts].flatMap((text) => closingDateIn(text) ?? []);
  const named = [...texts, sheetName(sheet)].flatMap((text) => /(?<![\d./])(?:19|20)\d\d(?![\d/])/.exec(text) ?? []);
  const year =
    given ?? (dates.length > 0 ? Math.floor((dates[0] - 1) / 12) : named.length > 0 ? Number(named[0]) : undefined);
  const latest = year ?? 1 + (max(rows, (row) => yearsBack(cellAt(sheet, row, origin))) ?? 0);
  const dated = rewritten(table, (cells) => {
    const back = yearsBack(cells[origin]);
    if (back !== undefined) cells[origin] = latest - back;
  });
  const guessed = given === undefined && dates.length === 0 && year !== undefined;
  return {
    ...dated,
    warnings: [
      ...table.warnings,
      ...(guessed
        ? [`${sheetName(sheet)}: the year N was taken as ${year}. If it is not, give the valuation date.`]
        : [])
    ]
  };
}

/** A table copied from a filing has columns for `$` and `)`, and its figures stand in either column of an age. */
function gatherFigures(table: Table): Table {
  const {sheet, rows, headings, amounts, layout} = table;
  if (layout !== "wide" || amounts.length > 1) return table;
  const ages = amounts[0].columns;
  const spares = (age: number, i: number): number[] => {
    const width = Math.min(3, (ages[i + 1] ?? age + (age - (ages[i - 1] ?? age))) - age);
    return range(age + 1, age + width).filter((column) => (headings[column] ?? null) === null);
  };
  const isMark = (cell: Cell): boolean => /^(\p{Sc}|US\$|\))$/u.test(textOf(cell));
  const cellsAt = (row: number): Cell[] =>
    ages.flatMap((age, i) => [age, ...spares(age, i)]).map((column) => cellAt(sheet, row, column));
  const spaced = ages.length > 1 && ages.every((age, i) => spares(age, i).length > 0);
  const hasMarks = rows.some((row) => cellsAt(row).some(isMark));
  if (!hasMarks && !(spaced && rows.every((row) => ages.every((age) => cellAt(sheet, row, age) === null))))
    return table;
  const gathered = rewritten(table, (cells) => {
    for (const [i, age] of ages.entries()) {
      const columns = [age, ...spares(age, i)];
      const parts = columns
        .map((column) => cells[column] ?? null)
        .filter((cell) => cell !== null && (cell === ")" || !isMark(cell)));
      for (const column of columns) cells[column] = null;
      cells[age] = parts.length > 1 ? parts.join(parts[1] === ")" ? "" : " and ") : (parts[0] ?? null);
    }
  });
  const last = ages.length - 1;
  return {
    ...gathered,
    area: sheet.transposed
      ? table.area
      : {...table.area, right: Math.max(table.area.right, ...spares(ages[last], last))}
  };
}
