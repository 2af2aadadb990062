// Claim listings and CAS files. Each gives whole lines by itself, so it has no role to be chosen.
import {InputError} from "../errors.ts";
import type {Progress} from "../progress.ts";
import {casParts} from "./cas.ts";
import {type Area, inside} from "./cells/area.ts";
import {type Sheet, someOf, textOf} from "./cells/sheet.ts";
import type {Wish} from "./choosing/choose.ts";
import {sheetNameOf} from "./choosing/names.ts";
import {placeOfTable} from "./describe-tables.ts";
import type {Table} from "./finding/table.ts";
import type {FoundTable} from "./found.ts";
import {basesOf} from "./listings/columns.ts";
import type {Reconciliation} from "./listings/read-listing.ts";
import type {SearchedSheet} from "./open-files.ts";
import type {Parts} from "./parts.ts";

export interface WholeTable {
  readonly found: SearchedSheet;
  readonly sheet: Sheet;
  readonly title: string;
  /** Absent for a CAS file. */
  readonly table?: Table;
}

export interface Whole {
  readonly sheet: Sheet;
  readonly table: FoundTable;
  readonly parts?: Parts;
  readonly fault?: InputError;
}

export function wholeTablesOn(found: SearchedSheet): WholeTable[] {
  const {sheet, cas, tables} = found;
  if (cas) return [{found, sheet, title: "CAS Loss Reserve Database"}];
  return tables
    .filter(({layout}) => layout === "listing")
    .map((table) => ({found, sheet, table, title: table.titles[0] ?? "Claim listing"}));
}

/** A listing in a workbook that has triangles too is their source, and is read only if it is asked for. */
export async function readWhole(
  {found, sheet, title, table}: WholeTable,
  id: string,
  wish: Wish,
  besideTriangles: boolean,
  progress: Progress
): Promise<Whole> {
  const {settings, cas} = found;
  const idle =
    table && besideTriangles && settings.layout !== "listing"
      ? "it is a claim listing, and the file has triangles already. To sum it instead, choose it (--range)"
      : undefined;
  const leftOut = wish.use === false ? (wish.reason ?? "you left it out") : wish.use ? undefined : idle;
  let read: {parts?: Parts; reconciliation?: Reconciliation; fault?: InputError} = {};
  try {
    if (!leftOut && cas) read = {parts: casParts(cas, settings)};
    else if (!leftOut && table) {
      const {readListing} = await import("./listings/read-listing.ts");
      const pieces = found.pieces?.() ?? [
        {...(found.tables.length > 1 || table.left > 0 ? inside(sheet, table.area) : sheet), offset: 0, done: 1}
      ];
      read = readListing(table, pieces, wish.line?.trim() || sheetNameOf(sheet, 1).shown, settings, progress);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    read = {fault: error};
  }
  const {parts, reconciliation, fault} = read;
  const top = cas?.headerRow ?? 0;
  const area: Area = table?.area ?? {
    top,
    left: 0,
    bottom: sheet.rows.findLastIndex((cells) => cells.length > 0),
    right: sheet.rows[top].length - 1
  };
  const lines = someOf([...new Set(parts?.triangles.map(({line}) => line))], 3);
  const described: FoundTable = {
    id,
    ...placeOfTable(
      sheet,
      found.pieces && reconciliation ? {...area, bottom: area.top + reconciliation.rowsRead} : area
    ),
    title,
    role: table ? "listing" : "database",
    evidence: table ? "it has a row a claim and date" : "it has the database's headings",
    used: !leftOut,
    outcome: leftOut ?? (fault ? `it cannot be read: ${fault.message}` : `it gives ${lines}`),
    roles: [],
    preview: [],
    ...(table && {
      listing: {
        headings: table.headings.map(textOf).filter(Boolean),
        bases: basesOf({...table, settings}),
        reconciliation
      }
    })
  };
  return {sheet, table: described, parts, fault};
}
