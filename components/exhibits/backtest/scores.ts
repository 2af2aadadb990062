import {BASELINE, type BacktestRow, TRIALS, type Trial} from "../../valuation/backtest/row.ts";
import {
  accuracyOf,
  type Calibration,
  calibrationOf,
  isRejected,
  tooManyExceedances
} from "../../valuation/backtest/summaries.ts";
import {percentilesOf} from "../../valuation/backtest/uniformity.ts";
import type {Column, Row, TableExhibit} from "../exhibit.ts";
import {breakdownRows, SIZE_NOTE, triangleCount} from "./lines.ts";
import {modelsOf, shortName, TRIAL_NAMES} from "./names.ts";

const RATIO = {unit: "factor", decimals: 3} as const;
const FITTED: Column = {key: "fitted", label: "Fitted", format: {unit: "count"}};
const CALIBRATION: readonly Column[] = [
  {key: "distance", label: "KS distance", format: {unit: "rate"}},
  {key: "critical", label: "5% critical value", format: {unit: "rate"}},
  {key: "exceedances", label: "Above the 99.5th", format: {unit: "count"}},
  {key: "inside", label: "Inside the 90% interval", format: {unit: "rate", decimals: 0}}
];
const ACCURACY: readonly Column[] = [
  FITTED,
  {key: "score", label: "Score", format: RATIO},
  ...CALIBRATION,
  {key: "width", label: "Width", format: {unit: "factor", decimals: 2}}
];
const RATIOS = `Score and width are geometric means of the ratio to ${shortName(BASELINE)}'s, and lower is better.`;
const MARKS = "A marked figure fails its test at the 5% level.";
const ONE_YEAR =
  "Each model is refitted after the real next diagonal, and the change in its ultimate is placed in the lognormal that the Solvency methods take their capital from.";

/** Every model in each of the three trials. */
export function scoreTable(rows: readonly BacktestRow[]): TableExhibit {
  return {
    kind: "table",
    id: "scores",
    title: "Forecasts of the total paid, against the outcomes",
    caption: `${triangleCount(rows)}. ${RATIOS} ${MARKS}`,
    rowHeading: "Data and model",
    columns: ACCURACY,
    rows: trialsOf(rows).flatMap((trial): Row[] => [
      {key: trial, label: TRIAL_NAMES[trial], style: "heading", cells: {}},
      ...modelsOf(rows, TRIALS[trial]).map(
        (model): Row => ({
          key: `${trial}-${model}`,
          label: shortName(model),
          style: "detail",
          cells: accuracyCells(rows, trial, model)
        })
      )
    ])
  };
}

export function scoreBreakdownTable(rows: readonly BacktestRow[], trial: Trial, model: string): TableExhibit {
  return {
    kind: "table",
    id: "scores-by-line",
    title: `${shortName(model)} by line of business and by size`,
    caption: `${TRIAL_NAMES[trial]}. ${RATIOS} ${MARKS}`,
    rowHeading: "Triangles",
    columns: ACCURACY,
    rows: breakdownRows(rows, (own) => accuracyCells(own, trial, model)),
    notes: [SIZE_NOTE]
  };
}

export function oneYearTable(rows: readonly BacktestRow[]): TableExhibit {
  return {
    kind: "table",
    id: "one-year",
    title: "One year: the real claims development result, against its forecast",
    caption: `${triangleCount(rows)}. ${ONE_YEAR} ${MARKS}`,
    rowHeading: "Model",
    columns: [FITTED, ...CALIBRATION],
    rows: modelsOf(rows, "oneYear").map((model) => ({
      key: model,
      label: shortName(model),
      cells: oneYearCells(rows, model)
    }))
  };
}

export function oneYearBreakdownTable(rows: readonly BacktestRow[], model: string): TableExhibit {
  return {
    kind: "table",
    id: "one-year-by-line",
    title: `One year: ${shortName(model)} by line of business and by size`,
    caption: MARKS,
    rowHeading: "Triangles",
    columns: [FITTED, ...CALIBRATION],
    rows: breakdownRows(rows, (own) => oneYearCells(own, model)),
    notes: [SIZE_NOTE]
  };
}

export function trialsOf(rows: readonly BacktestRow[]): Trial[] {
  return (Object.keys(TRIALS) as Trial[]).filter((trial) => modelsOf(rows, TRIALS[trial]).length > 0);
}

function accuracyCells(rows: readonly BacktestRow[], trial: Trial, model: string): Row["cells"] {
  const accuracy = accuracyOf(rows, trial, model);
  return {...calibrationCells(accuracy, rows), score: accuracy.score, width: accuracy.width};
}

function oneYearCells(rows: readonly BacktestRow[], model: string): Row["cells"] {
  return calibrationCells(calibrationOf(percentilesOf(rows, model, "oneYear")), rows);
}

function calibrationCells(calibration: Calibration, rows: readonly BacktestRow[]): Row["cells"] {
  const {fitted, distance = null, critical, exceedances, inside} = calibration;
  const mark = "doubtful";
  return {
    fitted: fitted < rows.length ? {value: fitted, note: `Of ${rows.length}.`} : fitted,
    distance: isRejected(calibration) ? {value: distance, mark} : distance,
    critical,
    exceedances: tooManyExceedances(calibration) ? {value: exceedances, mark} : fitted > 0 ? exceedances : null,
    inside
  };
}
