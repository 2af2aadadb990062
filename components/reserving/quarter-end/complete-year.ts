import {range} from "d3";
import {isUnavailable, orUnavailable, UnavailableError} from "../../errors.ts";
import {priorYearEnd, regularPart} from "../../triangles/diagonals.ts";
import type {Line, Triangle} from "../../triangles/triangle.ts";
import {type Emergence, emergenceOf} from "../chain-ladder/emergence.ts";
import {type LossKind, triangleToProject} from "../chain-ladder/projection.ts";
import type {Judgment} from "../judgment.ts";
import {wholePremiums} from "./whole-periods.ts";

/** A quarter end's line, carried on to the next year end so that any model can be fitted to it. */
export interface CompletedYear {
  readonly line: Line;
  /** The triangle that is projected. */
  readonly kind: LossKind;
  readonly emergence: Partial<Record<LossKind, Emergence>>;
}

/** Undefined unless the line is of year-end diagonals followed by one part-way through a year. */
export function completeYear(line: Line, judgment: Judgment): CompletedYear | undefined {
  const {paid, incurred, ...rest} = line;
  if (![paid, incurred].some((triangle) => triangle && priorYearEnd(triangle) !== undefined)) return undefined;
  const {kind} = triangleToProject(line, judgment);
  const completed = (["paid", "incurred"] as const).flatMap((each) => {
    const triangle = line[each];
    if (!triangle) return [];
    if (priorYearEnd(triangle) === undefined) {
      throw new UnavailableError(
        `The ${each} triangle lacks the year-end diagonals that the other has. Give both triangles at the same dates.`
      );
    }
    // A second triangle that is too sparse for a pattern is left out, and must not stop the first.
    const emergence = each === kind ? emergenceOf(triangle, judgment) : orUnavailable(() => emergenceOf(triangle));
    return isUnavailable(emergence) ? [] : {each, emergence, triangle: completeTriangle(triangle, emergence)};
  });
  return {
    line: {
      ...rest,
      ...Object.fromEntries(completed.map(({each, triangle}) => [each, triangle])),
      ...(line.premium && {premium: wholePremiums(line).premium})
    },
    kind,
    emergence: Object.fromEntries(completed.map(({each, emergence}) => [each, emergence]))
  };
}

function completeTriangle(triangle: Triangle, {shareAt}: Emergence): Triangle {
  const {origins, valuation} = triangle;
  const known = regularPart(triangle);
  const yearEnd = known.valuation + 12;
  const values = origins.map(({start}, row) => {
    const latest = triangle.values[row][triangle.ages.indexOf(valuation - start)] ?? null;
    const completed = latest === null ? null : (latest * shareAt(yearEnd - start)) / shareAt(valuation - start);
    return range(known.ages.filter((age) => start + age <= yearEnd).length).map((column) =>
      start + known.ages[column] === yearEnd ? completed : (known.values[row]?.[column] ?? null)
    );
  });
  return {...known, origins, valuation: yearEnd, values, completedFrom: valuation};
}
