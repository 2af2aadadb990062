import {sum} from "d3";
import {formatNumber} from "../format.ts";
import {regularPart} from "./diagonals.ts";
import type {Triangle} from "./triangle.ts";

/** Growth over the last year shown, beyond which the triangle has plainly not finished developing. */
const UNFINISHED_GROWTH = 0.02;

/** Warns that a triangle still growing at its last age needs a tail. */
export function needsTailWarnings(triangle: Triangle): string[] {
  const {ages, values} = regularPart(triangle);
  const hasAmount = (row: Triangle["values"][number], column: number): boolean => Boolean(row[column]);
  const last = ages.findLastIndex((_, column) => values.some((row) => hasAmount(row, column)));
  if (last < 0) return [];
  const cure = `Development after ${ages[last]} months is left out, so it needs a tail: type or fit one for Mack and the bootstrap, or scale to a selected reserve.`;
  if (last === 0) return [`The triangle shows no development. ${cure}`];
  const yearBefore = Math.max(
    0,
    ages.findLastIndex((age) => age <= ages[last] - 12)
  );
  const rows = values.filter((row) => hasAmount(row, last) && hasAmount(row, yearBefore));
  const growth = sum(rows, (row) => row[last]) / sum(rows, (row) => row[yearBefore]) - 1;
  if (!(growth > UNFINISHED_GROWTH)) return [];
  const grew = formatNumber(growth, {unit: "rate"});
  return [`The oldest amounts still grew by ${grew} from ${ages[yearBefore]} to ${ages[last]} months. ${cure}`];
}
