// The parts of src/pages/lusk.md, which the notebook entry gives as `luskPage`.

export {blocksOf} from "../accounting/unearned-premium/book.ts";
export {readBook} from "../accounting/unearned-premium/read-book.ts";
export {availableAssetsOf, unearnedPremiumReserve} from "../accounting/unearned-premium/rule.ts";
export {disclosureParameters, testParameters} from "../accounting/unearned-premium/rule-parameters.ts";
export {againstPaper} from "../exhibits/against-paper.ts";
export {bookExhibits} from "../exhibits/lusk/book.ts";
export {conversionParameters, impliedMarginChart, impliedMarginTable, rateTables} from "../exhibits/lusk/conversion.ts";
export {rateCapParameters, rateCapTable} from "../exhibits/lusk/discount-rate.ts";
export {checkRefunds, payoutTable, policyParameters, valuationDates} from "../exhibits/lusk/example-parameters.ts";
export {exampleExhibits} from "../exhibits/lusk/examples.ts";
export {bookInput} from "../views/inputs/book-input.ts";
