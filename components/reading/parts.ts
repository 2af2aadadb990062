import type {Line, Money, Month, Triangle} from "../triangles/triangle.ts";
import type {CellDoubt, Measure, Understood} from "./reading.ts";

/** The triangles and premiums found in one table, before those of one line are joined. */
export interface Parts {
  readonly triangles: readonly TrianglePart[];
  readonly premiums: readonly PremiumPart[];
  readonly warnings: readonly string[];
  readonly notes?: readonly string[];
}

export interface TrianglePart extends Pick<Understood, "sheet" | "line" | "layout" | "amounts" | "source"> {
  readonly measure: Measure | "case";
  readonly triangle: Triangle;
  /** For loss ratios, the figure that stands for the whole premium: 1 or 100. */
  readonly perPremium?: number;
  readonly money?: Money;
  /** As its own title says. `of` is blank if that names no line. */
  readonly view?: Line["view"];
  readonly development: string;
  readonly doubts: readonly CellDoubt[];
}

export interface PremiumPart {
  readonly sheet: string;
  readonly line: string;
  readonly heading: string;
  readonly money?: Money;
  readonly byOrigin: ReadonlyMap<Month, number>;
}

/** The headings that the `read` command writes. Under them amounts are cumulative and ages are months. */
export const OWN_HEADINGS = ["line", "origin", "age", "paid", "incurred", "premium"] as const;
