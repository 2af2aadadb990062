import {group} from "d3";
import {dayBefore, type Month, type Triangle} from "../triangles/triangle.ts";
import {type DecimalMark, detectDecimalMark, isDash, isNotAvailable, numberAt} from "./cells/numbers.ts";
import {cellAt, columnName, placeOf, quoted, sheetName, someOf, textOf} from "./cells/sheet.ts";
import {cumulate, guessAmounts} from "./cumulate.ts";
import {type Cut, cutGrid, valuationOf} from "./cut.ts";
import {gridOf, originsOf} from "./grid.ts";
import {fileStem} from "./layouts/names.ts";
import type {Amounts, Table} from "./layouts/table.ts";
import {amountsIn, measureIn, measuresIn} from "./layouts/vocabulary.ts";
import {isMonthEnd, parseDate} from "./periods/dates.ts";
import {override, type ReadSettings} from "./read-options.ts";
import type {CellDoubt, Measure, Understood} from "./reading.ts";

/** The triangles and premiums found in one table, before those of one line are joined. */
export interface Parts {
  readonly triangles: readonly TrianglePart[];
  readonly premiums: readonly PremiumPart[];
  readonly warnings: readonly string[];
}

export interface TrianglePart extends Pick<Understood, "sheet" | "line" | "measure" | "layout" | "amounts"> {
  readonly triangle: Triangle;
  readonly development: string;
  readonly doubts: readonly CellDoubt[];
}

export interface PremiumPart {
  readonly sheet: string;
  readonly line: string;
  readonly heading: string;
  readonly byOrigin: ReadonlyMap<Month, number>;
}

/** The headings that the `read` command writes. Under them amounts are cumulative and ages are months. */
export const OWN_HEADINGS = ["line", "origin", "age", "paid", "incurred", "premium"] as const;

export function partsOf(table: Table, defaultLine: string, settings: ReadSettings): Parts {
  const {sheet, premium} = table;
  const figures = [...table.amounts.flatMap(({columns}) => columns), ...(premium === undefined ? [] : [premium])];
  const {mark, warnings} =
    settings.decimalMark === "auto"
      ? detectDecimalMark(sheet, table.rows, figures, {alike: true})
      : {mark: settings.decimalMark, warnings: [] as string[]};
  const lines = rowsByLine(table, defaultLine, warnings);
  const triangles = table.amounts.flatMap((amounts) => trianglesOf(table, amounts, lines, mark, settings, warnings));
  const premiums = [...lines].flatMap(([line, rows]) => premiumsOf(table, line, rows, mark, settings, warnings));
  return {triangles, premiums, warnings: [...table.warnings, ...warnings]};
}

function rowsByLine(table: Table, defaultLine: string, warnings: string[]): Map<string, readonly number[]> {
  const {sheet, lines: columns} = table;
  const names = columns.map(() => "");
  let carried: string | undefined;
  const spellings = new Map<string, string>();
  const firstSpellings = new Map<string, string>();
  const firstSpellingOf = (name: string): string => {
    const folded = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[. ]+$/, "");
    const first = firstSpellings.get(folded) ?? name;
    if (first !== name)
      warnings.push(`${sheetName(sheet)}: ${quoted(name)} and ${quoted(first)} were taken as one line.`);
    firstSpellings.set(folded, first);
    spellings.set(name, first);
    return first;
  };
  const lines = group(table.rows, (row) => {
    for (const [i, column] of columns.entries()) {
      const name = textOf(cellAt(sheet, row, column));
      // Pivot tables and merged cells name a line once, at its first row.
      if (name === "" && names[i] !== "") carried ??= placeOf(sheet, row, column);
      names[i] = name || names[i];
    }
    const name = names.filter(Boolean).join(" / ") || defaultLine;
    return spellings.get(name) ?? firstSpellingOf(name);
  });
  if (carried) warnings.push(`${carried}: a row that names no line was given to the line above it.`);
  return lines;
}

function trianglesOf(
  table: Table,
  {columns, heading, measure: headed}: Amounts,
  lines: ReadonlyMap<string, readonly number[]>,
  mark: DecimalMark,
  settings: ReadSettings,
  warnings: string[]
): TrianglePart[] {
  const {sheet} = table;
  const context = [heading, ...table.titles, sheet.tab ?? "", fileStem(sheet)];
  const chosen = settings.measure === "auto" || table.amounts.length > 1 ? undefined : settings.measure;
  const named = chosen ?? headed ?? context.map(measureIn).find(Boolean);
  const usual = named ?? "paid";
  if (!named && table.measure === undefined && context.some((text) => measuresIn(text).length > 1)) {
    warnings.push(
      `${sheetName(sheet)}: the amounts were taken as paid. If they are not, set ${override("measure", "incurred")}.`
    );
  }
  const isOwn = sheet.rows[table.row].join() === OWN_HEADINGS.join();
  const kindOf = (row: number): string => textOf(cellAt(sheet, row, table.measure ?? -1));

  const found: {line: string; kind: string; measure: Measure; cut: Cut; development: string}[] = [];
  for (const [line, all] of lines) {
    for (const [kind, rows] of group(all, kindOf)) {
      const measure = table.measure === undefined ? usual : measureIn(kind);
      if (!measure)
        warnings.push(
          `${sheetName(sheet)}: rows marked ${quoted(kind)} are neither paid nor incurred, and were left out.`
        );
      const grid = measure && gridOf({table, rows, columns, inMonths: isOwn}, mark, settings);
      if (!measure || !grid) continue;
      const cut = cutGrid(
        grid,
        valuationOf(settings),
        lines.size > 1 ? `${sheetName(sheet)}, ${line}` : sheetName(sheet),
        settings.earlierDiagonals
      );
      warnings.push(...grid.warnings, ...cut.warnings, ...titleDateWarnings(table, cut.valuation));
      found.push({line, kind, measure, cut, development: grid.development.description});
    }
  }

  const layout = table.development !== undefined ? "long" : sheet.transposed ? "transposed" : "wide";
  return [...group(found, ({kind}) => kind)].flatMap(([kind, alike]) => {
    const [{measure}] = alike;
    const guess = guessAmounts(
      alike.map(({cut}) => cut),
      measure
    );
    const stated = isOwn ? "cumulative" : [kind, ...context].map(amountsIn).find(Boolean);
    const amounts = settings.amounts === "auto" ? (stated ?? guess.amounts) : settings.amounts;
    const other = override("amounts", amounts === "cumulative" ? "incremental" : "cumulative");
    const taken = `${sheetName(sheet)}: the ${measure} amounts were taken as ${amounts}`;
    if (settings.amounts === "auto" && !stated && (!guess.sure || amounts === "incremental")) {
      warnings.push(
        `${taken}, judging by how ${guess.sure ? "they fall" : "much they fall, which is not conclusive"}. If they are not, set ${other}.`
      );
    } else if (guess.sure && guess.amounts !== amounts) {
      warnings.push(`${taken}, as stated, but they look ${guess.amounts}. If they are, set ${other}.`);
    }
    return alike.map(({line, cut, development}) => ({
      sheet: sheetName(sheet),
      line,
      measure,
      layout,
      amounts,
      development,
      ...cumulate(cut, amounts, `${sheetName(sheet)}, ${line}`)
    }));
  });
}

/** A title such as "as at 30 June 2024" that the ages contradict. */
function titleDateWarnings({sheet, titles}: Table, valuation: Month): string[] {
  return titles.flatMap((title) => {
    const text =
      /\b(?:as (?:at|of)|valuation date|valued at):? (.{6,20}?\d{4}|\d{4}-\d\d-\d\d)/i.exec(title)?.[1] ?? null;
    const date = parseDate(text, "dmy") ?? parseDate(text, "mdy");
    if (!date || !isMonthEnd(date) || date.month + 1 === valuation) return [];
    return `${sheetName(sheet)}: the title gives ${text}, but the latest diagonal was read as ${dayBefore(valuation)}. Check the ages, or set ${override("valuationDate")} or ${override("yearEnd")}.`;
  });
}

function premiumsOf(
  table: Table,
  line: string,
  rows: readonly number[],
  mark: DecimalMark,
  settings: ReadSettings,
  warnings: string[]
): PremiumPart[] {
  const {sheet, premium: column} = table;
  if (column === undefined) return [];
  const {origins, indexOf} = originsOf(table, rows, settings);
  const byOrigin = new Map<Month, number>();
  const differing = new Set<string>();
  const cellsSeen = new Map<string, number>();
  for (const row of rows) {
    const cell = cellAt(sheet, row, column);
    if (cell === null || isNotAvailable(cell) || isDash(cell)) continue;
    const {start, label} = origins[indexOf(row)];
    let value = numberAt(sheet, row, column, mark);
    if (settings.duplicates === "add") {
      const key = JSON.stringify([
        start,
        ...[table.development, table.measure].map((c) => cellAt(sheet, row, c ?? -1))
      ]);
      value += cellsSeen.get(key) ?? 0;
      cellsSeen.set(key, value);
    }
    const earlier = byOrigin.get(start) ?? value;
    if (earlier !== value && earlier * value !== 0 && settings.duplicates !== "add") differing.add(label);
    byOrigin.set(start, Math.abs(value) > Math.abs(earlier) ? value : earlier);
  }
  if (differing.size > 0) {
    warnings.push(
      `${sheetName(sheet)}, ${line}: the premium differs from row to row for ${someOf([...differing])}. The largest was taken.`
    );
  }
  const heading = textOf(cellAt(sheet, table.row, column)) || columnName(sheet, column);
  return byOrigin.size === 0 ? [] : [{sheet: sheetName(sheet), line, heading, byOrigin}];
}
