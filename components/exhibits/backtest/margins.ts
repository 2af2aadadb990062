import {extent, median, quantile} from "d3";
import {formatNumber} from "../../format.ts";
import {type BacktestRow, MEYERS_METHODS, scoreOf} from "../../valuation/backtest/row.ts";
import type {ChartExhibit, Layer, Point, TableExhibit} from "../exhibit.ts";
import {byLine, linesAndTotal} from "./lines.ts";

const PERCENT = {unit: "rate", decimals: 0} as const;

interface Margins {
  readonly group: string;
  readonly bestEstimate: number;
  readonly exact: number;
  readonly reweighted: number;
}

export function marginAgainstEstimateChart(rows: readonly BacktestRow[]): ChartExhibit {
  const share = median(marginsOf(rows), ({exact, bestEstimate}) => exact / bestEstimate) ?? 0;
  return {
    kind: "chart",
    id: "margin-against-estimate",
    title: `The median exact margin is ${formatNumber(share, PERCENT)} of the best estimate`,
    caption: "One dot a triangle, in thousands of dollars, on logarithmic scales. The dashed line is the median share.",
    x: {label: "Best estimate", format: {unit: "amount"}, scale: "log"},
    y: {label: "Exact cost-of-capital margin", format: {unit: "amount"}, scale: "log"},
    layers: scatter(rows, share, ({bestEstimate, exact}) => [bestEstimate, exact]),
    notes: leftOut(rows)
  };
}

export function exactAgainstReweightedChart(rows: readonly BacktestRow[]): ChartExhibit {
  const ratio = median(marginsOf(rows), ({exact, reweighted}) => reweighted / exact) ?? 1;
  return {
    kind: "chart",
    id: "exact-against-reweighted",
    title: `In the median triangle, reweighting ${ratio < 1 ? "understates" : "overstates"} the margin by ${formatNumber(Math.abs(1 - ratio), PERCENT)}`,
    caption: "Each margin as a share of its best estimate, on logarithmic scales. On the dashed line the two agree.",
    x: {label: "Exact margin", format: PERCENT, scale: "log"},
    y: {label: "Reweighted margin", format: PERCENT, scale: "log"},
    layers: scatter(rows, 1, ({bestEstimate, exact, reweighted}) => [exact / bestEstimate, reweighted / bestEstimate]),
    notes: leftOut(rows)
  };
}

export function marginSummaryTable(rows: readonly BacktestRow[]): TableExhibit {
  const quartiles = [
    {label: "Lower quartile", level: 0.25},
    {label: "Median", level: 0.5},
    {label: "Upper quartile", level: 0.75}
  ];
  const columns = [
    {
      key: "share",
      group: "Exact margin over best estimate",
      of: ({exact, bestEstimate}: Margins) => exact / bestEstimate
    },
    {key: "ratio", group: "Reweighted margin over exact", of: ({exact, reweighted}: Margins) => reweighted / exact}
  ].flatMap((measure) =>
    quartiles.map((quartile) => ({...measure, ...quartile, key: `${measure.key}-${100 * quartile.level}`}))
  );
  return {
    kind: "table",
    id: "margins-by-line",
    title: "Cost-of-capital margins by line",
    caption: "The CSR model, with capital at TVaR 97%, a risk-free rate of 4% and a required return of 10%.",
    rowHeading: "Line",
    format: PERCENT,
    columns: [
      {key: "count", label: "Triangles", format: {unit: "count"}},
      ...columns.map(({key, label, group}) => ({key, label, group}))
    ],
    rows: linesAndTotal(rows).map(({key, label, rows: own}) => ({
      key,
      label,
      ...(own === rows && {style: "total"}),
      cells: {
        count: marginsOf(own).length,
        ...Object.fromEntries(
          columns.map((column) => [column.key, quantile(marginsOf(own), column.level, column.of) ?? null])
        )
      }
    })),
    notes: leftOut(rows)
  };
}

/** Shares and logarithms need a positive best estimate and positive margins. */
function marginsOf(rows: readonly BacktestRow[]): Margins[] {
  return rows.flatMap(({group, methods}) => {
    const [exact, reweighted] = MEYERS_METHODS.map((id) => scoreOf(methods, id));
    if (!exact || !reweighted) return [];
    const figures = {bestEstimate: exact.bestEstimate, exact: exact.margin, reweighted: reweighted.margin};
    return Object.values(figures).every((figure) => figure > 0) ? {group, ...figures} : [];
  });
}

function leftOut(rows: readonly BacktestRow[]): string[] {
  const count = rows.length - marginsOf(rows).length;
  return count > 0
    ? [`Left out, for want of a margin or a positive best estimate: ${count} of ${rows.length} triangles.`]
    : [];
}

function scatter(rows: readonly BacktestRow[], slope: number, place: (margins: Margins) => [number, number]): Layer[] {
  const point = (margins: Margins): Point => {
    const [x, y] = place(margins);
    return {x, y, label: `Group ${margins.group}`};
  };
  const ends = extent(marginsOf(rows), (margins) => place(margins)[0]).filter((x) => x !== undefined);
  return [
    {mark: "line", style: "dashed", points: ends.map((x) => ({x, y: slope * x}))},
    ...byLine(rows).map(({label, rows: own}): Layer => ({mark: "dot", name: label, points: marginsOf(own).map(point)}))
  ];
}
