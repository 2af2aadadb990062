// The parts of src/pages/van-slyke.md, which the notebook entry gives as `vanSlykePage`.

export {againstPaper} from "../exhibits/against-paper.ts";
export {
  capacityParameters,
  checkHorizon,
  companyParameters,
  printedParameters,
  returnYears,
  runOffParameters,
  scenarioTable,
  slipParameters
} from "../exhibits/van-slyke/company-parameters.ts";
export {
  bookValueParameters,
  bookValueTable,
  capacityChart,
  totalValueTable
} from "../exhibits/van-slyke/company-value.ts";
export {convergenceChart, convergenceParameters} from "../exhibits/van-slyke/convergence.ts";
export {densityExhibits, densityParameters} from "../exhibits/van-slyke/densities.ts";
export {matchingExhibits, matchingParameters} from "../exhibits/van-slyke/matching.ts";
export {mergerParameters, mergerTable} from "../exhibits/van-slyke/merger.ts";
export {scenarioTables, shortcutTable} from "../exhibits/van-slyke/scenarios.ts";
export {
  flinchChart,
  flinchParameters,
  flowParameters,
  flowsTable,
  gambleParameters,
  gamblesTable,
  riskReturnParameters,
  riskReturnTable
} from "../exhibits/van-slyke/single-flows.ts";
