import {range, sort} from "d3";
import {InputError} from "../errors.ts";
import {LIMITS, pastLimit} from "../triangles/limits.ts";
import type {Origin} from "../triangles/triangle.ts";
import {type DecimalMark, isDash, isNotAvailable, numberAt} from "./cells/numbers.ts";
import {type Cell, cellAt, columnName, placeOf, quoted, rowName, sheetName, wordsOf} from "./cells/sheet.ts";
import type {Table} from "./finding/table.ts";
import {type Development, readDevelopment} from "./periods/development.ts";
import {readOrigins} from "./periods/origins.ts";
import {override, type ReadSettings} from "./read-options.ts";

/** An amount as the file gives it. What a dash or a gap means is settled once the amounts are known to be cumulative. */
export type Entry = number | "dash" | "not available";

/** One triangle's cells by origin and age, before they are cut at a valuation date. */
export interface Grid {
  /** Oldest first, each with its entries by age in months. */
  readonly rows: readonly {readonly origin: Origin; readonly entries: ReadonlyMap<number, Entry>}[];
  readonly originMonths: number;
  readonly development: Pick<Development, "description" | "openWithin" | "byCalendar">;
  readonly warnings: readonly string[];
}

/** The rows and columns of a table that hold one triangle. */
export interface Selection {
  readonly table: Table;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The amounts are under this product's own headings, so ages are known to be months. */
  readonly inMonths?: boolean;
}

/** Calendar labels outnumber ages, since each origin adds its own. */
const MOST_LABELS = 12 * LIMITS.origins + LIMITS.ages;
const LONGER_PERIODS = "Use longer periods, or leave out the oldest.";

/** Undefined if the selection holds no figure. */
export function gridOf(selection: Selection, mark: DecimalMark, settings: ReadSettings): Grid | undefined {
  const {table, rows, columns} = selection;
  const {sheet} = table;
  const {origins, months, warnings, indexOf} = originsOf(table, rows, settings);
  const labelPlace = (row: number, column: number): [number, number] =>
    table.development === undefined ? [table.row, column] : [row, table.development];
  const labelAt = (row: number, column: number): Cell =>
    table.development === undefined ? table.headings[column] : cellAt(sheet, row, table.development);
  const entryAt = (row: number, column: number): Entry | undefined => {
    const cell = cellAt(sheet, row, column);
    if (typeof cell !== "string") return cell ?? undefined;
    if (isNotAvailable(cell)) return "not available";
    return isDash(cell) ? "dash" : numberAt(sheet, row, column, mark);
  };

  const labels = new Map<Cell, {index: number; place: [number, number]}>();
  const filled = origins.map(() => ({figures: new Set<number>(), nonZero: new Set<number>()}));
  for (const row of rows) {
    for (const column of columns) {
      const cell = labelAt(row, column);
      const entry = entryAt(row, column);
      if (cell === null && entry === undefined) continue;
      const label = labels.get(cell) ?? {index: labels.size, place: labelPlace(row, column)};
      labels.set(cell, label);
      if (labels.size > MOST_LABELS) throw pastLimit(sheetName(sheet), LIMITS.ages, "ages", LONGER_PERIODS);
      if (typeof entry === "number") filled[indexOf(row)][entry === 0 ? "figures" : "nonZero"].add(label.index);
    }
  }
  // Zeros may be padding, so they count towards the diagonal only where an origin has nothing else.
  const clues = origins
    .map(({start}, i) => ({start, labels: [...(filled[i].nonZero.size > 0 ? filled[i].nonZero : filled[i].figures)]}))
    .filter((origin) => origin.labels.length > 0);
  if (clues.length === 0) return undefined;
  const places = Array.from(labels.values(), ({place}) => place);
  const heading = selection.inMonths ? "months" : wordsOf(table.headings[table.development ?? -1]);
  const development = readDevelopment(
    [...labels.keys()],
    {originMonths: months, origins: clues, heading},
    settings,
    (i) => placeOf(sheet, ...places[i])
  );

  const byStart = new Map(origins.map((origin) => [origin.start, {origin, entries: new Map<number, Entry>()}]));
  const targets = origins.map(({start}) => byStart.get(start) as {origin: Origin; entries: Map<number, Entry>});
  const ageAt = (row: number, column: number): number =>
    development.ageOf(labels.get(labelAt(row, column))?.index ?? 0, origins[indexOf(row)].start);
  let added = 0;
  for (const row of rows) {
    const {origin, entries} = targets[indexOf(row)];
    for (const column of columns) {
      const entry = entryAt(row, column);
      if (entry === undefined) continue;
      const age = ageAt(row, column);
      if (age <= 0 && typeof entry === "number" && entry !== 0) {
        throw new InputError(
          `${placeOf(sheet, row, column)}: ${origin.label} has an amount dated before it began. If origins run across the table, set ${override("layout", "transposed")}.`
        );
      }
      if (age <= 0) continue;
      const earlier = entries.get(age);
      if (earlier !== undefined && settings.duplicates === "refuse") {
        const isSame = (r: number, c: number): boolean =>
          targets[indexOf(r)].origin === origin && entryAt(r, c) !== undefined && ageAt(r, c) === age;
        throw repeatedCell(selection, row, column, isSame, `${origin.label} at ${age} months`);
      }
      if (earlier !== undefined) added++;
      entries.set(age, addEntries(earlier, entry));
    }
  }
  const gridRows = sort(byStart.values(), ({origin}) => origin.start);
  if (new Set(gridRows.flatMap(({entries}) => [...entries.keys()])).size > LIMITS.ages) {
    throw pastLimit(sheetName(sheet), LIMITS.ages, "ages", LONGER_PERIODS);
  }
  const addedWarnings = added > 0 ? [`${sheetName(sheet)}: ${added} repeated cells were added, as asked.`] : [];
  return {rows: gridRows, originMonths: months, development, warnings: [...warnings, ...addedWarnings]};
}

/** The origins that `rows` name, and the index among them of a row's. */
export function originsOf(
  {sheet, origin: column}: Table,
  rows: readonly number[],
  settings: ReadSettings
): ReturnType<typeof readOrigins> & {indexOf(row: number): number} {
  const indices = new Map<Cell, number>();
  const firstRows: number[] = [];
  for (const row of rows) {
    const cell = cellAt(sheet, row, column);
    if (!indices.has(cell)) indices.set(cell, firstRows.push(row) - 1);
    if (indices.size > LIMITS.origins) throw pastLimit(sheetName(sheet), LIMITS.origins, "origins", LONGER_PERIODS);
  }
  const read = readOrigins([...indices.keys()], settings, (i) => placeOf(sheet, firstRows[i], column));
  return {...read, indexOf: (row) => indices.get(cellAt(sheet, row, column)) ?? 0};
}

function addEntries(earlier: Entry | undefined, entry: Entry): Entry {
  if (earlier === undefined || earlier === "dash") return entry;
  if (entry === "dash") return earlier;
  return earlier === "not available" || entry === "not available" ? "not available" : earlier + entry;
}

function repeatedCell(
  {table, rows, columns}: Selection,
  row: number,
  column: number,
  isSame: (row: number, column: number) => boolean,
  cell: string
): InputError {
  const {sheet} = table;
  const first = rows.find((r) => columns.some((c) => isSame(r, c))) ?? row;
  if (first === row) {
    const twin = columns.find((c) => isSame(row, c)) ?? column;
    return new InputError(
      `${sheetName(sheet)}: ${columnName(sheet, twin)} and ${columnName(sheet, column)} are the same age.`
    );
  }
  const differing = range(sheet.rows[row].length).find(
    (c) =>
      c !== table.origin &&
      /\p{L}{2}/u.test(String(cellAt(sheet, row, c) ?? "")) &&
      cellAt(sheet, row, c) !== cellAt(sheet, first, c)
  );
  const split =
    differing === undefined
      ? ""
      : ` If ${columnName(sheet, differing)} (${quoted(table.headings[differing])}) names the line, set ${override("lineColumn")}.`;
  return new InputError(
    `${sheetName(sheet)}: ${rowName(sheet, first)} and ${rowName(sheet, row)} both give ${cell}. Remove one, or add them with ${override("duplicates", "add")}.${split}`
  );
}
