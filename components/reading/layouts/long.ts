import {range} from "d3";
import {InputError} from "../../errors.ts";
import {isNumeric} from "../cells/numbers.ts";
import {quoted, type Sheet, sheetName, textOf} from "../cells/sheet.ts";
import {isOriginNumber} from "../periods/origins.ts";
import {looksLikePeriod} from "../periods/period-labels.ts";
import {override, type ReadSettings} from "../read-options.ts";
import {MEASURES} from "../reading.ts";
import {type Amounts, chosenColumn, columnsMatching, type Header, sampleOf, sideColumns} from "./table.ts";
import {AMOUNT, amountsIn, DEVELOPMENT, measureIn, namesOtherFigures, ORIGIN, PREMIUM} from "./vocabulary.ts";

/** The table headed at `row` if it has a row for each cell, or lists premiums by origin. */
export function longHeader(sheet: Sheet, row: number, settings: ReadSettings): Header | undefined {
  const headings = sheet.rows[row];
  const all = range(headings.length);
  const origin = chosenColumn(headings, settings, "originColumn") ?? columnsMatching(headings, all, ORIGIN)[0];
  if (origin === undefined || origin < 0 || headings.some(isNumeric)) return undefined;
  const origins = sampleOf(sheet, row, origin);
  const numbered = !origins.some(looksLikePeriod) && origins.some(isOriginNumber);

  const others = all.filter((column) => column !== origin);
  const timings = columnsMatching(headings, others, DEVELOPMENT);
  // A valuation date that is the same in every row is the date of the extract.
  const varies = (column: number): boolean => new Set(sampleOf(sheet, row, column, 2000).filter(isFigure)).size > 1;
  const development = chosenColumn(headings, settings, "developmentColumn") ?? timings.find(varies) ?? timings.at(-1);
  const free = others.filter((column) => column !== development && !timings.includes(column));
  const side = sideColumns(sheet, row, free, settings);
  if (development === undefined || development < 0) {
    const premiumsAlone = side.premium !== undefined && headings.filter((cell) => cell !== null).length <= 4;
    return premiumsAlone && !headings.some(measureIn) ? {row, origin, numbered, amounts: [], ...side} : undefined;
  }
  const taken = [side.premium, side.measure, ...side.lines, ...columnsMatching(headings, free, PREMIUM)];
  const amounts = amountColumns(
    sheet,
    row,
    free.filter((column) => !taken.includes(column)),
    settings
  );
  return amounts.length > 0 ? {row, origin, numbered, development, amounts, ...side} : undefined;
}

function amountColumns(sheet: Sheet, row: number, free: readonly number[], settings: ReadSettings): Amounts[] {
  const headings = sheet.rows[row];
  const chosen = MEASURES.map((measure) => chosenColumn(headings, settings, `${measure}Column`));
  const eligible = free.filter((column) => !chosen.includes(column) && !namesOtherFigures(headings[column] ?? null));
  const single = (columns: readonly number[], key: "paidColumn" | "incurredColumn"): number => {
    const cumulative = columns.filter((column) => amountsIn(headings[column]) === "cumulative");
    const incremental = columns.filter((column) => amountsIn(headings[column]) === "incremental");
    if (columns.length === 2 && cumulative.length === 1 && incremental.length === 1) return cumulative[0];
    if (columns.length < 2) return columns[0] ?? -1;
    const names = columns.slice(0, 6).map((column) => quoted(headings[column]));
    throw new InputError(
      `${sheetName(sheet)}: the amounts could be in ${names.join(" or ")}. Choose with ${override(key)}.`,
      key
    );
  };
  const named = MEASURES.flatMap((measure, i) => {
    const column =
      chosen[i] ??
      single(
        eligible.filter((c) => measureIn(headings[c] ?? null) === measure),
        `${measure}Column`
      );
    return column < 0 ? [] : [{columns: [column], heading: textOf(headings[column]), measure}];
  });
  if (named.length > 0 || chosen.includes(-1)) return named;
  const numeric = eligible.filter(
    (column) => headings[column] !== null && sampleOf(sheet, row, column).some(isNumeric)
  );
  const likely = columnsMatching(headings, numeric, [AMOUNT]);
  const column = single(likely.length > 0 ? likely : numeric, "paidColumn");
  return column < 0 ? [] : [{columns: [column], heading: textOf(headings[column])}];
}

function isFigure(cell: unknown): boolean {
  return /\d/.test(String(cell));
}
