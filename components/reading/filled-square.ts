import {extent, group, max, min} from "d3";
import {dayBefore, type Month} from "../triangles/triangle.ts";
import type {Grid} from "./grid.ts";
import {override} from "./read-options.ts";

/**
 * A square whose lower right is not data, as a triangle. That is so when the file states an earlier date, when each
 * origin's latest amount is merely repeated, or when every origin goes on by the same factors.
 */
export function withoutFilling(grid: Grid, stated: Month | undefined, name: string): {grid: Grid; warnings: string[]} {
  const cells = grid.rows.flatMap(({origin: {start}, entries}) => {
    const figures = [...entries]
      .filter((entry): entry is [number, number] => typeof entry[1] === "number")
      .sort(([a], [b]) => a - b);
    return figures.map(([age, amount], j) => ({start, age, date: start + age, amount, before: figures[j - 1]?.[1]}));
  });
  const youngest = max(cells, ({start}) => start) ?? 0;
  const [latest = 0, firstAge = 0] = [max(cells, ({date}) => date), min(cells, ({age}) => age)];
  const after = (date: Month): typeof cells => cells.filter((cell) => cell.date > date);
  const ownYear = cells
    .filter(({start, age}) => start === youngest && age <= Math.max(firstAge, grid.originMonths))
    .map(({date}) => date);
  const isSquare =
    grid.rows.length > 2 &&
    latest === youngest + (max(cells, ({age}) => age) ?? 0) &&
    ownYear.every((date) => date < latest);
  if (!isSquare || after(ownYear[0]).every(({amount}) => amount === 0)) return {grid, warnings: []};

  const repeats = (date: Month): boolean =>
    after(date).length > 2 &&
    after(date).every(({amount, before}) => amount === before) &&
    after(date).some(({amount}) => amount !== 0);
  const isProjected = (date: Month): boolean => {
    const columns = [...group(after(date), ({age}) => age).values()].filter((column) => column.length > 1);
    const agrees = (column: typeof cells): boolean => {
      const [low = 0, high = 1] = extent(column, ({amount, before = 0}) => amount / before);
      const rounding =
        max(column, ({amount, before = 0}) => (Number.isInteger(amount) ? 2.5 : 0.03) / Math.abs(before)) ?? 0;
      return high - low <= rounding && rounding < 0.02;
    };
    return columns.length > 1 && columns.every(agrees) && after(date).some(({amount, before}) => amount !== before);
  };
  const cuts = [
    {date: ownYear.find(repeats), why: "only repeat the amounts before them"},
    {
      date: stated !== undefined && stated < latest && cells.some(({date}) => date === stated) ? stated : undefined,
      why: "come after the date that the file states"
    },
    {date: ownYear.find(isProjected), why: "grow by the same factors in every origin, as a projection does"}
  ];
  const {date, why} = cuts.find((cut) => cut.date !== undefined) ?? {};
  if (date === undefined) return {grid, warnings: []};
  const rows = grid.rows.map(({origin, entries}) => ({
    origin,
    entries: new Map([...entries].filter(([age]) => origin.start + age <= date))
  }));
  return {
    grid: {...grid, rows},
    warnings: [
      `${name}: the cells after ${dayBefore(date)} ${why}, and were set aside. If they are amounts, set ${override("valuationDate")}.`
    ]
  };
}
