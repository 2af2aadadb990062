import type {CellValue, Sheet as ParsedSheet} from "hucre";
import {readOds} from "hucre/ods";
import {readXls, readXlsb, readXlsx} from "hucre/xlsx";
import {InputError} from "../../errors.ts";
import {LIMITS, pastLimit} from "../../triangles/limits.ts";
import type {InputFile} from "../reading.ts";
import {locked, openArchive} from "./archive.ts";
import {startsWith} from "./decode.ts";
import {percentText} from "./numbers.ts";
import {type Cell, cleanText, type Sheet, trimmed} from "./sheet.ts";

const PARSERS = {xlsx: readXlsx, xlsb: readXlsb, xls: readXls, ods: readOds};
const STRAY_CELLS = "Delete any stray cells far below or beside the tables.";
const BLANK_ROW: readonly Cell[] = [];

/** The sheets of an .xlsx, .xlsm, .xlsb, .xls or .ods workbook. */
export async function sheetsOfWorkbook(file: InputFile): Promise<Sheet[]> {
  const {name} = file;
  try {
    const {format, bytes, hidden} = startsWith(file.bytes, "PK")
      ? openArchive(file)
      : {format: "xls" as const, bytes: file.bytes, hidden: undefined};
    const {sheets} = await PARSERS[format](bytes, {readStyles: format === "xlsx"});
    if (sheets.length === 0) throw new InputError(`${name} has no sheets.`);
    const cells = sheets.reduce((total, {rows}) => total + rows.length * (rows[0]?.length ?? 0), 0);
    if (cells > LIMITS.workbookCells) throw pastLimit(name, LIMITS.workbookCells, "cells", STRAY_CELLS);
    const unseen = `${name}: in .${format} files, hidden sheets are read like the others and a percentage is read as a plain number. If it has either, save it as .xlsx.`;
    return sheets.map((sheet, i) => ({
      file: name,
      tab: cleanText(sheet.name) ?? "",
      hidden: Boolean(hidden?.[i] || sheet.hidden || sheet.veryHidden),
      ...contentOf(sheet, format === "ods" && hasResults(sheet)),
      warnings: format === "xls" || format === "xlsb" ? [unseen] : []
    }));
  } catch (error) {
    throw error instanceof InputError ? error : refusal(file, String(error));
  }
}

function refusal({name, bytes}: InputFile, cause: string): InputError {
  if (/over the \d+ limit/.test(cause)) return pastLimit(name, LIMITS.workbookCells, "cells", STRAY_CELLS);
  // A password puts any workbook in the container of an .xls, under this name.
  if (new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage")) return locked(name);
  const fault = /Unsupported XLS version/.test(cause) ? "a workbook from before Excel 97" : "a damaged workbook";
  return new InputError(`${name} is ${fault}. Open it in a spreadsheet program and save it as .xlsx.`);
}

/** An .ods file saves no value for a formula that gives "", so only the sheet's other formulas show that it was calculated. */
function hasResults({cells}: ParsedSheet): boolean {
  return [...(cells?.values() ?? [])].some(({formula, value}) => formula !== undefined && value !== null);
}

function contentOf(
  {rows: values, cells: details, merges = []}: ParsedSheet,
  isCalculated: boolean
): Pick<Sheet, "rows" | "showsScaled"> {
  const rows = Array.from(values, (row = []) => Array.from(row, cellOf));
  const formats = new Map<string, Format>();
  for (const [address, {value, formula, style}] of details ?? []) {
    const code = typeof value === "number" ? (style?.numFmt ?? "") : "";
    if (!formats.has(code)) formats.set(code, formatOf(code));
    const isUncalculated = !isCalculated && value === null && formula !== undefined;
    if (!isUncalculated && formats.get(code) !== "percent") continue;
    const [row, column] = address.split(",").map(Number);
    if (rows[row]) rows[row][column] = isUncalculated ? "#UNCALCULATED FORMULA" : percentText(Number(value));
  }
  // A cell merged down the side labels each of its rows. One merged along the top is a title, and is said once.
  for (const {startRow, endRow, startCol} of merges) {
    const label = rows[startRow]?.[startCol] ?? null;
    for (const cells of label === null ? [] : rows.slice(startRow + 1, endRow + 1)) {
      if (cells.some((cell) => cell !== null)) cells[startCol] = label;
    }
  }
  const filled = rows.map((cells) =>
    cells.some((cell) => cell !== null) ? trimmed(Array.from(cells, (cell) => cell ?? null)) : BLANK_ROW
  );
  return {
    rows: filled.slice(0, filled.findLastIndex((cells) => cells !== BLANK_ROW) + 1),
    showsScaled: [...formats.values()].includes("scaled")
  };
}

type Format = "percent" | "scaled" | "plain";

function formatOf(code: string): Format {
  const bare = code.replace(/"[^"]*"|\\.|\[[^\]]*\]|_./g, "");
  return bare.includes("%") ? "percent" : /[0#],+(?![0#?,])/.test(bare) ? "scaled" : "plain";
}

/** The parser gives a date at UTC, whatever the time zone. One that is saved as ISO text has none to lose. */
function cellOf(value: CellValue | undefined): Cell {
  if (value === null || value === undefined) return null;
  if (typeof value === "number") return Number.isFinite(value) ? value : "#NUM!";
  if (!(value instanceof Date)) return cleanText(String(value).replace(/^(\d{4}-\d\d-\d\d)T[\d:.]+Z?$/, "$1"));
  return Number.isNaN(value.getTime()) ? "#NUM!" : new Date(value.getTime() + 500).toISOString().slice(0, 10);
}
