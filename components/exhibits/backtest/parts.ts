import type {BacktestRow, Trial} from "../../valuation/backtest/row.ts";
import type {Column, Row, TableExhibit} from "../exhibit.ts";
import {coverCells} from "./cover.ts";
import {breakdownRows, SIZE_NOTE} from "./lines.ts";
import {methodName, modelsOf, shortName, TRIAL_NAMES} from "./names.ts";
import {accuracyCells, FAILS, oneYearCells} from "./scores.ts";

const COUNT = {unit: "count"} as const;
const RATIO = {unit: "factor", decimals: 2} as const;

/** One model in every test that it took, by line of business and by size. */
export function partsTable(rows: readonly BacktestRow[], model: string, trial: Trial, method?: string): TableExhibit {
  const prefixed = (prefix: string, cells: Row["cells"]): Row["cells"] =>
    Object.fromEntries(Object.entries(cells).map(([key, cell]) => [`${prefix} ${key}`, cell]));
  const calibration = (prefix: string, group: string): Column[] => [
    {key: `${prefix}distance`, label: "KS", group},
    {key: `${prefix}exceedances`, label: "Above 99.5th", group, format: COUNT}
  ];
  const cover = [
    {key: "margin stated", label: "Stated", group: "Margin"},
    {key: "margin covered", label: "Covered", group: "Margin"}
  ];
  return {
    kind: "table",
    id: "scores-by-line",
    title: `${shortName(model)} by line of business and by size`,
    caption: `Data given: ${TRIAL_NAMES[trial].toLowerCase()}.${method ? ` Margin: ${methodName(method)}.` : ""}`,
    doubtMeans: FAILS,
    rowHeading: "Triangles",
    format: {unit: "rate", decimals: 0},
    columns: [
      {key: "count", label: "Count", format: COUNT},
      {key: "score", label: "Score", group: "Total paid", format: RATIO},
      {key: "width", label: "Width", group: "Total paid", format: RATIO},
      {key: "inside", label: "Inside 90%", group: "Total paid"},
      ...calibration("", "Total paid"),
      ...(modelsOf(rows, "oneYear").includes(model) ? calibration("year ", "One year") : []),
      ...(method ? cover : [])
    ],
    rows: breakdownRows(rows, (own) => ({
      count: own.length,
      ...accuracyCells(own, trial, model),
      ...prefixed("year", oneYearCells(own, model)),
      ...(method && prefixed("margin", coverCells(own, model, method)))
    })),
    notes: [`${SIZE_NOTE} Each test leaves out the triangles in which it had no figure.`]
  };
}
