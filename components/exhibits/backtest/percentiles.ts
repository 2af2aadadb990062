import {mean} from "d3";
import {formatNumber} from "../../format.ts";
import {listOf} from "../../reserving/describe.ts";
import type {BacktestRow} from "../../valuation/backtest/row.ts";
import {calibrationOf, isRejected} from "../../valuation/backtest/summaries.ts";
import {criticalDistance, distanceFromUniform, percentilesOf} from "../../valuation/backtest/uniformity.ts";
import type {Cell, ChartExhibit, Layer, Point, TableExhibit} from "../exhibit.ts";
import {byLine, type LineRows, linesAndTotal} from "./lines.ts";
import {modelsOf, shortName} from "./names.ts";

/** A little past 0% and 100%, where the worst outcomes lie, so that their dots are drawn whole. */
const WHOLE_RANGE = [-0.03, 1.03] as const;
const PERCENT = {unit: "rate", decimals: 0} as const;

interface PlotOptions {
  readonly test?: "models" | "oneYear";
  readonly id?: string;
  /** By default, all that took the test. */
  readonly models?: readonly string[];
}

export function distanceTable(rows: readonly BacktestRow[]): TableExhibit {
  const distance = (own: readonly BacktestRow[], model: string): Cell | number | null => {
    const percentiles = percentilesOf(own, model);
    const value = distanceFromUniform(percentiles);
    if (value === undefined) return null;
    return rejects(percentiles) ? {value, note: "Rejected: past the 5% critical value."} : value;
  };
  const unfitted = modelsOf(rows).flatMap((model) => {
    const count = rows.length - percentilesOf(rows, model).length;
    return count > 0 ? `${count} for ${shortName(model)}` : [];
  });
  return {
    kind: "table",
    id: "distances",
    title: "Kolmogorov-Smirnov distance of the outcome percentiles from uniform",
    caption: "The total paid. Smaller is better, and a distance past the critical value rejects the model.",
    rowHeading: "Line",
    format: {unit: "rate"},
    columns: [
      {key: "count", label: "Triangles", format: {unit: "count"}},
      ...modelsOf(rows).map((model) => ({key: model, label: shortName(model)})),
      {key: "critical", label: "5% critical value"}
    ],
    rows: linesAndTotal(rows).map(({key, label, rows: own}) => ({
      key,
      label,
      ...(own === rows && {style: "total"}),
      cells: {
        count: own.length,
        ...Object.fromEntries(modelsOf(rows).map((model) => [model, distance(own, model)])),
        critical: criticalDistance(own.length)
      }
    })),
    notes:
      unfitted.length > 0
        ? [`Triangles that a model could not fit are left out of its distances: ${listOf(unfitted)}.`]
        : []
  };
}

/** A p-p plot for each model, over all the triangles: of the total paid, or of the first year's result. */
export function percentilesByModelChart(
  rows: readonly BacktestRow[],
  {test = "models", id = "percentiles-by-model", models = modelsOf(rows, test)}: PlotOptions = {}
): ChartExhibit {
  const rejected = models.filter((model) => rejects(percentilesOf(rows, model, test))).map(shortName);
  const evidence = test === "oneYear" ? "one-year results" : "outcomes";
  return ppChart(
    id,
    `Over ${formatNumber(rows.length)} triangles, the ${evidence} reject ${rejected.length > 0 ? listOf(rejected) : "no model"}`,
    models.map((model) => ({label: shortName(model), rows})),
    models.map((model) => ({
      mark: "dot",
      points: ppPoints(percentilesOf(rows, model, test), shortName(model))
    }))
  );
}

/** A p-p plot for each line, with every model on it. */
export function percentilesByLineChart(rows: readonly BacktestRow[]): ChartExhibit {
  const lines = byLine(rows);
  const troubled = lines.filter((line) => modelsOf(rows).some((model) => rejects(percentilesOf(line.rows, model))));
  return ppChart(
    "percentiles-by-line",
    troubled.length > 0
      ? `The rejections come from ${listOf(troubled.map(({label}) => label.toLowerCase()))}`
      : "No line rejects any model",
    lines,
    modelsOf(rows).map((model) => ({
      mark: "line",
      name: shortName(model),
      points: lines.flatMap((line) => ppPoints(percentilesOf(line.rows, model), line.label))
    }))
  );
}

/** How often the outcome fell beyond the percentiles that margins and capital are set at. */
export function exceedanceTable(rows: readonly BacktestRow[]): TableExhibit {
  const tests = [
    {key: "above-75", label: "75th", group: "Outcome above the", level: 0.75},
    {key: "above-99.5", label: "99.5th", group: "Outcome above the", level: 0.995},
    {key: "below-25", label: "25th", group: "Outcome below the", level: 0.25},
    {key: "below-0.5", label: "0.5th", group: "Outcome below the", level: 0.005}
  ];
  const cells = (share: (level: number) => number | undefined): Record<string, number | null> =>
    Object.fromEntries(tests.map(({key, level}) => [key, share(level) ?? null]));
  return {
    kind: "table",
    id: "exceedances",
    title: "How often the outcome fell beyond each model's percentiles",
    caption:
      "Shares of the triangles that the model could fit. An outcome above a percentile means that a reserve held there fell short.",
    rowHeading: "Model",
    format: {unit: "rate"},
    columns: [
      {key: "count", label: "Triangles", format: {unit: "count"}},
      ...tests.map(({key, label, group}) => ({key, label, group}))
    ],
    rows: [
      ...modelsOf(rows).map((model) => {
        const percentiles = percentilesOf(rows, model);
        const beyond = (level: number): number | undefined =>
          mean(percentiles, (percentile) => Number(level > 0.5 ? percentile > level : percentile < level));
        return {key: model, label: shortName(model), cells: {count: percentiles.length, ...cells(beyond)}};
      }),
      {key: "expected", label: "A true model", style: "total", cells: cells((level) => Math.min(level, 1 - level))}
    ]
  };
}

function rejects(percentiles: readonly number[]): boolean {
  return isRejected(calibrationOf(percentiles));
}

function ppPoints(percentiles: readonly number[], panel: string): Point[] {
  return percentiles.map((y, rank, {length}) => ({x: (rank + 1) / (length + 1), y, panel}));
}

function ppChart(
  id: string,
  title: string,
  panels: readonly Omit<LineRows, "key">[],
  layers: readonly Layer[]
): ChartExhibit {
  const diagonal = (panel: string, shift: number): Point[] =>
    [Math.max(0, -shift), Math.min(1, 1 - shift)].map((x) => ({x, y: x + shift, path: shift, panel}));
  const bands = panels.flatMap(({label, rows}) =>
    [-1, 1].flatMap((side) => diagonal(label, side * criticalDistance(rows.length)))
  );
  return {
    kind: "chart",
    id,
    title,
    caption:
      "Each outcome's percentile in the model's distribution, in ascending order. A true model stays between the dashed lines 19 times in 20.",
    x: {label: "Percentile expected of a true model", format: PERCENT, domain: WHOLE_RANGE},
    y: {label: "Percentile of the outcome", format: PERCENT, domain: WHOLE_RANGE},
    layers: [
      {mark: "line", style: "faint", points: panels.flatMap(({label}) => diagonal(label, 0))},
      {mark: "line", style: "dashed", points: bands},
      ...layers
    ]
  };
}
