// Lines that hold the same claims: the views of one line, and totals beside their parts.
import {group, range, sort, sum} from "d3";
import {dayBefore, type Line, type ViewKind} from "../../triangles/triangle.ts";
import {quoted, someOf, wordsOf} from "../cells/sheet.ts";
import {viewIn} from "../words/meanings.ts";
import {stripped, UNNAMED_SHEET, VIEWS} from "./names.ts";

/** The search for totals grows with the cube of the number of lines. */
const MOST_LINES = 150;
const MOST_FOR_SUBSETS = 10;
const LEAST_CELLS = 6;

/** Marks the lines whose names, or else the titles of whose tables, differ only by gross, ceded or net. */
export function withViews(lines: readonly Line[], titled: (line: Line) => Line["view"], warnings: string[]): Line[] {
  const kindOf = (line: Line): ViewKind | undefined => viewIn(line.name) ?? titled(line)?.kind;
  const named = ({name}: Line): string => (viewIn(name) ? stripped(name, VIEWS) : name);
  const isNameless = (line: Line): boolean => line.name.length < 2 || UNNAMED_SHEET.test(wordsOf(line.name));
  const baseOf = (line: Line): string => (isNameless(line) ? (titled(line)?.of ?? line.name) : named(line));
  const views = new Map<Line, Line["view"]>();
  for (const alike of group(lines, (line) => wordsOf(baseOf(line))).values()) {
    const stated = alike.map(kindOf);
    const kinds = stated.map((kind): ViewKind => kind ?? (stated.includes("gross") ? "net" : "gross"));
    if (alike.length < 2 || new Set(kinds).size < alike.length) continue;
    const of = baseOf(alike[0]) || "All business";
    for (const [i, line] of alike.entries()) views.set(line, {of, kind: kinds[i]});
    const told = alike.map(({name}, i) => `${quoted(name)} as ${kinds[i]}`);
    warnings.push(
      `One line is given in ${alike.length} views: ${told.join(", ")}. They are never added together, which would count the same claims twice.`
    );
  }
  const [gross, net] = ["gross", "net"].map((kind) => lines.find((line) => !views.has(line) && kindOf(line) === kind));
  if (gross && net) {
    warnings.push(
      `${quoted(gross.name)} is gross and ${quoted(net.name)} is net. If they are one business, adding them counts the same claims twice: give them one name, with "gross" and "net" after it.`
    );
  }
  return lines.map((line) => (views.has(line) ? {...line, view: views.get(line)} : line));
}

/** Marks each line that is a sum of others, and each that the sums show to be inside another. */
export function withTotals(lines: readonly Line[], warnings: string[]): Line[] {
  const overlaps = new Map<Line, Line[]>();
  const frame = (line: Line): string =>
    `${line.view?.kind} ${line.paid ? "paid" : "incurred"} ${dayBefore((line.paid ?? line.incurred)?.valuation ?? 0)}`;
  for (const alike of group(lines.length > MOST_LINES ? [] : lines, frame).values()) {
    for (const [line, others] of overlapsAmong(alike, warnings)) overlaps.set(line, others);
  }
  if (overlaps.size === 0) return [...lines];
  const names = (some: Iterable<Line>, shown: number): string =>
    someOf(
      Array.from(some, ({name}) => quoted(name)),
      shown
    );
  const [[first, parts]] = overlaps;
  warnings.push(
    overlaps.size === 1
      ? `${quoted(first.name)} is the total of ${names(parts, 5)}. It is valued alone, and left out of any sum, which would count its claims twice.`
      : `${overlaps.size} lines are totals of others, or lie within them: ${names(overlaps.keys(), 20)}. Each is valued alone, and left out of any sum, which would count its claims twice.`
  );
  return lines.map((line) =>
    overlaps.has(line) ? {...line, overlaps: overlaps.get(line)?.map(({name}) => name)} : line
  );
}

/** From the smallest line up, each is fitted by least squares to those before it that are no sums themselves. */
function overlapsAmong(lines: readonly Line[], warnings: string[]): Map<Line, Line[]> {
  const vectors = vectorsOf(lines);
  const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));
  const overlaps = new Map<Line, Line[]>();
  const parts: number[] = [];
  // An orthonormal basis of the parts, each vector with its weights on them.
  const basis: {vector: Float64Array; weights: number[]}[] = [];
  for (const i of sort(range(lines.length), (k) => norm(vectors[k]))) {
    const own = vectors[i];
    if (own.filter(Boolean).length < LEAST_CELLS) continue;
    const residual = own.slice();
    const weights = parts.map(() => 0);
    for (const unit of basis) {
      const along = dot(residual, unit.vector);
      for (let c = 0; c < own.length; c++) residual[c] -= along * unit.vector[c];
      for (const [k, weight] of unit.weights.entries()) weights[k] += along * weight;
    }
    const subsets =
      parts.length > MOST_FOR_SUBSETS
        ? [parts.map(() => 1)]
        : range(1, 2 ** parts.length).map((bits) => parts.map((_, k) => (bits >> k) & 1));
    const signs = [weights.map(Math.round), ...subsets].find(
      (tried) =>
        tried.every((sign) => Math.abs(sign) <= 1) &&
        isSum(
          own,
          parts.map((k) => vectors[k]),
          tried
        )
    );
    const [added, taken] = [1, -1].map((sign) => parts.filter((_, k) => signs?.[k] === sign).map((k) => lines[k]));
    if (added.length > 1) {
      overlaps.set(
        lines[i],
        added.filter((line) => !overlaps.has(line))
      );
      for (const line of taken) overlaps.set(line, overlaps.get(line) ?? added);
      continue;
    }
    if (added.length === 1 && taken.length === 0)
      warnings.push(
        `${quoted(added[0].name)} and ${quoted(lines[i].name)} have the same figures. If one is a copy, leave it out.`
      );
    const size = norm(residual);
    parts.push(i);
    if (size > 1e-9 * norm(own))
      basis.push({
        vector: residual.map((value) => value / size),
        weights: [...weights.map((weight) => -weight / size), 1 / size]
      });
  }
  return overlaps;
}

/** To the rounding of whole numbers, or else to a ten-thousandth of the largest amount. */
function isSum(total: Float64Array, parts: readonly Float64Array[], signs: readonly number[]): boolean {
  const count = sum(signs, Math.abs);
  const largest = total.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const tolerance = Math.max(
    1e-4 * largest,
    Math.min(0.005 * largest, 0.5 * (count + 1) * (total.every(Number.isInteger) ? 1 : 0.1))
  );
  return (
    count > 0 &&
    total.every((value, c) => Math.abs(value - parts.reduce((so, part, k) => so + signs[k] * part[c], 0)) <= tolerance)
  );
}

/** Each line's cells at the same places, with nothing where it has none. */
function vectorsOf(lines: readonly Line[]): Float64Array[] {
  const places = new Map<number, number>();
  const cells = lines.map(({paid, incurred}) => {
    const {origins = [], ages = [], values = []} = paid ?? incurred ?? {};
    return values.flatMap((row, i) =>
      row.map((value, j) => {
        const key = origins[i].start * 10_000 + ages[j];
        if (!places.has(key)) places.set(key, places.size);
        return [places.get(key) ?? 0, value ?? 0];
      })
    );
  });
  return cells.map((own) => {
    const vector = new Float64Array(places.size);
    for (const [place, value] of own) vector[place] = value;
    return vector;
  });
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((total, value, c) => total + value * b[c], 0);
}
