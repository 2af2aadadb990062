import writeXlsxFile from "write-excel-file/node";
import {readLines} from "../../components/reading/read-lines.ts";

export function textFile(text, name = "motor.csv") {
  return {name, bytes: new TextEncoder().encode(text)};
}

/** An xlsx file with a sheet for each key of `sheets`, whose rows hold numbers, text, dates or null. */
export async function workbookFile(sheets, name = "book.xlsx") {
  const cell = (value) => (value instanceof Date ? {value, format: "dd/mm/yyyy"} : value);
  const written = Object.entries(sheets).map(([sheet, rows]) => ({sheet, data: rows.map((row) => row.map(cell))}));
  return {name, bytes: new Uint8Array(await writeXlsxFile(written).toBuffer())};
}

/** The reading of CSV text, given as lines. */
export function readText(lines, options = {}, name = undefined) {
  return readLines([textFile([lines].flat().join("\n"), name)], options);
}

/** The paid triangle of the one line in CSV text. */
export async function readPaid(lines, options = {}) {
  const reading = await readText(lines, options);
  if (reading.lines.length !== 1) throw new Error(`Expected one line, but read ${reading.lines.length}.`);
  return reading.lines[0].paid;
}
