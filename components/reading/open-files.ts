// Files as sheets, and the tables on them.
import {InputError} from "../errors.ts";
import {LIMITS, pastLimit, SPLIT_IT} from "../triangles/limits.ts";
import {type CasTable, findCasTable} from "./cas.ts";
import {type Area, contains, inside, overlaps} from "./cells/area.ts";
import {PIECE_BYTES, type Piece, piecesOf} from "./cells/pieces.ts";
import {isWorkbook, readSheets} from "./cells/read-sheets.ts";
import {cellAt, quoted, type Sheet} from "./cells/sheet.ts";
import type {Range} from "./choosing/picks.ts";
import {findTables} from "./finding/find-tables.ts";
import type {OtherFigures, Table} from "./finding/table.ts";
import {remarksOn} from "./finding/titles.ts";
import type {ReadSettings} from "./read-options.ts";
import type {InputFile} from "./reading.ts";
import {says} from "./words/says.ts";

export interface OpenSheet {
  readonly sheet: Sheet;
  /** The whole of a long claim listing, of which `sheet` is only the opening. */
  pieces?(): Iterable<Piece>;
}

export interface SearchedSheet extends OpenSheet {
  readonly settings: ReadSettings;
  readonly cas?: CasTable;
  readonly tables: readonly Table[];
  readonly others: readonly OtherFigures[];
  /** The range that picks each table that one does. */
  readonly picked: ReadonlyMap<Table, Range>;
}

export async function openFile(
  file: InputFile,
  settingsFor: (sheet: Pick<Sheet, "file" | "tab">) => ReadSettings
): Promise<OpenSheet[]> {
  const settings = settingsFor({file: file.name});
  if (!isWorkbook(file) && file.bytes.length > 4 * PIECE_BYTES && !file.bytes.subarray(0, 400).includes(0)) {
    const pieces = (): Iterable<Piece> => piecesOf(file, settings.encoding);
    const [sheet] = pieces();
    const {tables} = findTables(sheet, settings);
    if (tables.length === 1 && tables[0].layout === "listing") {
      if (file.bytes.length > LIMITS.listingMegabytes * 2 ** 20)
        throw pastLimit(file.name, LIMITS.listingMegabytes, "MB a claim listing", SPLIT_IT);
      return [{sheet, pieces}];
    }
  }
  return (await readSheets(file, settings.encoding)).map((sheet) => ({sheet}));
}

/** The tables on one file's sheets. A date on a cover sheet is a remark on them all. */
export function searchSheets(
  sheets: readonly OpenSheet[],
  settingsFor: (sheet: Sheet) => ReadSettings,
  ranges: readonly Range[]
): SearchedSheet[] {
  const searched = sheets.map((open) => {
    const settings = settingsFor(open.sheet);
    const cas = findCasTable(open.sheet);
    return {...open, settings, cas, ...(cas ? {tables: [], others: []} : findTables(open.sheet, settings))};
  });
  const cover = searched
    .filter(({tables, cas, sheet}) => tables.length === 0 && !cas && !sheet.hidden)
    .flatMap(({sheet}) => remarksOn(sheet).filter((text) => says("asAt", text)));
  return searched.map((found) => {
    let tables = found.tables.map((table) => ({...table, remarks: [...table.remarks, ...cover]})) as Table[];
    const picked = new Map<Table, Range>();
    for (const range of ranges.filter(({sheet}) => sheet === found.sheet && !found.cas)) {
      const own = tablesIn(range, tables, found.settings);
      tables = [
        ...tables.filter((table) => picked.has(table) || own.includes(table) || !overlaps(table.area, range.area)),
        ...own.filter((table) => !tables.includes(table))
      ];
      for (const table of own) picked.set(table, range);
    }
    return {
      ...found,
      tables,
      picked,
      others: found.others.filter(({area}) => ![...picked.keys()].some((table) => overlaps(table.area, area)))
    };
  });
}

/** The tables whose figures a range holds. It may leave out their headings, or take only some of their rows and ages. */
function tablesIn({text, sheet, area}: Range, found: readonly Table[], settings: ReadSettings): Table[] {
  const whole = found.filter((table) => contains(area, figuresOf(table)));
  if (whole.length > 0) return whole;
  const around = found.find((table) => overlaps(figuresOf(table), area));
  const part = around && around.layout !== "listing" && partOf(around, area);
  const own = part && !around.fault ? [part] : findTables(sheet, settings, area).tables;
  if (own.length > 0) return own;
  if (part) return [part];
  const fault = inside(sheet, area).rows.every((cells) => cells.length === 0)
    ? "is empty"
    : "holds no triangle. Take in its origins and its ages";
  throw new InputError(`${sheet.file}: the range ${quoted(text)} ${fault}.`, "ranges");
}

function partOf(table: Table, area: Area): Table | undefined {
  const {sheet, layout} = table;
  const [top, bottom, left, right] = sheet.transposed
    ? [area.left, area.right, area.top, area.bottom]
    : [area.top, area.bottom, area.left, area.right];
  const rows = table.rows.filter((row) => row >= top && row <= bottom);
  const amounts = table.amounts
    .map((set) => ({...set, columns: set.columns.filter((c) => c >= left && c <= right)}))
    .filter(({columns}) => columns.length > 0);
  const hasFigures = amounts.some(({columns}) =>
    rows.some((row) => columns.some((column) => cellAt(sheet, row, column) !== null))
  );
  return hasFigures || (layout === "list" && rows.length > 0)
    ? {...table, rows, amounts, area, warnings: []}
    : undefined;
}

/** Where a table's amounts are, without its headings and origins. */
function figuresOf({sheet, rows, amounts, left, right}: Table): Area {
  const columns = amounts.length > 0 ? amounts.flatMap((set) => set.columns) : [left, right];
  const [first, last, from, to] = [rows[0], rows[rows.length - 1], Math.min(...columns), Math.max(...columns)];
  return sheet.transposed
    ? {top: from, bottom: to, left: first, right: last}
    : {top: first, bottom: last, left: from, right: to};
}
