import type {BacktestRow} from "../../valuation/backtest/row.ts";
import {coverOf, fallsShort} from "../../valuation/backtest/summaries.ts";
import type {Column, Row, TableExhibit} from "../exhibit.ts";
import {triangleCount} from "./lines.ts";
import {marginsTested, methodName, shortName} from "./names.ts";

const COLUMNS: readonly Column[] = [
  {key: "fitted", label: "Valued", format: {unit: "count"}},
  {key: "share", label: "Median margin"},
  {key: "stated", label: "Stated confidence"},
  {key: "covered", label: "Covered"},
  {key: "standardError", label: "Standard error"}
];
const CAPTION = "The margin is a share of the best estimate, and the stated confidence a mean over the triangles.";
const SHORT = "Less than was stated, at the 5% level";

/** How often each method's liability met the discounted real payments, on each model. */
export function coverTable(rows: readonly BacktestRow[]): TableExhibit {
  const {models, methods} = marginsTested(rows);
  return {
    kind: "table",
    id: "cover",
    title: "How often best estimate plus margin covered the discounted payments",
    caption: `${triangleCount(rows)}. ${CAPTION}`,
    doubtMeans: SHORT,
    rowHeading: "Method and model",
    format: {unit: "rate"},
    columns: COLUMNS,
    rows: methods.flatMap((method): Row[] => [
      {key: method, label: methodName(method), style: "heading", cells: {}},
      ...models.map(
        (model): Row => ({
          key: `${method}-${model}`,
          label: shortName(model),
          style: "detail",
          cells: coverCells(rows, model, method)
        })
      )
    ])
  };
}

/** The same in brief: a row for each method, and for each model what it stated and what it covered. */
export function briefCoverTable(rows: readonly BacktestRow[]): TableExhibit {
  const {models, methods} = marginsTested(rows);
  const cellsOf = (model: string, method: string): [string, Row["cells"][string]][] => {
    const {stated, covered} = coverCells(rows, model, method);
    return [
      [`${model} stated`, stated],
      [`${model} covered`, covered]
    ];
  };
  return {
    kind: "table",
    id: "cover-in-brief",
    title: "Confidence stated, and how often the payments were covered",
    caption: `Over those of the ${triangleCount(rows)} that had a margin.`,
    doubtMeans: SHORT,
    rowHeading: "Method",
    format: {unit: "rate", decimals: 0},
    columns: models.flatMap((model) => [
      {key: `${model} stated`, label: "Stated", group: shortName(model)},
      {key: `${model} covered`, label: "Covered", group: shortName(model)}
    ]),
    rows: methods.map((method) => ({
      key: method,
      label: methodName(method),
      cells: Object.fromEntries(models.flatMap((model) => cellsOf(model, method)))
    }))
  };
}

export function coverCells(rows: readonly BacktestRow[], model: string, method: string): Row["cells"] {
  const cover = coverOf(rows, model, method);
  return {...cover, ...(fallsShort(cover) && {covered: {value: cover.covered ?? null, mark: "doubtful"}})};
}
