import type {YieldCurve} from "../../finance/yield-curve.ts";
import {parseNumber} from "../cells/numbers.ts";
import {type Cell, textOf} from "../cells/sheet.ts";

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

const TENOR = /^([\d.,]+)[ -]?(?:(w|wks?|weeks?)|(m|mos?|mths?|months?)|y|yrs?|years?)$/i;

/** Years, from a tenor that names its unit: `1 Mo`, `1Mo`, `1.5 Month`, `30Y`. */
export function parseTenor(cell: Cell): number | undefined {
  const [, digits, weeks, months] = TENOR.exec(textOf(cell)) ?? [];
  const count = digits ? (parseNumber(digits, "point") ?? parseNumber(digits, "comma")) : undefined;
  return count === undefined ? undefined : count / (weeks ? 52 : months ? 12 : 1);
}
