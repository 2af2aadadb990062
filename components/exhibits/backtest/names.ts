import {union} from "d3";
import {methods} from "../../margins/registry.ts";
import type {BacktestRow, Trial} from "../../valuation/backtest/row.ts";

export const TRIAL_NAMES: Readonly<Record<Trial, string>> = {
  full: "Paid, incurred and premium",
  paid: "Paid and premium",
  "six-years": "Six years"
};

/** A model's id as a heading, since titles are too long for one: a word with no vowel is an abbreviation. */
export function shortName(model: string): string {
  return model
    .replaceAll("-", " ")
    .replace(/\b[^\Waeiouy]+\b/g, (letters) => letters.toUpperCase())
    .replace(/^./, (letter) => letter.toUpperCase());
}

export function methodName(method: string): string {
  return methods.find(({id}) => id === method)?.title ?? method;
}

/** The models that took one test, in the order of their columns. */
export function modelsOf(
  rows: readonly BacktestRow[],
  test: "models" | "paid" | "sixYears" | "oneYear" = "models"
): string[] {
  return [...union(rows.flatMap((row) => Object.keys(row[test] ?? {})))];
}

/** The models and methods whose margins were tested. */
export function marginsTested(rows: readonly BacktestRow[]): {models: string[]; methods: string[]} {
  const pairs = Array.from(union(rows.flatMap(({margins = {}}) => Object.keys(margins))), (pair) => pair.split("/"));
  return {models: [...union(pairs.map(([model]) => model))], methods: [...union(pairs.map(([, method]) => method))]};
}
