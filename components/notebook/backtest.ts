// The parts of src/pages/backtest.md, which the notebook entry gives as `backtestPage`.

export {briefCoverTable, coverTable} from "../exhibits/backtest/cover.ts";
export {missesTable, reasonsTable} from "../exhibits/backtest/failures.ts";
export {breakdownParameters, coverFinding, oneYearFinding, scoreFinding} from "../exhibits/backtest/findings.ts";
export {backtestLine, rowsOfLine} from "../exhibits/backtest/lines.ts";
export {
  exactAgainstReweightedChart,
  marginAgainstEstimateChart,
  marginSummaryTable
} from "../exhibits/backtest/margins.ts";
export {modelsOf} from "../exhibits/backtest/names.ts";
export {partsTable} from "../exhibits/backtest/parts.ts";
export {
  distanceTable,
  exceedanceTable,
  percentilesByLineChart,
  percentilesByModelChart
} from "../exhibits/backtest/percentiles.ts";
export {oneYearTable, scoreTable} from "../exhibits/backtest/scores.ts";
export {triangleResultsTable} from "../exhibits/backtest/triangles.ts";
export {valuationParameters} from "../valuation/assumptions.ts";
export {nameFields} from "../views/inputs/field-names.ts";
