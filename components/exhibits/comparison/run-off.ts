import {max, range} from "d3";
import {formatNumber} from "../../format.ts";
import {marginRunOff} from "../../margins/margin-run-off.ts";
import {type Comparison, valued} from "../../valuation/comparison.ts";
import type {ChartExhibit, Point, TableExhibit} from "../exhibit.ts";
import {describeBasis, moneyFormat} from "./describe.ts";

export function runOffTable(comparison: Comparison): TableExhibit {
  const {reserves} = comparison.basis;
  const runs = valued(comparison).map(({method, result}) => ({method, ...marginRunOff(result, comparison.basis)}));
  const years = range(Math.max(reserves.length, max(runs, ({margins}) => margins.length) ?? 0));
  const cells = (amounts: readonly number[]): Record<string, number> => Object.fromEntries(amounts.entries());
  return {
    kind: "table",
    id: "run-off",
    title: "Margin expected at the start of each future year",
    caption: describeBasis(comparison),
    rowHeading: "Method",
    format: moneyFormat(comparison),
    columns: years.map((year) => ({key: String(year), label: String(year), group: "Years from now"})),
    rows: [
      ...runs.map(({method, margins, own}) => ({
        key: method.id,
        label: own ? method.title : `${method.title} †`,
        cells: cells(margins)
      })),
      {key: "best-estimate", label: "Best estimate", style: "total", cells: cells(reserves)}
    ],
    notes: runs.every(({own}) => own)
      ? []
      : ["† The method says nothing of later years, so its margin is shown released in step with the best estimate."]
  };
}

/** The share of each margin that is still held, for the methods that imply a pattern of their own. */
export function runOffChart(comparison: Comparison, selected?: string): ChartExhibit {
  const shares = (amounts: readonly number[], label: string): Point[] =>
    amounts[0] > 0 ? amounts.map((amount, year) => ({x: year, y: amount / amounts[0], path: label, label})) : [];
  const runs = valued(comparison).map(({method, result}) => {
    const {margins, own} = marginRunOff(result, comparison.basis);
    return {method, own, points: shares(margins, method.title)};
  });
  const chosen = runs.find(({method}) => method.id === selected);
  const reserves = shares(comparison.basis.reserves, "Best estimate");
  const [held, unpaid] = [chosen?.points ?? [], reserves].map((points) =>
    formatNumber(Number(points[2]?.y ?? 0), {unit: "rate", decimals: 0})
  );
  return {
    kind: "chart",
    id: "run-off-chart",
    title: chosen?.points.length
      ? `Two years on, ${held} of the chosen margin and ${unpaid} of the best estimate remain`
      : `Two years on, ${unpaid} of the best estimate remains`,
    caption: describeBasis(comparison),
    x: {label: "Years from now", format: {unit: "count"}},
    y: {label: "Share of today's amount still held", format: {unit: "rate", decimals: 0}},
    layers: [
      {
        mark: "line",
        name: "Other methods",
        style: "faint",
        points: runs.filter((run) => run.own && run !== chosen).flatMap(({points}) => points)
      },
      {mark: "line", name: "Best estimate", style: "dashed", points: reserves},
      ...(chosen ? [{mark: "line", name: chosen.method.title, points: chosen.points} as const] : [])
    ]
  };
}
