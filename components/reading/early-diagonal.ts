import {max, median, sum} from "d3";
import {InputError} from "../errors.ts";
import {dayBefore, type Month} from "../triangles/triangle.ts";
import type {Grid} from "./grid.ts";
import {override, type ReadSettings} from "./read-options.ts";

/**
 * A file headed by whole years may hold a quarter end in its latest diagonal. This moves that diagonal to its true ages,
 * when told to, or when the ages are in months, leave no other reading, and the amounts bear it out.
 */
export function withEarlyDiagonal(
  grid: Grid,
  given: Month | undefined,
  name: string,
  earlierDiagonals: ReadSettings["earlierDiagonals"]
): {grid: Grid; warnings: string[]} {
  const isTold = earlierDiagonals === "year-ends";
  if (given === undefined && isTold) {
    throw new InputError(
      `${name}: ${override("earlierDiagonals")} needs the date of the latest diagonal. Set ${override("valuationDate")}.`,
      "valuationDate"
    );
  }
  const cells = grid.rows.flatMap(({origin, entries}) =>
    [...entries].flatMap(([age, entry]) =>
      typeof entry === "number" && entry !== 0 ? {age, date: origin.start + age} : []
    )
  );
  const latest = max(cells, ({date}) => date) ?? 0;
  const early = latest - (given ?? latest);
  const isYearly = grid.originMonths === 12 && cells.every(({age}) => age % 12 === 0);
  if (!isYearly || early <= 0 || early >= 12 || earlierDiagonals === "same-month") return {grid, warnings: []};
  if (!isTold && (grid.development.openWithin !== undefined || !looksEarly(grid, latest, 1 - early / 12))) {
    return {grid, warnings: []};
  }
  const rows = grid.rows.map((row) => ({
    ...row,
    entries: new Map(
      [...row.entries].map(([age, entry]) => [row.origin.start + age === latest ? age - early : age, entry])
    )
  }));
  const warning = `${name}: the latest diagonal was taken to be at ${dayBefore(latest - early)}, and the earlier ones at year ends. If all are at that point in the year, set ${override("earlierDiagonals", "same-month")}.`;
  return {
    grid: {...grid, rows, development: {...grid.development, openWithin: undefined}},
    warnings: isTold ? [] : [warning]
  };
}

/** True if the latest origin's first amount is nearer to a part year's than to those of the origins before it. */
export function looksEarly({rows}: Grid, latest: Month, elapsed: number): boolean {
  const firstAmount = ({entries}: Grid["rows"][number]): number => Number(entries.get(12)) || 0;
  const youngest = rows.filter(({origin}) => origin.start + 12 === latest);
  const usual = median(rows.filter(({origin}) => origin.start + 12 < latest).slice(-3), firstAmount) ?? 0;
  return youngest.length > 0 && sum(youngest, firstAmount) < Math.sqrt(elapsed) * usual;
}
