// The parts of src/pages/meyers.md, which the notebook entry gives as `meyersPage`.

export {formulasTable, releasedCapitalTable} from "../exhibits/meyers/capital.ts";
export {fitResidualCharts, fitTable, posteriorTable} from "../exhibits/meyers/fit.ts";
export {allocationTable, headline} from "../exhibits/meyers/margins.ts";
export {
  accuracyParameters,
  dependenceParameters,
  meyersParameters,
  ownAccuracyParameters,
  rateParameters,
  simulationParameters
} from "../exhibits/meyers/parameters.ts";
export {
  capitalPathsChart,
  capitalRunOffChart,
  effectiveDrawsChart,
  estimatePathsChart,
  gapChart,
  marginSpreadChart
} from "../exhibits/meyers/paths.ts";
export {checked, marginsBesidePublished} from "../exhibits/meyers/published.ts";
export {CALCULATIONS, chosenLine, studyOf} from "../exhibits/meyers/study.ts";
export {riskFreeCurve} from "../finance/rates.ts";
export {moneyParameters} from "../valuation/money-parameters.ts";
export {lineParameter} from "../views/comparison/choices.ts";
export {warningList} from "../views/pages/warning-list.ts";
export {ownSettingsOnPage} from "../views/work/own-settings.ts";
