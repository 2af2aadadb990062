import Papa from "papaparse";
import {InputError} from "../../errors.ts";
import {LIMITS, pastLimit, SPLIT_IT} from "../../triangles/limits.ts";
import {isNumeric} from "./numbers.ts";
import {type Cell, cleanText, type Sheet} from "./sheet.ts";

/** In order of preference: a file with semicolons or tabs often has commas in its numbers too. */
const DELIMITERS = ["\t", ";", "|", ","];
const LONGEST_ROW = 32 * LIMITS.columns;
const BLANK_ROW: readonly Cell[] = [];

/** The cells of CSV, TSV or pasted text. The delimiter is detected unless it is given. `offset` rows came before. */
export function sheetOfText(source: string, file = "The pasted text", given?: string, offset = 0): Sheet {
  checkExtent(source, file);
  const unified = source.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const [directive = "", declared] = /^"?sep=(.)"?(?=\n)/.exec(unified) ?? [];
  const body = unified.slice(directive.length);
  const delimiter = given ?? (DELIMITERS.includes(declared) ? declared : detectDelimiter(body));
  const rows: (readonly Cell[])[] = [];
  Papa.parse<string[]>(body.replace(new RegExp(`([${delimiter}]) +"(?=[^"\\n${delimiter}])`, "g"), '$1"'), {
    delimiter,
    newline: "\n",
    step({data, errors}) {
      if (errors.length > 0) {
        throw new InputError(
          `${file}, row ${offset + rows.length + 1}: a quotation mark is not closed, or text follows it.`
        );
      }
      const length = data.findLastIndex((field) => field.trim() !== "") + 1;
      if (length > LIMITS.columns) throw pastLimit(file, LIMITS.columns, "columns", SPLIT_IT);
      rows.push(length === 0 ? BLANK_ROW : data.slice(0, length).map(cellOfField));
    }
  });
  return {file, delimiter, rows, warnings: []};
}

/** Whole numbers are held as numbers, which loses nothing and takes a quarter of the memory. */
function cellOfField(field: string): Cell {
  const text = cleanText(field);
  return text !== null && /^(0|-?[1-9]\d{0,8})$/.test(text) ? Number(text) : text;
}

function checkExtent(text: string, file: string): void {
  const lineEnd = /\r\n?|\n|$/g;
  for (let rows = 0, start = 0; start < text.length; rows++, start = lineEnd.lastIndex) {
    // A heading row comes on top of the limit.
    if (rows > LIMITS.rows) throw pastLimit(file, LIMITS.rows, "rows", SPLIT_IT);
    lineEnd.test(text);
    if (lineEnd.lastIndex - start > LONGEST_ROW) throw pastLimit(file, LONGEST_ROW, "characters a row", SPLIT_IT);
  }
}

function detectDelimiter(text: string): string {
  const opening = text.slice(0, 50_000);
  const rowsWithFigures = DELIMITERS.map(
    (delimiter) =>
      Papa.parse<string[]>(opening, {delimiter, newline: "\n"}).data.filter(
        (row) => row.length > 1 && row.some((field) => isNumeric(field.trim()))
      ).length
  );
  const most = Math.max(...rowsWithFigures);
  if (most === 0) return DELIMITERS.find((delimiter) => opening.includes(delimiter)) ?? ",";
  return DELIMITERS[rowsWithFigures.findIndex((count) => count > most / 2)];
}
