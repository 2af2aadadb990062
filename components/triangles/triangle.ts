/** The instant at which a calendar month begins, as `12 * year + month` with January as 0. */
export type Month = number;

export interface Origin {
  /** As shown to the reader: `2021`, `2021Q3`. Unique within a triangle. */
  readonly label: string;
  readonly start: Month;
}

/** Cumulative amounts by origin and age. Zero, missing and future cells are three different things. */
export interface Triangle {
  /** Oldest first. */
  readonly origins: readonly Origin[];
  /** The length of one origin period: 1, 3, 6 or 12. */
  readonly originMonths: number;
  /** Months since the start of the origin period, ascending. */
  readonly ages: readonly number[];
  /** When the latest diagonal was taken. 31 December 1997 is the start of January 1998: `12 * 1998`. */
  readonly valuation: Month;
  /** Set only on what a model is handed at a quarter end: the latest diagonal is an estimate, made at this date. */
  readonly completedFrom?: Month;
  /** Set only on what a model is handed at a quarter end: it is to project a part-earned origin to a whole period. */
  readonly wholePeriods?: boolean;
  /** A row an origin, a cell an age. A missing cell is null. A row stops where its future begins. */
  readonly values: readonly (readonly (number | null)[])[];
}

export const VIEW_KINDS = ["gross", "ceded", "net"] as const;
export type ViewKind = (typeof VIEW_KINDS)[number];

/** Which side of its reinsurance a line is seen from. Views of one line are never added to each other. */
export interface View {
  /** The name that the views of one line share, such as `Motor`. */
  readonly of: string;
  readonly kind: ViewKind;
}

/** What a line's amounts are in. Either is absent where nobody has said. */
export interface Money {
  /** How much of the currency an amount of 1 stands for: 1000 for figures in thousands. */
  readonly unit?: number;
  /** An ISO code such as `EUR`, or the symbol where a file gives no more than `$`. */
  readonly currency?: string;
}

/** A line of business. Its triangles and premiums share the same origins. */
export interface Line extends Money {
  /** Unique in a book. A view is named for its line and its kind: `Motor (gross)`. */
  readonly name: string;
  readonly view?: View;
  /** The other lines that hold the same claims, as a total's parts do. Such a line is valued alone, and never added. */
  readonly overlaps?: readonly string[];
  readonly paid?: Triangle;
  readonly incurred?: Triangle;
  readonly premium?: readonly (number | null)[];
}

/** A triangle of calendar years at ages 12, 24, …, valued at its latest cell. */
export function annualTriangle(values: Triangle["values"], firstYear = 2001): Triangle {
  return {
    origins: values.map((_, i) => ({label: String(firstYear + i), start: 12 * (firstYear + i)})),
    originMonths: 12,
    ages: Array.from({length: Math.max(...values.map((row) => row.length))}, (_, i) => 12 * (i + 1)),
    valuation: 12 * Math.max(...values.map((row, i) => firstYear + i + row.length)),
    values
  };
}

/** The day that ends as `month` begins, as YYYY-MM-DD. */
export function dayBefore(month: Month): string {
  const date = new Date(0);
  date.setUTCFullYear(Math.floor(month / 12), month % 12, 0);
  return date.toISOString().slice(0, 10);
}
