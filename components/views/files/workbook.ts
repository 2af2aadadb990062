import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import writeExcelFile from "write-excel-file/universal";
import {sanitizeTextContent} from "write-excel-file/utility";
import type {Exhibit} from "../../exhibits/exhibit.ts";
import {asTable} from "../charts/data.ts";
import {worksheet} from "./worksheet.ts";

export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

const LONGEST_SHEET_NAME = 31;

/** An xlsx file with a sheet an exhibit. The same exhibits always give the same bytes. */
export async function workbook(exhibits: readonly Exhibit[]): Promise<Uint8Array<ArrayBuffer>> {
  const names = sheetNames(exhibits);
  const sheets = exhibits.map((exhibit, index) => ({...worksheet(asTable(exhibit)), sheet: names[index]}));
  const laidOut = sheets.map((sheet) => ({...sheet, stickyColumnsCount: 1, showGridLines: false}));
  const blob = await writeExcelFile(laidOut, {fontFamily: "Calibri", fontSize: 11}).toBlob();

  // The library stamps the time on each part, and writes a formula without its value, which previews show as blank.
  const parts = unzipSync(new Uint8Array(await blob.arrayBuffer()));
  for (const [index, {formulas}] of sheets.entries()) {
    const path = `xl/worksheets/sheet${index + 1}.xml`;
    parts[path] = strToU8(withFormulas(strFromU8(parts[path]), formulas));
  }
  const ordered = Object.entries(parts).sort(([a], [b]) => (a < b ? -1 : 1));
  return new Uint8Array(zipSync(Object.fromEntries(ordered), {mtime: new Date(2000, 0, 1, 12)}));
}

/** The sheet of each exhibit: its id, cut to the length that Excel allows and kept distinct. */
export function sheetNames(exhibits: readonly Exhibit[]): string[] {
  // Excel keeps the name "History" for itself.
  const taken = new Set(["history"]);
  return exhibits.map(({id}) => {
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
