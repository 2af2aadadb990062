import {bisectRight, min} from "d3";
import {UnavailableError} from "../../errors.ts";
import {regularPart} from "../../triangles/diagonals.ts";
import type {Line, Origin, Triangle} from "../../triangles/triangle.ts";
import type {Judgment} from "../judgment.ts";
import {type Link, linksOf, nameLinks} from "./links.ts";
import {type Tail, tailFactors, tailOf} from "./tail.ts";

export type LossKind = "paid" | "incurred";

export interface ProjectedOrigin extends Origin {
  /** The column of its latest amount, or -1 if it has none. */
  readonly latestColumn: number;
  /** The column from which it is projected: past `latestColumn` only if part of its tail has gone by. */
  readonly column: number;
  /** The cumulative amount at each column, from `latestColumn` on. */
  readonly expected: Float64Array;
  /** The amount at `column`. */
  readonly toDate: number;
  readonly ultimate: number;
}

/** The chain ladder's square. The tail is a run of further columns, so that it is timed and simulated like the rest. */
export interface Projection {
  readonly triangle: Triangle;
  readonly links: readonly Link[];
  /** The links that some amount has yet to pass through. */
  readonly linksAhead: readonly Link[];
  readonly tail: Tail | undefined;
  /** The months in one period of payment. */
  readonly period: number;
  readonly ages: readonly number[];
  /** From each column to the next: those of `links`, then the tail's. */
  readonly factors: readonly number[];
  readonly origins: readonly ProjectedOrigin[];
}

/** The triangle that the judgment asks to project: the paid one by default, where there is one. At a quarter end, its year ends. */
export function triangleToProject(line: Line, judgment: Judgment = {}): {kind: LossKind; triangle: Triangle} {
  const kind = judgment.basis ?? (line.incurred && !line.paid ? "incurred" : "paid");
  const triangle = line[kind];
  if (triangle) return {kind, triangle: regularPart(triangle)};
  throw new UnavailableError(
    line.paid || line.incurred
      ? `The ${kind} basis is chosen, but the line has no ${kind} triangle. Add one, or change the basis.`
      : "It needs a triangle. Without one, use the pattern model, which takes typed payments and a CV."
  );
}

export function chainLadder(triangle: Triangle, judgment: Judgment = {}): Projection {
  const links = linksOf(triangle, judgment);
  const period = links.reduce((months, {age, nextAge}) => commonDivisor(months, nextAge - age), 12);
  const tail = tailOf(links, judgment);
  const beyond = tail ? tailFactors(tail, period) : [];
  const factors = [...links.map(({selected, average}) => selected ?? average ?? 1), ...beyond];
  const shown = triangle.ages.slice(0, links.length + 1);
  const ages = [...shown, ...beyond.map((_, step) => shown[links.length] + period * (step + 1))];

  const origins = triangle.origins.map((origin, row): ProjectedOrigin => {
    const latestColumn = triangle.values[row].findLastIndex((value) => value !== null);
    const reached = bisectRight(ages, triangle.valuation - origin.start) - 1;
    const column = Math.max(0, latestColumn, latestColumn === links.length ? reached : 0);
    const expected = new Float64Array(ages.length);
    if (latestColumn >= 0) {
      expected[latestColumn] = triangle.values[row][latestColumn] ?? 0;
      for (let j = latestColumn; j < factors.length; j++) expected[j + 1] = expected[j] * factors[j];
    }
    return {...origin, latestColumn, column, expected, toDate: expected[column], ultimate: expected[factors.length]};
  });

  const linksAhead = links.slice(min(origins, ({toDate, column}) => (toDate === 0 ? null : column)) ?? links.length);
  requireFactors(linksAhead);
  return {triangle, links, linksAhead, tail, period, ages, factors, origins};
}

/** The origins that have an amount to develop, and some development left. */
export function openRows({origins, factors}: Projection): number[] {
  return origins.flatMap(({toDate, column}, row) => (toDate !== 0 && column < factors.length ? [row] : []));
}

/** True of a link seen only in origins that stayed at zero, which say nothing of it. Its factor is taken as 1. */
export function isAllZero({used}: Link): boolean {
  return used.length > 0 && used.every(({from, to}) => from === 0 && to === 0);
}

function requireFactors(links: readonly Link[]): void {
  const lacking = links.filter((link) => (link.selected ?? link.average) === undefined && !isAllZero(link));
  if (lacking.length === 0) return;
  const {pairs, used} = lacking[0];
  const cause =
    pairs.length === 0
      ? "no origin has amounts at both ages"
      : used.length === 0
        ? "every link ratio is excluded"
        : "the amounts add up to zero at one of the two ages, or change sign between them";
  const where = lacking.length > 1 ? `at ${nameLinks([lacking[0]])}, ` : "";
  throw new UnavailableError(
    `There is no development factor for ${nameLinks(lacking)}: ${where}${cause}. Select a factor there.`
  );
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
