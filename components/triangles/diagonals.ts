import {sort} from "d3";
import type {Line, Month, Triangle} from "./triangle.ts";

/** The dates at which some origin has an amount, in order. */
export function diagonalsOf({origins, ages, values}: Triangle): Month[] {
  const dates = values.flatMap((row, i) =>
    row.flatMap((value, j) => (value === null ? [] : origins[i].start + ages[j]))
  );
  return sort(new Set(dates));
}

/**
 * For a triangle of year-end diagonals whose latest is taken part-way through a year, the year end before that.
 * Undefined for any other, as when earlier years have a diagonal at the same point in the year too.
 */
export function priorYearEnd(triangle: Triangle): Month | undefined {
  const {origins, originMonths, valuation} = triangle;
  const intoYear = (date: Month): number => (date - origins[0].start) % 12;
  if (originMonths !== 12 || intoYear(valuation) === 0) return undefined;
  const earlier = diagonalsOf(triangle).filter((date) => date < valuation);
  const yearEnds = earlier.filter((date) => intoYear(date) === 0);
  const alike = earlier.filter((date) => intoYear(date) === intoYear(valuation));
  return alike.length < yearEnds.length - 1 ? valuation - intoYear(valuation) : undefined;
}

/** Tells a cell that no file would hold, since it lies between the diagonals of a quarter end, from one that is missing. */
export function offDiagonals(triangle: Triangle): (row: number, age: number) => boolean {
  if (priorYearEnd(triangle) === undefined) return () => false;
  const dates = new Set(diagonalsOf(triangle));
  return (row, age) => !dates.has(triangle.origins[row].start + age);
}

/** The triangle as it stood on an earlier diagonal, without the ages that then had no amount. */
export function triangleAsAt(triangle: Triangle, valuation: Month, isKept = (_age: number) => true): Triangle {
  const {originMonths, values} = triangle;
  const isKnown = (row: number, age: number): boolean => triangle.origins[row].start + age <= valuation;
  const columns = triangle.ages.flatMap((age, j) =>
    isKept(age) && values.some((cells, row) => isKnown(row, age) && cells[j] !== null) ? [{age, j}] : []
  );
  const origins = triangle.origins.filter((_, row) => columns.length > 0 && isKnown(row, columns[0].age));
  return {
    origins,
    originMonths,
    ages: columns.map(({age}) => age),
    valuation,
    values: origins.map((_, row) => columns.filter(({age}) => isKnown(row, age)).map(({j}) => values[row][j]))
  };
}

/** The line as it stood on an earlier diagonal. */
export function lineAsAt(line: Line, valuation: Month): Line {
  const [paid, incurred] = [line.paid, line.incurred].map((triangle) => triangle && triangleAsAt(triangle, valuation));
  const premium = line.premium?.slice(0, (paid ?? incurred)?.origins.length);
  return {...line, ...(paid && {paid}), ...(incurred && {incurred}), ...(premium && {premium})};
}

/** The part of a triangle that shows its development: all of it or, at a quarter end after year ends, the year ends. */
export function regularPart(triangle: Triangle): Triangle {
  const yearEnd = priorYearEnd(triangle);
  return yearEnd === undefined ? triangle : triangleAsAt(triangle, yearEnd, (age) => age % 12 === 0);
}

/** An origin's latest known amount. */
export function latestAmount({values}: Triangle, row: number): number | undefined {
  return values[row].findLast((value) => value !== null) ?? undefined;
}
