import type {Line} from "../triangles/triangle.ts";
import type {FoundTable} from "./found.ts";
import type {ReadOptions} from "./read-options.ts";

export interface InputFile {
  /** As shown in messages. Without its folder and extension, it names a line that the file does not name. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const MEASURES = ["paid", "incurred"] as const;
export type Measure = (typeof MEASURES)[number];

/** What was read from a user's files. Plain data, so that it can cross from a worker. */
export interface Reading {
  readonly lines: readonly Line[];
  readonly understood: readonly Understood[];
  /** `understood` in words, a sentence for each entry. */
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
  /** What was left out or may be misread, each with its cure. */
  readonly warnings: readonly string[];
  /** What the user chose, if anything, so that it can be offered again for the next copy of the files. */
  readonly options?: ReadOptions;
  /** Every table that was found. Only the page keeps these, and never in a file. */
  readonly tables?: readonly FoundTable[];
}

/** How one triangle was read. */
export interface Understood {
  /** The file, and the sheet if it is a workbook. */
  readonly sheet: string;
  readonly line: string;
  readonly measure: Measure;
  readonly layout: "wide" | "transposed" | "long" | "listing" | "CAS";
  /** Such as "10 years, 1988 to 1997". */
  readonly origins: string;
  /** Such as "12 to 120 months, from lags in years". */
  readonly ages: string;
  /** YYYY-MM-DD. */
  readonly valuationDate: string;
  /** As they stand in the file. A Triangle is always cumulative. */
  readonly amounts: "cumulative" | "incremental";
  readonly premiumColumn: string | null;
  /** How the amounts were worked out, where the file does not give them: "paid plus case reserves". */
  readonly source?: string;
}

/** A cell that deserves a second look. */
export interface Doubt {
  readonly line: string;
  readonly measure: Measure;
  readonly origin: string;
  readonly age: number;
  readonly reason: string;
}

export type CellDoubt = Omit<Doubt, "line" | "measure">;

/** The reading of lines that need no interpreting, such as the example. */
export function readingOf(lines: readonly Line[]): Reading {
  return {lines, understood: [], notes: [], doubts: [], warnings: []};
}
