// The parts of src/pages/fair-value.md, which the notebook entry gives as `fairValuePage`.

export {creditStandingParameters} from "../accounting/credit-parameters.ts";
export {alternativeParameters} from "../accounting/fair-value/alternatives.ts";
export {cessionParameters} from "../accounting/fair-value/ceded.ts";
export {unexpiredCover, unexpiredLiability, unexpiredParameters} from "../accounting/fair-value/unexpired.ts";
export {rollForwardParameters} from "../accounting/roll-forward-scenario.ts";
export {againstPaper} from "../exhibits/against-paper.ts";
export {creditStandingExhibits} from "../exhibits/credit-standing.ts";
export {rollForwardExhibits} from "../exhibits/roll-forward.ts";
export {conversionTable} from "../exhibits/white-paper/conversion.ts";
export {deficitExampleParameters, deficitExampleTable} from "../exhibits/white-paper/deficit.ts";
export {featuresTable} from "../exhibits/white-paper/features.ts";
export {numbersOf, tablesOf} from "../exhibits/white-paper/forms.ts";
export {historyTable, periodSensitivityChart} from "../exhibits/white-paper/history.ts";
export {
  layerBounds,
  layerLoadsTable,
  layerPriceParameters,
  priceCalibrationTable
} from "../exhibits/white-paper/layers.ts";
export {
  discountedFor,
  discountInputs,
  exampleParameters,
  liabilityTable,
  typedLiability,
  typedParameters
} from "../exhibits/white-paper/liability.ts";
export {allMarginsChart, findingOf, nineMethodsChart} from "../exhibits/white-paper/overview.ts";
export {alternativesTable, grossToNetTable, unexpiredTable} from "../exhibits/white-paper/presentation.ts";
export {adoptedEstimate, dividendParameters, requiredReturnTable} from "../exhibits/white-paper/required-return.ts";
export {equityFlowsTable, singlePeriodTable} from "../exhibits/white-paper/return-on-capital.ts";
export {returnsChart} from "../exhibits/white-paper/returns.ts";
export {chosenMethod, fairValueMethod, workingsTable} from "../exhibits/white-paper/variants.ts";
export {rateCut} from "../margins/rules-of-thumb.ts";
export {scaleFactor} from "../margins/transforms/scale.ts";
export {whitePaperVariants} from "../margins/white-paper-methods.ts";
export {loadLiabilityChooser} from "../views/inputs/load-liability-chooser.ts";
export {findingWhenSeen} from "../views/pages/show-when-seen.ts";
