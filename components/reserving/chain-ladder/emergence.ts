import {sum} from "d3";
import {regularPart} from "../../triangles/diagonals.ts";
import type {Triangle} from "../../triangles/triangle.ts";
import type {Judgment} from "../judgment.ts";
import {type DevelopmentCurve, developmentCurve} from "../quarter-end/development-curve.ts";
import {chainLadder} from "./projection.ts";

/** The chain ladder's pattern at any age. */
export interface Emergence {
  readonly shareAt: DevelopmentCurve;
  /** The last age with an amount. Any later development is the tail's. */
  readonly lastAge: number;
  /** The factor to ultimate less 1, with a fall counted like a rise: a measure of how much can still change. */
  movementAfter(age: number): number;
}

export function emergenceOf(triangle: Triangle, judgment: Judgment = {}): Emergence {
  const {ages, factors, links} = chainLadder(regularPart(triangle), judgment);
  const shares = sharesEmerged(factors);
  const shareAt = developmentCurve(ages, shares, triangle.originMonths);
  return {
    shareAt,
    lastAge: ages[links.length],
    movementAfter(age) {
      const path = [shareAt(age), ...shares.filter((_, column) => ages[column] > age)];
      return Math.expm1(sum(path.slice(1), (share, k) => Math.abs(Math.log(share / path[k]))));
    }
  };
}

/** The share of the ultimate at each column, from the factors between them. */
export function sharesEmerged(factors: readonly number[]): number[] {
  const shares = [1];
  for (const factor of factors.toReversed()) shares.unshift(shares[0] / factor);
  return shares;
}
