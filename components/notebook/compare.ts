// The parts of src/pages/compare.md, which the notebook entry gives as `comparePage`.

export {canadianRangesTable, regimesTable} from "../exhibits/comparison/regimes.ts";
export {featuresTable} from "../exhibits/white-paper/features.ts";
export {patternCv, patternPayments} from "../reserving/pattern.ts";
export {assumptionsForm} from "../views/inputs/assumptions-form.ts";
export {curveFile} from "../views/inputs/curve-file.ts";
