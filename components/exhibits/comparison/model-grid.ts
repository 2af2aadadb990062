import {max, mean, min} from "d3";
import {isUnavailable, type Unavailable} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {listOf} from "../../reserving/describe.ts";
import {amountsIn} from "../../triangles/money.ts";
import {type Comparison, entryFor} from "../../valuation/comparison.ts";
import type {MethodResult} from "../../valuation/valuation.ts";
import type {Cell, ChartExhibit, Row, TableExhibit} from "../exhibit.ts";
import {illustrativeNotes, modelTitle, moneyFormat, starredTitle} from "./describe.ts";

/** One liability under each model, by the model's id. */
export type ByModel = ReadonlyMap<string, Comparison | Unavailable>;

interface Grid {
  readonly fitted: readonly {readonly id: string; readonly compared: Comparison}[];
  /** A result for each of `fitted`. */
  readonly rows: readonly GridRow[];
  /** The rows that every model values with no warning. Only these are like for like. */
  readonly sound: readonly (readonly MethodResult[])[];
}

interface GridRow {
  readonly key: string;
  readonly label: string;
  readonly results: readonly (MethodResult | Unavailable)[];
}

const MEASURES = [
  {key: "margin", group: "Margin", of: ({margin}: MethodResult) => margin},
  {key: "held", group: "Best estimate plus margin", of: ({bestEstimate, margin}: MethodResult) => bestEstimate + margin}
] as const;

/** The methods of `chosen` under each model: a chart of the amounts held, and a table. */
export function modelGridExhibits(chosen: Comparison, byModel: ByModel): [ChartExhibit, TableExhibit] {
  const fitted = [...byModel].flatMap(([id, compared]) => (isUnavailable(compared) ? [] : {id, compared}));
  const rows = chosen.entries.map(({method, result}) => ({
    key: method.id,
    label: isUnavailable(result) ? method.title : starredTitle({method, result}),
    results: fitted
      .map(({compared}) => entryFor(compared, method.id))
      .map((entry) => ("result" in entry ? entry.result : entry))
  }));
  const grid = {fitted, rows, sound: rows.map(({results}) => results).filter(areSound)};
  const caption = `${chosen.portfolio.name}, with the same judgments, rates and parameters under each model. ${amountsIn(chosen.portfolio)}`;
  const unfitted = [...byModel].flatMap(([id, compared]) =>
    isUnavailable(compared) ? `${modelTitle(id)} is left out. ${compared.unavailable}` : []
  );
  return [
    {...gridChart(grid, chosen), caption, notes: unfitted},
    {...gridTable(grid, chosen), caption}
  ];
}

function areSound(results: GridRow["results"]): results is MethodResult[] {
  return results.every((result) => !isUnavailable(result) && !result.warnings?.length);
}

function rangeOf(values: readonly number[]): number | null {
  return values.length < 2 ? null : (max(values) as number) - (min(values) as number);
}

function gridChart({fitted, rows, sound}: Grid, chosen: Comparison): ChartExhibit {
  const format = moneyFormat(chosen);
  const [, held] = MEASURES;
  const byModel = mean(sound, (results) => rangeOf(results.map(held.of)));
  const byMethod = mean(fitted, (_, k) => rangeOf(sound.map((results) => held.of(results[k]))));
  const findings = [
    byModel !== undefined && `the choice of model moves the amount held by ${formatNumber(byModel, format)}`,
    byMethod !== undefined && `the choice of method by ${formatNumber(byMethod, format)}`
  ].filter(Boolean);
  return {
    kind: "chart",
    id: "model-grid-chart",
    title: byModel === undefined ? "The amount held, by model and method" : `On average, ${findings.join(", and ")}`,
    x: {label: held.group, format},
    y: {label: "Method", categories: rows.map(({label}) => label)},
    layers: fitted.map(({id}, k) => ({
      mark: "dot",
      name: modelTitle(id),
      points: rows.flatMap(({label, results: {[k]: result}}) =>
        isUnavailable(result) || result.warnings?.length ? [] : {x: held.of(result), y: label}
      )
    }))
  };
}

function gridTable({fitted, rows, sound}: Grid, chosen: Comparison): TableExhibit {
  const across = (measure: string, cells: readonly Cell[], ranged = true): [string, Cell | number | null][] => [
    ...cells.map((cell, k): [string, Cell] => [`${measure} ${fitted[k].id}`, cell]),
    [`${measure} range`, ranged ? rangeOf(cells.flatMap(({value}) => (typeof value === "number" ? value : []))) : null]
  ];
  const methodRow = ({key, label, results}: GridRow): Row => ({
    key,
    label,
    cells: Object.fromEntries(
      MEASURES.flatMap((measure) =>
        across(
          measure.key,
          results.map((result) => cellOf(result, measure.of)),
          areSound(results)
        )
      )
    )
  });
  const estimates = fitted.map(({compared}) => ({value: compared.basis.bestEstimate}));
  const ranges = MEASURES.flatMap(({key, of}) =>
    across(
      key,
      fitted.map((_, k) => ({value: rangeOf(sound.map((results) => of(results[k])))})),
      false
    )
  );
  const left = rows.filter(({results}) => !areSound(results)).map(({label}) => label);
  const entries = chosen.entries.flatMap(({method, result}) => (isUnavailable(result) ? [] : {method, result}));
  return {
    kind: "table",
    id: "model-grid",
    title: "Every model by every method",
    rowHeading: "Method",
    format: moneyFormat(chosen),
    columns: MEASURES.flatMap(({key, group}) => [
      ...fitted.map(({id}) => ({key: `${key} ${id}`, label: modelTitle(id), group})),
      {key: `${key} range`, label: "Range", group}
    ]),
    rows: [
      {key: "best-estimate", label: "With no margin", cells: Object.fromEntries(across("held", estimates))},
      ...rows.map(methodRow),
      {key: "range", label: "Range of the methods", style: "total", cells: Object.fromEntries(ranges)}
    ],
    notes: [
      `A range is the largest figure less the smallest, and the chart's title gives the mean of each kind.${left.length > 0 ? ` They leave out ${listOf(left)}, which some model values with a warning or not at all.` : ""}`,
      ...illustrativeNotes(entries)
    ],
    warnings: fitted.flatMap(({id, compared}) =>
      compared.basis.liability.warnings.map((text) => `${modelTitle(id)}: ${text}`)
    )
  };
}

function cellOf(result: MethodResult | Unavailable, figure: (result: MethodResult) => number): Cell {
  if (isUnavailable(result)) return {value: "none", note: result.unavailable};
  const note = result.warnings?.join(" ");
  return {value: figure(result), ...(note && {mark: "doubtful", note})};
}
