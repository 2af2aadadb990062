import {InputError} from "../../errors.ts";
import {numberAt} from "../cells/numbers.ts";
import {fromPercent} from "../cells/read-table.ts";
import {cellAt, placeOf, quoted, type Sheet, sheetName, textOf} from "../cells/sheet.ts";
import type {CurveOptions} from "./curve-source.ts";

/** As decimals, rates above the first would be unheard of, and above the second unusual. */
const [SURELY_PERCENT, PERHAPS_PERCENT] = [0.3, 0.12];

/** The rates in some cells, as decimals. `saidPercent` is whether a heading or the file's publisher says so. */
export function ratesAt(
  sheet: Sheet,
  cells: readonly (readonly [row: number, column: number])[],
  {unit = "auto"}: CurveOptions,
  saidPercent: boolean
): {rates: number[]; warnings: string[]} {
  const written = cells.map(([row, column]) => ({
    value: smallNumberAt(sheet, row, column),
    signed: textOf(cellAt(sheet, row, column)).includes("%")
  }));
  const bare = written.filter(({signed}) => !signed).map(({value}) => Math.abs(value));
  const largest = Math.max(0, ...bare);
  // Cells that have lost their percent format keep the heading. No one quotes a rate such as 0.03875%.
  const lostFormat =
    sheet.tab !== undefined &&
    largest < PERHAPS_PERCENT &&
    written.every(({value}) => value > 0.005) &&
    bare.some((size) => Number(size.toFixed(4)) !== size);
  const asStated = saidPercent && !lostFormat;
  const inPercent = unit === "auto" ? asStated || largest > SURELY_PERCENT : unit === "percent";
  const outlier = written.findIndex(({value, signed}) => !signed && Math.abs(value) === largest);
  if (
    unit === "auto" &&
    inPercent &&
    !saidPercent &&
    bare.filter((size) => size < PERHAPS_PERCENT).length > bare.length / 2
  ) {
    throw new InputError(
      `${placeOf(sheet, ...cells[outlier])}: ${quoted(cellAt(sheet, ...cells[outlier]))} looks like a percentage, but most rates look like decimals. Mend it, or say which they are (--curve-unit).`
    );
  }
  // Under a heading that says percent, 0.04 may yet be meant as 4%.
  const doubtful =
    unit === "auto" && (saidPercent ? largest > 0 && largest < PERHAPS_PERCENT : largest > PERHAPS_PERCENT);
  const taken = `${sheetName(sheet)}: the rates were taken as ${inPercent ? "percentages" : "decimals"}, ${asStated ? `as stated, so the highest is only ${largest}%` : "judging by their size"}.`;
  return {
    rates: written.map(({value, signed}) => (inPercent && !signed ? fromPercent(value) : value)),
    warnings: doubtful ? [`${taken} If they are not, write them with % signs, or say so (--curve-unit).`] : []
  };
}

/** No rate or maturity reaches a thousand, so any comma in one is a decimal mark. */
export function smallNumberAt(sheet: Sheet, row: number, column: number): number {
  return numberAt(sheet, row, column, textOf(cellAt(sheet, row, column)).includes(",") ? "comma" : "point");
}
