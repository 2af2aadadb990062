import {InputError} from "../../errors.ts";

/** A cell as saved. A workbook's date is its YYYY-MM-DD text, its percentage is text such as `4.1%`, and a blank is null. */
export type Cell = string | number | null;

/** The cells of a text file, of pasted text, or of one sheet of a workbook. Rows may be ragged. */
export interface Sheet {
  readonly file: string;
  /** The sheet's name in its workbook. */
  readonly tab?: string;
  readonly hidden?: boolean;
  /** A number format shows thousands or millions, so a title's unit may not be that of the cells. */
  readonly showsScaled?: boolean;
  readonly delimiter?: string;
  /** Rows and columns are the file's columns and rows. */
  readonly transposed?: boolean;
  readonly rows: readonly (readonly Cell[])[];
  readonly warnings: readonly string[];
}

export function sheetName({file, tab}: Pick<Sheet, "file" | "tab">): string {
  return tab === undefined ? file : `${file}, sheet ${tab}`;
}

/** A file's name without its folder and extension. */
export function fileStem({file}: Sheet): string {
  return cleanText(file.replace(/^.*[\\/]/, "").replace(/\.\w{1,4}$/, "")) ?? "";
}

export function sheetNamed(sheets: readonly Sheet[], name: string): Sheet {
  const sheet = sheets.find(({tab}) => tab === undefined || tab.toLowerCase() === name.trim().toLowerCase());
  if (sheet) return sheet;
  const known = sheets.map(({tab}) => quoted(tab));
  throw new InputError(`${sheets[0].file} has no sheet ${quoted(name)}. It has ${someOf(known, 12)}.`, "sheet");
}

/** The same sheet with its rows for columns. */
export function transposed(sheet: Sheet, mostColumns: number): Sheet {
  const width = Math.min(mostColumns, Math.max(0, ...sheet.rows.map((row) => row.length)));
  const rows = Array.from({length: width}, (_, column) => trimmed(sheet.rows.map((row) => row[column] ?? null)));
  return {...sheet, rows, transposed: !sheet.transposed};
}

/** A row without its trailing blanks. */
export function trimmed(cells: readonly Cell[]): Cell[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1);
}

export function cellAt(sheet: Sheet, row: number, column: number): Cell {
  return sheet.rows[row]?.[column] ?? null;
}

export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function columnOfLetter(letters: string): number {
  return [...letters.toUpperCase()].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1;
}

export function rowName(sheet: Sheet, row: number): string {
  return sheet.transposed ? `column ${columnLetter(row)}` : `row ${row + 1}`;
}

export function columnName(sheet: Sheet, column: number): string {
  return sheet.transposed ? `row ${column + 1}` : `column ${columnLetter(column)}`;
}

/** A cell's place for a message: `motor.csv, row 3, column B`. */
export function placeOf(sheet: Sheet, row: number, column: number): string {
  return `${sheetName(sheet)}, ${rowName(sheet, row)}, ${columnName(sheet, column)}`;
}

export function textOf(cell: Cell | undefined): string {
  return String(cell ?? "");
}

/** A cell in quotation marks, cut short if it is long. */
export function quoted(cell: Cell | undefined): string {
  const text = textOf(cell);
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** The first few of a list, for a message. */
export function someOf(items: readonly string[], shown = 5): string {
  const more = items.length - shown;
  return items.slice(0, shown).join(", ") + (more > 0 ? ` and ${more.toLocaleString("en-US")} more` : "");
}

/** Text without the padding, control codes and formula guards that programs put around it. */
export function cleanText(text: string): string | null {
  if (/^[\w.-]+$/.test(text)) return text;
  const cleaned = text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\u200B\u200E\u200F]/g, "")
    .trim()
    .replace(/^'(?=[=+\-@])/, "")
    .replace(/^="(.*)"$/, "$1");
  return cleaned === "" ? null : cleaned.normalize("NFC");
}

/** A heading as lower-case words: `CumPaidLoss_C` is `cum paid loss c`. */
export function wordsOf(cell: Cell | undefined): string {
  return textOf(cell)
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/ß/g, "ss")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}
