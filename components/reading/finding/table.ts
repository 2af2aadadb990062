import type {InputError} from "../../errors.ts";
import type {Area} from "../cells/area.ts";
import type {Cell, Sheet} from "../cells/sheet.ts";

/** What each column under a heading row holds. Columns are given by index. */
export interface Header {
  /** A `list` has a row an origin and no development, as premiums and summaries have. */
  readonly layout: "wide" | "long" | "list" | "listing";
  readonly row: number;
  /** By column. Where headings take two rows, these are the two together. */
  readonly headings: readonly Cell[];
  /** The first and last columns of the table. */
  readonly left: number;
  readonly right: number;
  readonly origin: number;
  /** Origins are 1, 2, 3 and not periods. */
  readonly numbered: boolean;
  /** A long table's development column. In a wide table the amounts' own headings mark development. */
  readonly development?: number;
  /** The ages stand beneath their origin in its own column, as in a compact pivot table, until they are moved. */
  readonly nested?: boolean;
  /** Columns that hold a quarter or month, each with the column that holds its year. */
  readonly splitPeriods?: readonly (readonly [year: number, part: number])[];
  /** A column with one date in every row, which is that of the extract. */
  readonly asAt?: number;
  /** Each set of columns holds one triangle a line. */
  readonly amounts: readonly Amounts[];
  readonly premium?: number;
  /** Every column that could be the premium, the likeliest first. */
  readonly premiums: readonly number[];
  /** The columns that together name a line. */
  readonly lines: readonly number[];
  /** A column that says "paid" or "incurred" in each row. */
  readonly measure?: number;
}

export interface Amounts {
  readonly columns: readonly number[];
  /** The words that may say what the amounts are. */
  readonly heading: string;
  /** The user has said what the column holds. */
  readonly chosenAs?: "paid" | "incurred" | "case";
}

/** A heading row with the rows beneath it. */
export interface Block {
  readonly header: Header;
  /** Those that have an origin. */
  readonly rows: number[];
  /** Those among or just after them that have none. */
  readonly strays: number[];
  /** Text between the heading row and the first origin, nearest first. */
  readonly subtitles: string[];
  /** It goes on under the heading row of the block above. */
  readonly continues?: boolean;
}

export interface Table extends Header {
  /** Rewritten where it must be, so that each row has its own origin and each figure stands under its age. */
  readonly sheet: Sheet;
  readonly rows: readonly number[];
  readonly area: Area;
  /** The text above the table, nearest first. */
  readonly titles: readonly string[];
  /** The text that heads the whole sheet, where other tables stand between it and this one. */
  readonly sheetTitles: readonly string[];
  /** Any other text that may give a date or a unit. */
  readonly remarks: readonly string[];
  /** The file gives no origins or no ages, so they were made up. */
  readonly bare?: boolean;
  readonly warnings: readonly string[];
  /** Why it cannot be read. That matters only if it is chosen. */
  readonly fault?: InputError;
}

/** Figures in no layout that gives a triangle. */
export interface OtherFigures {
  readonly sheet: Sheet;
  readonly area: Area;
  readonly title: string;
}
