import {isUnavailable, type Unavailable} from "../errors.ts";
import type {Liability} from "../reserving/liability.ts";
import {dayBefore, type Line} from "../triangles/triangle.ts";
import type {SetOfLines} from "./simulation.ts";

export const COMBINED = "All lines together";

export interface SetsOfLines {
  /** Each line alone; then all of them, and all but each one, which gives the marginal margins. */
  readonly sets: readonly SetOfLines[];
  /** Why two lines or more are not added together. */
  readonly notCombined?: string;
}

interface FittedLine {
  readonly line: Line;
  readonly liability: Liability | Unavailable;
}

/** The one place that says which lines are added together. */
export function setsOfLines(lines: readonly FittedLine[]): SetsOfLines {
  const all = lines.map(({line}) => line.name);
  const alone = all.map((name) => ({name, lines: [name], shown: true}));
  if (all.length < 2) return {sets: alone};
  const notCombined = whyNotCombined(lines);
  if (notCombined) return {sets: alone, notCombined};
  return {sets: [...alone, ...totalOf(COMBINED, all)]};
}

function totalOf(name: string, lines: readonly string[]): SetOfLines[] {
  const allButOne = lines.map((left) => ({
    name: `${name}, less ${left}`,
    lines: lines.filter((other) => other !== left),
    shown: false
  }));
  return [{name, lines, shown: true}, ...(lines.length > 2 ? allButOne : [])];
}

export function valuationDate({paid, incurred}: Line): string | null {
  const triangle = paid ?? incurred;
  return triangle ? dayBefore(triangle.valuation) : null;
}

function whyNotCombined(lines: readonly FittedLine[]): string | undefined {
  const unfitted = lines.find(({liability}) => isUnavailable(liability));
  if (unfitted) {
    return `The model gives no liability for "${unfitted.line.name}". Leave that line out, or choose another model.`;
  }
  const dates = new Set(lines.flatMap(({line}) => valuationDate(line) ?? []));
  return dates.size > 1
    ? `The lines are valued at different dates (${[...dates].join(", ")}). Cut them at one date to combine them.`
    : undefined;
}
