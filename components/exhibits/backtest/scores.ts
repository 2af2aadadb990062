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
import {triangleCount} from "./lines.ts";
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
export const FAILS = "Fails its test at the 5% level";
const ONE_YEAR = "The change in each ultimate on refitting, placed in the lognormal behind the Solvency capital.";

/** Every model in each of the three trials. */
export function scoreTable(rows: readonly BacktestRow[]): TableExhibit {
  return {
    kind: "table",
    id: "scores",
    title: "Forecasts of the total paid, against the outcomes",
    caption: `${triangleCount(rows)}. ${RATIOS}`,
    doubtMeans: FAILS,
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

export function oneYearTable(rows: readonly BacktestRow[]): TableExhibit {
  return {
    kind: "table",
    id: "one-year",
    title: "One year: the real claims development result, against its forecast",
    caption: `${triangleCount(rows)}. ${ONE_YEAR}`,
    doubtMeans: FAILS,
    rowHeading: "Model",
    columns: [FITTED, ...CALIBRATION],
    rows: modelsOf(rows, "oneYear").map((model) => ({
      key: model,
      label: shortName(model),
      cells: oneYearCells(rows, model)
    }))
  };
}

export function trialsOf(rows: readonly BacktestRow[]): Trial[] {
  return (Object.keys(TRIALS) as Trial[]).filter((trial) => modelsOf(rows, TRIALS[trial]).length > 0);
}

export function accuracyCells(rows: readonly BacktestRow[], trial: Trial, model: string): Row["cells"] {
  const accuracy = accuracyOf(rows, trial, model);
  return {...calibrationCells(accuracy), score: accuracy.score, width: accuracy.width};
}

export function oneYearCells(rows: readonly BacktestRow[], model: string): Row["cells"] {
  return calibrationCells(calibrationOf(percentilesOf(rows, model, "oneYear")));
}

function calibrationCells(calibration: Calibration): Row["cells"] {
  const {fitted, distance = null, critical, exceedances, inside} = calibration;
  const mark = "doubtful";
  return {
    fitted,
    distance: isRejected(calibration) ? {value: distance, mark} : distance,
    critical,
    exceedances: tooManyExceedances(calibration) ? {value: exceedances, mark} : fitted > 0 ? exceedances : null,
    inside
  };
}
