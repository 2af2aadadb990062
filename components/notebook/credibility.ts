// The parts of src/pages/credibility.md, which the notebook entry gives as `credibilityPage`.

export {scoreFinding} from "../exhibits/backtest/findings.ts";
export {scoreTable} from "../exhibits/backtest/scores.ts";
export {briefModelsTable, capitalChart, headline, weightsTable} from "../exhibits/credibility/findings.ts";
export {shownData, studyRequest, studyScope} from "../exhibits/credibility/study.ts";
export {modelResidualCharts, posteriorTables} from "../exhibits/reserving/diagnostics.ts";
export {originTable} from "../exhibits/reserving/estimates.ts";
export {capitalLevel} from "../margins/meyers/parameters.ts";
export {lineParameter} from "../views/comparison/choices.ts";
