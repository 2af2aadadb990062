import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import writeExcelFile from "write-excel-file/universal";
import {sanitizeTextContent} from "write-excel-file/utility";
import type {Exhibit} from "../../exhibits/exhibit.ts";
import {asTable} from "../charts/data.ts";
import {formulasOn} from "./formulas.ts";
import {type SheetContents, worksheet} from "./worksheet.ts";

export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

const LONGEST_SHEET_NAME = 31;

export interface Sheet extends SheetContents {
  /** It is named for this. */
  readonly id: string;
}

/** An xlsx file with a sheet an exhibit. */
export function workbook(exhibits: readonly Exhibit[]): Promise<Uint8Array<ArrayBuffer>> {
  return workbookOf(exhibits.map(sheetFor));
}

export function sheetFor(exhibit: Exhibit): Sheet {
  return {id: exhibit.id, tables: [asTable(exhibit)]};
}

/** The same sheets always give the same bytes. */
export async function workbookOf(contents: readonly Sheet[]): Promise<Uint8Array<ArrayBuffer>> {
  const names = sheetNames(contents);
  const sheets = contents.map((each, index) => ({...worksheet(each), sheet: names[index], showGridLines: false}));
  const places = sheets.flatMap(({sheet, firstRows}, index) =>
    contents[index].tables.map((table, k) => ({table, sheet, firstRow: firstRows[k]}))
  );
  const blob = await writeExcelFile(sheets, {fontFamily: "Calibri", fontSize: 11}).toBlob();

  // The library stamps the time on each part, and writes a formula without its value, which previews show as blank.
  const parts = unzipSync(new Uint8Array(await blob.arrayBuffer()));
  for (const [index, {sheet}] of sheets.entries()) {
    const path = `xl/worksheets/sheet${index + 1}.xml`;
    parts[path] = strToU8(withFormulas(strFromU8(parts[path]), formulasOn(sheet, places)));
  }
  const ordered = Object.entries(parts).sort(([a], [b]) => (a < b ? -1 : 1));
  return new Uint8Array(zipSync(Object.fromEntries(ordered), {mtime: new Date(2000, 0, 1, 12)}));
}

/** The name of each sheet: its id, cut to the length that Excel allows and kept distinct. */
export function sheetNames(sheets: readonly {readonly id: string}[]): string[] {
  // Excel keeps the name "History" for itself.
  const taken = new Set(["history"]);
  return sheets.map(({id}) => {
    const stem = id.toLowerCase().replace(/[^a-z0-9]+/g, "-") || "sheet";
    let name = stem.slice(0, LONGEST_SHEET_NAME);
    for (let copy = 2; taken.has(name); copy++)
      name = `${stem.slice(0, LONGEST_SHEET_NAME - `-${copy}`.length)}-${copy}`;
    taken.add(name);
    return name;
  });
}

function withFormulas(xml: string, formulas: ReadonlyMap<string, string>): string {
  return xml.replace(/<c r="([A-Z]+\d+)"[^>]*>(?=<v>)/g, (tag, address: string) => {
    const formula = formulas.get(address);
    return formula === undefined ? tag : `${tag}<f>${sanitizeTextContent(formula)}</f>`;
  });
}
