import {cross} from "d3";
import {isUnavailable, type Unavailable} from "../errors.ts";
import {listOf} from "../reserving/describe.ts";
import type {Liability} from "../reserving/liability.ts";
import {moneyOf, sharedMoney} from "../triangles/money.ts";
import {dayBefore, type Line, type ViewKind} from "../triangles/triangle.ts";
import {mayShareMoney, viewsOf} from "../triangles/views.ts";
import type {SetOfLines} from "./simulation.ts";

export const COMBINED = "All lines together";
export const COMBINED_GROSS = `${COMBINED}, gross`;

export interface SetsOfLines {
  /** Each line alone; then all of them, and all but each one, which gives the marginal margins; then all, gross. */
  readonly sets: readonly SetOfLines[];
  /** Why two lines or more are not added together. */
  readonly notCombined?: string;
}

type Related = Pick<Line, "name" | "view" | "overlaps">;

interface FittedLine {
  readonly line: Line;
  readonly liability: Liability | Unavailable;
}

/** The one place that says which lines are added together: never two views of one line, nor lines that share claims. */
export function setsOfLines(fitted: readonly FittedLine[]): SetsOfLines {
  const alone = fitted.map(({line}) => ({name: line.name, lines: [line.name], shown: true, ...moneyOf(line)}));
  const all = fitted.map(({line}) => line);
  const [main, gross] = [linesOfBook(all), linesOfBook(all, ["gross", "net"])].map((lines) =>
    fitted.filter(({line}) => lines.includes(line))
  );
  if (main.length < 2) return {sets: alone};
  const notCombined = whyNotCombined(main);
  if (notCombined) return {sets: alone, notCombined};
  const setOf = (name: string, members: readonly FittedLine[]): SetOfLines[] =>
    totalOf(
      name,
      members.map(({line}) => line.name)
    ).map((set) => ({...set, ...sharedMoney(members.map(({line}) => line))}));
  const hasGross = gross.some((line) => !main.includes(line)) && !whyNotCombined(gross);
  return {
    sets: [
      ...alone,
      ...setOf(COMBINED, main),
      ...(hasGross ? [{...setOf(COMBINED_GROSS, gross)[0], shown: false}] : [])
    ]
  };
}

/** One line for each line of business: the first of `kinds` that it has, and none that repeats another's claims. */
export function linesOfBook<Seen extends Related>(
  lines: readonly Seen[],
  kinds: readonly ViewKind[] = ["net", "gross"]
): Seen[] {
  const apart = lines.filter((line) => overlapped(line, lines).length === 0);
  // Lines that each name the other leave none.
  const distinct = apart.length > 0 ? apart : lines.slice(0, 1);
  const chosen = viewsOf(distinct).map((views) => kinds.map((kind) => views[kind]).find(Boolean) ?? views.ceded);
  return distinct.filter((line) => !line.view || chosen.includes(line));
}

/** Says why a line is left out of the total. */
export function overlapWarnings(line: Line, lines: readonly Line[]): string[] {
  const others = overlapped(line, lines).map((name) => `"${name}"`);
  if (others.length === 0) return [];
  return [`It holds the same claims as ${listOf(others)}, so it is valued alone and added to no total.`];
}

/** The lines given that share claims with any view of this one. */
function overlapped(line: Related, lines: readonly Related[]): string[] {
  const family = lines.filter((other) => other === line || (line.view && other.view?.of === line.view.of));
  const names = family.flatMap(({overlaps = []}) => overlaps);
  const named = lines.filter(({name, view}) => names.includes(name) || (view && names.includes(view.of)));
  return named.filter((other) => !family.includes(other)).map(({name}) => name);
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
  const seen = lines.flatMap(({line}) => (line.view ? {name: line.name, kind: line.view.kind} : []));
  const unlike = seen.find(({kind}) => kind !== seen[0].kind);
  if (unlike) {
    return `"${seen[0].name}" and "${unlike.name}" are unlike views, which are not added. Give the net amounts of every line.`;
  }
  const clash = cross(lines, lines).find(([a, b]) => !mayShareMoney(a.line, b.line));
  if (clash) {
    const [a, b] = clash.map(({line}) => line);
    return `"${a.name}" is in ${a.currency}, and "${b.name}" in ${b.currency}. Set currency to the book's, and give a rate for each other one in exchangeRates.`;
  }
  const dates = new Set(lines.flatMap(({line}) => valuationDate(line) ?? []));
  return dates.size > 1
    ? `The lines are valued at different dates (${[...dates].join(", ")}). Cut them at one date to combine them.`
    : undefined;
}
