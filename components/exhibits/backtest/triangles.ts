import {isUnavailable} from "../../errors.ts";
import {type BacktestRow, MEYERS_METHODS} from "../../valuation/backtest/row.ts";
import type {Cell, Row, TableExhibit} from "../exhibit.ts";
import {byLine} from "./lines.ts";
import {modelsOf, shortName} from "./names.ts";

/** One row a triangle: where its outcome fell in each model, and its two margins. */
export function triangleResultsTable(rows: readonly BacktestRow[]): TableExhibit {
  const [exact, reweighted] = MEYERS_METHODS;
  const rowOf = ({line, group, outcome, models, methods}: BacktestRow): Row => {
    const margins = methods[exact];
    return {
      key: `${line}-${group}`,
      label: `Group ${group}`,
      style: "detail",
      cells: {
        outcome,
        ...Object.fromEntries(
          Object.entries(models).map(([id, score]) => [id, isUnavailable(score) ? missing(score) : score.percentile])
        ),
        bestEstimate: !margins || isUnavailable(margins) ? null : margins.bestEstimate,
        ...Object.fromEntries(
          Object.entries(methods).map(([id, score]) => [id, isUnavailable(score) ? missing(score) : score.margin])
        )
      }
    };
  };
  return {
    kind: "table",
    id: "triangles",
    title: "Results by triangle",
    caption: "Amounts are in thousands of dollars. The outcome is all that was paid by the tenth year of development.",
    rowHeading: "Insurer",
    columns: [
      {key: "outcome", label: "Outcome"},
      ...modelsOf(rows).map((id) => ({
        key: id,
        label: shortName(id),
        group: "Percentile of the outcome",
        format: {unit: "rate"} as const
      })),
      {key: "bestEstimate", label: "CSR best estimate"},
      {key: exact, label: "Exact", group: "Margin"},
      {key: reweighted, label: "Reweighted", group: "Margin"}
    ],
    rows: byLine(rows).flatMap(({key, label, rows: own}): Row[] => [
      {key, label, style: "heading", cells: {}},
      ...own.map(rowOf)
    ])
  };
}

function missing({unavailable}: {readonly unavailable: string}): Cell {
  return {value: "n/a", note: unavailable};
}
