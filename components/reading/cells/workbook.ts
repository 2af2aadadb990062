import {strFromU8, strToU8, type Unzipped, unzipSync, zipSync} from "fflate";
import readXlsxFile from "read-excel-file/universal";
import {InputError} from "../../errors.ts";
import {LIMITS, pastLimit, SPLIT_IT} from "../../triangles/limits.ts";
import type {InputFile} from "../reading.ts";
import {type Cell, cleanText, columnOfLetter, type Sheet} from "./sheet.ts";

const SHEET_TAG = /<(?:\w+:)?sheet\s[^<>]*>/g;
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br="([A-Z]+)(\d+)"[^<>]*(?<!\/)>/g;
const ROW_TAG = /<(?:\w+:)?row\s[^<>]*?\br="(\d{7,})"/g;
const ERROR_CELL = /(<(?:\w+:)?c\s[^<>]*?\bt=)"e"/g;
const UNCALCULATED_CELL =
  /(<(?:\w+:)?c)\s(?![^<>]*\bt="str")[^<>]*?\b(r="\w+")[^<>]*><(?:\w+:)?f\b(?:[^<>]*\/>|[^<]*<\/(?:\w+:)?f>)(?:<v ?\/>|<v><\/v>)?(?=<\/)/g;

export async function sheetsOfWorkbook({name, bytes}: InputFile): Promise<Sheet[]> {
  try {
    const parts = unpack(name, bytes);
    const hidden = Array.from(strFromU8(parts["xl/workbook.xml"]).matchAll(SHEET_TAG), ([tag]) =>
      /state="(veryH|h)idden"/.test(tag)
    );
    let cells = 0;
    for (const path of Object.keys(parts).filter((part) => part.includes("worksheets/"))) {
      const xml = strFromU8(parts[path]);
      cells += cellsSpanned(name, xml);
      if (cells > LIMITS.workbookCells) {
        throw pastLimit(name, LIMITS.workbookCells, "cells", "Delete any stray cells far below or beside the tables.");
      }
      const marked = markFaultyCells(xml);
      if (marked !== xml) parts[path] = strToU8(marked);
    }
    // The parser takes only an archive, and would unpack one of any size.
    const sheets = await readXlsxFile(zipSync(parts, {level: 0, mtime: "2000-01-01"}).buffer as ArrayBuffer);
    if (sheets.length === 0) throw new InputError(`${name} has no sheets.`);
    return sheets.map(({sheet, data}, i) => ({
      file: name,
      tab: cleanText(sheet) ?? "",
      hidden: hidden[i],
      rows: data.map((row) => row.slice(0, row.findLastIndex((value) => value !== null) + 1).map(cellOfValue)),
      warnings: []
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is a damaged workbook. Open it in a spreadsheet program and save it again.`);
  }
}

function unpack(name: string, bytes: Uint8Array): Unzipped {
  const isXml = ({name: path}: {name: string}): boolean => /\.xml(\.rels)?$/.test(path);
  let size = 0;
  unzipSync(bytes, {
    filter(part) {
      size += part.originalSize;
      return false;
    }
  });
  if (size > LIMITS.unpackedMegabytes * 2 ** 20) {
    throw pastLimit(name, LIMITS.unpackedMegabytes, "MB unpacked", "Copy the triangles to a new workbook.");
  }
  const parts = unzipSync(bytes, {filter: isXml});
  if (parts["xl/workbook.xml"]) return parts;
  throw new InputError(`${name} is an .ods, .xlsb or zip file, not an .xlsx workbook. Save it as .xlsx or CSV.`);
}

/** The parser pads every row to the widest, so one stray cell in a far corner would exhaust the memory. */
function cellsSpanned(name: string, xml: string): number {
  let [rows, letters] = [0, "A"];
  for (const [, column, row] of xml.matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    if (column.length > letters.length || (column.length === letters.length && column > letters)) letters = column;
    if (rows > LIMITS.rows + 1) throw pastLimit(name, LIMITS.rows, "rows", SPLIT_IT);
  }
  // Empty rows down to a spreadsheet's last are only formatting; further ones are damage.
  for (const [, row] of xml.matchAll(ROW_TAG)) {
    if (Number(row) > 2 ** 20) throw pastLimit(name, LIMITS.rows, "rows", SPLIT_IT);
  }
  return rows * (columnOfLetter(letters) + 1);
}

/** The parser would give a blank for #REF!, or for a formula saved without its value. As text, they get refused. */
function markFaultyCells(xml: string): string {
  return xml.replace(ERROR_CELL, '$1"str"').replace(UNCALCULATED_CELL, '$1 $2 t="str"><v>#UNCALCULATED FORMULA</v>');
}

function cellOfValue(value: unknown): Cell {
  if (value === null || (typeof value === "number" && Number.isFinite(value))) return value;
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString().slice(0, 10);
  return cleanText(String(value));
}
