import {InputError} from "../../errors.ts";
import type {YieldCurve} from "../../finance/yield-curve.ts";
import {dayBefore, type Line} from "../../triangles/triangle.ts";
import {parseNumber} from "../cells/numbers.ts";
import {type Cell, type Sheet, sheetName, textOf} from "../cells/sheet.ts";
import {isWord, says} from "../words/says.ts";

export interface CurveOptions {
  readonly sheet?: string;
  /** The day to take from the Treasury's file. By default, the latest. */
  readonly date?: string;
  /** The country or currency to take from EIOPA's workbook, or the column from a file with several curves. */
  readonly area?: string;
  /** How rates with no percent sign are written. */
  readonly unit?: "auto" | "percent" | "decimal";
}

export interface CurveReading {
  readonly curve: YieldCurve;
  /** YYYY-MM-DD, where the file gives it. */
  readonly date?: string;
  /** What was understood. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A file of one curve or many. */
export interface CurveSource {
  /** The option that chooses among its curves. */
  readonly chosenBy: "date" | "area";
  readonly choices: readonly string[];
  read(choice?: string): CurveReading;
}

/** A month's lag is usual, while the books are being closed. */
const NEAR_DAYS = 35;

/** A warning if a curve is not of about the date at which the lines are valued. */
export function curveDateWarnings({date}: Pick<CurveReading, "date">, lines: readonly Line[]): string[] {
  const valued = lines.flatMap(({paid, incurred}) => (paid ?? incurred)?.valuation ?? []).map(dayBefore);
  const far = valued.find((day) => Math.abs(Date.parse(day) - Date.parse(date ?? day)) > NEAR_DAYS * 86_400_000);
  return far
    ? [`The yield curve is dated ${date}, but the claims are valued at ${far}. Use the curve of the valuation date.`]
    : [];
}

export function saysReal(cell: Cell): boolean {
  return says("realYields", cell);
}

export function realYields(sheet: Sheet): InputError {
  return new InputError(
    `${sheetName(sheet)} seems to hold real (inflation-linked) yields. Projected payments include inflation, so give the nominal curve.`
  );
}

const TENOR = /^([\d.,]+)[ -]?(\p{L}+)$/u;

/** Years, from a tenor that names its unit: `1 Mo`, `1Mo`, `1.5 Month`, `30Y`. */
export function parseTenor(cell: Cell): number | undefined {
  const [, digits, unit = ""] = TENOR.exec(textOf(cell)) ?? [];
  const perYear = /^(w|wks?|weeks?)$/i.test(unit)
    ? 52
    : isWord("months", unit)
      ? 12
      : isWord("years", unit) || /^[aj]$/i.test(unit)
        ? 1
        : 0;
  const count = perYear > 0 ? (parseNumber(digits, "point") ?? parseNumber(digits, "comma")) : undefined;
  return count === undefined ? undefined : count / perYear;
}
