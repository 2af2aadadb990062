import type {BacktestRow} from "../../valuation/backtest/row.ts";
import {coverOf, fallsShort} from "../../valuation/backtest/summaries.ts";
import type {Column, Row, TableExhibit} from "../exhibit.ts";
import {breakdownRows, SIZE_NOTE, triangleCount} from "./lines.ts";
import {marginsTested, methodName, shortName} from "./names.ts";

const COLUMNS: readonly Column[] = [
  {key: "fitted", label: "Valued", format: {unit: "count"}},
  {key: "share", label: "Median margin"},
  {key: "stated", label: "Stated confidence"},
  {key: "covered", label: "Covered"},
  {key: "standardError", label: "Standard error"}
];
const CAPTION =
  "The margin is a share of the best estimate, and the stated confidence a mean over the triangles. A marked figure falls short of it at the 5% level.";

/** How often each method's liability met the discounted real payments, on each model. */
export function coverTable(rows: readonly BacktestRow[]): TableExhibit {
  const {models, methods} = marginsTested(rows);
  return {
    kind: "table",
    id: "cover",
    title: "How often best estimate plus margin covered the discounted payments",
    caption: `${triangleCount(rows)}. ${CAPTION}`,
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

export function coverBreakdownTable(rows: readonly BacktestRow[], model: string, method: string): TableExhibit {
  return {
    kind: "table",
    id: "cover-by-line",
    title: `${methodName(method)} on ${shortName(model)}, by line of business and by size`,
    caption: CAPTION,
    rowHeading: "Triangles",
    format: {unit: "rate"},
    columns: COLUMNS,
    rows: breakdownRows(rows, (own) => coverCells(own, model, method)),
    notes: [SIZE_NOTE]
  };
}

function coverCells(rows: readonly BacktestRow[], model: string, method: string): Row["cells"] {
  const cover = coverOf(rows, model, method);
  return {...cover, ...(fallsShort(cover) && {covered: {value: cover.covered ?? null, mark: "doubtful"}})};
}
