import {InputError} from "../../errors.ts";
import {type Cell, cellAt, columnOfLetter, quoted, type Sheet, sheetName, someOf, wordsOf} from "../cells/sheet.ts";
import {override, type ReadSettings} from "../read-options.ts";
import type {Measure} from "../reading.ts";
import {LINE, measureIn, NOT_PREMIUM, PREMIUM} from "./vocabulary.ts";

/** What each column under a heading row holds. Columns are given by index. */
export interface Header {
  readonly row: number;
  readonly origin: number;
  /** Origins are 1, 2, 3 and not periods. */
  readonly numbered: boolean;
  /** A long table's development column. In a wide table the amounts' own headings mark development. */
  readonly development?: number;
  /** Each set of columns holds one triangle a line. A table of premiums alone has none. */
  readonly amounts: readonly Amounts[];
  readonly premium?: number;
  /** The columns that together name a line. */
  readonly lines: readonly number[];
  /** A column that says "paid" or "incurred" in each row. */
  readonly measure?: number;
}

export interface Amounts {
  readonly columns: readonly number[];
  /** The words that may say what the amounts are. */
  readonly heading: string;
  readonly measure?: Measure;
}

export interface Table extends Header {
  readonly sheet: Sheet;
  readonly rows: readonly number[];
  /** The text above the table, nearest first. */
  readonly titles: readonly string[];
  readonly warnings: readonly string[];
}

type ColumnKey = Extract<keyof ReadSettings, `${string}Column`>;

/** The column that an override names: -1 for none, and undefined if it is not set or not in this row. */
export function chosenColumn(headings: readonly Cell[], settings: ReadSettings, key: ColumnKey): number | undefined {
  const choice = settings[key].trim();
  if (choice === "") return undefined;
  const headed = headings.findIndex((cell) => cell !== null && wordsOf(cell) === wordsOf(choice));
  if (headed >= 0 || choice.toLowerCase() === "none") return headed;
  return /^[a-z]{1,2}$/i.test(choice) && columnOfLetter(choice) < headings.length ? columnOfLetter(choice) : undefined;
}

/** An override that matches no column is a slip that must not pass unnoticed. */
export function checkChosenColumns(sheet: Sheet, row: number, settings: ReadSettings): void {
  const headings = sheet.rows[row];
  for (const key of Object.keys(settings).filter((name): name is ColumnKey => name.endsWith("Column"))) {
    if (settings[key].trim() === "" || chosenColumn(headings, settings, key) !== undefined) continue;
    const known = someOf(headings.filter((cell) => typeof cell === "string").map(quoted), 12);
    throw new InputError(
      `${sheetName(sheet)} has no column ${quoted(settings[key])} for ${override(key)}. It has ${known}.`,
      key
    );
  }
}

/** Those of `columns` whose headings match, the surest patterns' first. */
export function columnsMatching(
  headings: readonly Cell[],
  columns: readonly number[],
  patterns: readonly RegExp[]
): number[] {
  return [
    ...new Set(patterns.flatMap((pattern) => columns.filter((column) => pattern.test(wordsOf(headings[column])))))
  ];
}

/** The premium, line and measure columns among `free`, which wide and long tables have alike. */
export function sideColumns(
  sheet: Sheet,
  row: number,
  free: readonly number[],
  settings: ReadSettings
): Pick<Header, "premium" | "lines" | "measure"> {
  const headings = sheet.rows[row];
  const premiums = columnsMatching(headings, free, PREMIUM).filter((c) => !NOT_PREMIUM.test(wordsOf(headings[c])));
  const premium = chosenColumn(headings, settings, "premiumColumn") ?? premiums[0] ?? -1;
  const line = chosenColumn(headings, settings, "lineColumn");
  const measure = free.find((column) => {
    const cells = sampleOf(sheet, row, column);
    const named = cells.filter((cell) => measureIn(cell) && wordsOf(cell).split(" ").length <= 3);
    return (
      column !== line && named.length > 0 && named.length >= cells.length / 4 && !LINE.test(wordsOf(headings[column]))
    );
  });
  const lines = line === undefined ? columnsMatching(headings, free, [LINE]) : [line];
  return {premium: premium < 0 ? undefined : premium, lines: lines.filter((c) => c >= 0 && c !== premium), measure};
}

/** The first filled cells of a column beneath a heading. */
export function sampleOf(sheet: Sheet, row: number, column: number, depth = 40): Cell[] {
  return Array.from({length: depth}, (_, i) => cellAt(sheet, row + 1 + i, column)).filter((cell) => cell !== null);
}
