import {max, mean, median, pairs} from "d3";
import {parseNumber} from "../cells/numbers.ts";
import {cellAt, textOf} from "../cells/sheet.ts";
import type {Candidate} from "./candidates.ts";

/** What a table's figures look like, with no regard to its words. Taken from the cells, so a faulty table has one too. */
export interface Shape {
  readonly typical: number;
  readonly largest: number;
  readonly whole: boolean;
  readonly percent: boolean;
  /** Younger origins have fewer figures. */
  readonly triangular: boolean;
  /** Each origin has one figure. */
  readonly oneDiagonal: boolean;
  /** The share of steps from one age to the next that go down. */
  readonly falling: number;
  /** The longest row's last figure over its first. */
  readonly growth: number;
  readonly likeLinkRatios: boolean;
  readonly premium?: number;
}

export function shapeOf({table, amounts, rows, mark, triangles}: Candidate): Shape {
  const {sheet} = table;
  const own = ([...rows.values()][0] ?? []).slice(0, 3000);
  const cells = own.map((row) => (amounts?.columns ?? []).map((column) => cellAt(sheet, row, column)));
  const numbers = (row: readonly unknown[]): number[] => row.filter((entry) => typeof entry === "number");
  const figures = (
    triangles[0]?.cut.entries.map(numbers) ?? cells.map((row) => numbers(row.map((cell) => parseNumber(cell, mark))))
  ).filter((row) => row.length > 0);
  const all = figures.flat();
  const steps = figures.flatMap((row) => pairs(row));
  const longest = figures.find((row) => row.length === max(figures, ({length}) => length)) ?? [];
  const typical = median(all.filter(Boolean), Math.abs) ?? 0;
  const whole = all.every(Number.isInteger);
  const [first, last] = [mean(figures, (row) => row[0]) ?? 0, longest.at(-1) ?? 0];
  const filled = cells.flat().filter((cell) => /\d/.test(textOf(cell)));
  return {
    typical,
    largest: max(all, Math.abs) ?? 0,
    whole,
    percent: filled.filter((cell) => textOf(cell).endsWith("%")).length > filled.length / 2,
    triangular:
      table.layout === "long" && triangles.length === 0 ? true : new Set(figures.map(({length}) => length)).size > 1,
    oneDiagonal: figures.length > 1 && steps.length === 0 && (triangles[0]?.cut.ages.length ?? 2) > 1,
    falling: steps.filter(([before, after]) => after < before).length / (steps.length || 1),
    growth: last / (longest.find(Boolean) ?? 1),
    likeLinkRatios:
      !whole && steps.length > 0 && typical > 0.95 && typical < 2.5 && first > last && last > 0.95 && last < 1.25,
    premium: median(own, (row) => parseNumber(cellAt(sheet, row, table.premium ?? -1), mark))
  };
}
