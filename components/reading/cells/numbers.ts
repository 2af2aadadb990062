import {InputError} from "../../errors.ts";
import {override} from "../read-options.ts";
import {type Cell, cellAt, columnName, placeOf, quoted, rowName, type Sheet, sheetName} from "./sheet.ts";

export type DecimalMark = "point" | "comma";

const CURRENCY = /(?:\b[A-Z]{1,2})?\p{Sc}|\b(?:USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|SEK|NOK|DKK|ZAR|INR|kr)\b/gu;
const SPELLINGS: Readonly<Record<DecimalMark, RegExp>> = {
  point:
    /^(\d*|[1-9]\d{0,2}(?:[ '’]\d{3})+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(?:e([-+]?\d+))?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[ '’]\d{3})+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d*))?(?:e([-+]?\d+))?$/i
};

/** A number as people write it: `1,234`, `1 234`, `$1,234`, `(123)`, `123-`, `4%`. Undefined if it is not one. */
export function parseNumber(cell: Cell, mark: DecimalMark): number | undefined {
  if (typeof cell === "number") return cell;
  if (cell === null || cell.length > 60) return undefined;
  if (mark === "point" && /^\d+\.\d+$/.test(cell)) return Number(cell);
  // $000 is a unit.
  if (!/\d/.test(cell.normalize("NFKC")) || /^\D*\p{Sc} ?'?000$/u.test(cell)) return undefined;
  const signed = bare(cell);
  const [, ...negatives] = /^(?:\((.*)\)|-(.*)|(.*)-)$/.exec(signed) ?? [];
  const negative = negatives.find((text) => text !== undefined);
  const unsigned = (negative ?? signed.replace(/^\+/, "")).trim();
  const percent = unsigned.endsWith("%");
  const [, whole = "", decimals = "", exponent = "0"] = SPELLINGS[mark].exec(unsigned.replace(/ ?%$/, "")) ?? [];
  if (whole + decimals === "" || ((percent || exponent !== "0") && /\D/.test(whole))) return undefined;
  // Moving the exponent keeps 4.1% exactly equal to 0.041, which dividing by 100 would not.
  const value = Number(`${whole.replace(/\D/g, "")}.${decimals}e${Number(exponent) - (percent ? 2 : 0)}`);
  if (!Number.isFinite(value)) return undefined;
  return negative === undefined || value === 0 ? value : -value;
}

/** 0.041 as `4.1%`, by moving the exponent so that it reads back exactly. */
export function percentText(value: number): string {
  const [digits, exponent] = value.toExponential().split("e");
  return `${Number(`${digits}e${Number(exponent) + 2}`)}%`;
}

export function isNumeric(cell: Cell): boolean {
  return (parseNumber(cell, "point") ?? parseNumber(cell, "comma")) !== undefined;
}

/** A dash, which accounting formats show for zero and people type for "nothing here". */
export function isDash(cell: Cell): boolean {
  return typeof cell === "string" && /^-+$/.test(bare(cell));
}

export function isNotAvailable(cell: Cell): boolean {
  return typeof cell === "string" && /^(#?n\/?a|n\.a\.?|<na>|nan|null|none|x{2,6}|\.)$/i.test(cell);
}

/** The number in a cell, or a refusal that names the cell. */
export function numberAt(sheet: Sheet, row: number, column: number, mark: DecimalMark): number {
  const cell = cellAt(sheet, row, column);
  const value = parseNumber(cell, mark);
  if (value !== undefined) return value;
  const fault = cell === null ? "a number is missing" : `${quoted(cell)} is not a number`;
  const cause = isNumeric(cell) ? ` with a decimal ${mark}` : "";
  const cure = String(cell).startsWith("#") ? " Mend or recalculate the spreadsheet, and save it again." : "";
  throw new InputError(`${placeOf(sheet, row, column)}: ${fault}${cause}.${cure}`);
}

/**
 * The decimal mark of a table's figures. One cell such as `1.5` or `1,234,567` settles it; `1,234` and `1.234` do not.
 * `alike` says that the cells are all amounts, so that `952` beside `1.529` points to a thousands separator.
 */
export function detectDecimalMark(
  sheet: Sheet,
  rows: readonly number[],
  columns: readonly number[],
  {alike = false} = {}
): {mark: DecimalMark; warnings: string[]} {
  const seen: Partial<Record<Evidence, {row: number; column: number; cell: Cell}>> = {};
  for (const row of rows) {
    for (const column of columns) {
      const cell = cellAt(sheet, row, column);
      seen[evidenceOf(cell)] ??= {row, column, cell};
    }
  }
  const {point, comma, lowThousands, hundreds, ungrouped} = seen;
  const either = lowThousands ?? seen.either;
  if (point && comma) {
    throw new InputError(
      `${placeOf(sheet, comma.row, comma.column)}: ${quoted(comma.cell)} has a decimal comma, but ${quoted(point.cell)} in ` +
        `${rowName(sheet, point.row)}, ${columnName(sheet, point.column)} has a decimal point. Write all numbers one way.`
    );
  }
  if (point || comma || !either) return {mark: comma ? "comma" : "point", warnings: []};

  const hasComma = String(either.cell).includes(",");
  const suggestive = alike && hundreds !== undefined && lowThousands !== undefined && !ungrouped;
  // Where the comma separates cells it is not the decimal mark, whatever the sizes suggest.
  const isEnglish = sheet.delimiter === ",";
  const grouped = suggestive && !isEnglish;
  if (!grouped && !isEnglish && (sheet.delimiter === ";" || (alike && !hasComma))) {
    throw new InputError(
      `${placeOf(sheet, either.row, either.column)}: ${quoted(either.cell)} could have a thousands separator or three ` +
        `decimals. Set ${override("decimalMark", "point or comma")}.`,
      "decimalMark"
    );
  }
  const mark = grouped && !hasComma ? "comma" : "point";
  const plain = hasComma ? grouped || isEnglish : !suggestive;
  const reading = `${sheetName(sheet)}: ${quoted(either.cell)} was read as ${parseNumber(either.cell, mark)}.`;
  const cure = alike ? ` If that is wrong, set ${override("decimalMark", mark === "point" ? "comma" : "point")}.` : "";
  return {mark, warnings: plain ? [] : [reading + cure]};
}

type Evidence = DecimalMark | "either" | "lowThousands" | "hundreds" | "ungrouped" | "none";

function evidenceOf(cell: Cell): Evidence {
  if (typeof cell === "string" && /^\d+\.\d\d?$/.test(cell)) return "point";
  const [point, comma] = [parseNumber(cell, "point"), parseNumber(cell, "comma")];
  if (point === undefined) return comma === undefined ? "none" : "comma";
  if (comma === undefined) return "point";
  if (point !== comma) return Math.min(Math.abs(point), Math.abs(comma)) < 10 ? "lowThousands" : "either";
  if (Math.abs(point) >= 1000 || !Number.isInteger(point)) return "ungrouped";
  return Math.abs(point) >= 100 ? "hundreds" : "none";
}

function bare(text: string): string {
  return text.normalize("NFKC").replace(CURRENCY, "").replace(/[−–—]/g, "-").trim().replace(/^'/, "");
}
