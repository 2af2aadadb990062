// The parts of src/pages/philbrick.md, which the notebook entry gives as `philbrickPage`.

export {againstPaper} from "../exhibits/against-paper.ts";
export {
  accidentYearTable,
  earmarkedExhibit,
  gaapExhibit,
  releaseTable,
  transitionTable
} from "../exhibits/philbrick/alternatives.ts";
export {correctionsTable, quotedFiguresTable} from "../exhibits/philbrick/as-printed.ts";
export {exampleFor} from "../exhibits/philbrick/example.ts";
export {capitalTable, marginSplitChart, marginSplitTable, safetyChart} from "../exhibits/philbrick/margins.ts";
export {
  adverseParameters,
  assetParameters,
  bookParameters,
  capitalParameters,
  caseParameters,
  exampleParameters,
  levelParameters,
  loadedParameters,
  policyParameters,
  readingParameters,
  releaseParameters
} from "../exhibits/philbrick/parameters.ts";
export {casesChart, casesTable, emergenceChart} from "../exhibits/philbrick/profits.ts";
export {
  adverseCheck,
  excessPaidExhibit,
  onePeriodExhibits,
  revisionExhibit,
  runOffExhibits,
  steadyStateExhibit
} from "../exhibits/philbrick/statements.ts";
export {withPrinted} from "../exhibits/reconcile.ts";
export {riskFreeCurve} from "../finance/rates.ts";
export {philbrickStandard} from "../margins/philbrick/parameters.ts";
export {defaultSettings} from "../settings.ts";
export {loadLiabilityChooser} from "../views/inputs/load-liability-chooser.ts";
