// What pages and loaders import as "reserve-margins/notebook". Every name here is a promise: see docs/writing-a-page.md.
// It must also load in Node, so nothing that it reaches may touch the DOM until it is called.
export type {ChartExhibit, Exhibit, TableExhibit} from "./exhibits/exhibit.ts";
export {triangleTable} from "./exhibits/reserving/triangle.ts";
export {type PlainRow, quote, rowsOf} from "./exhibits/rows.ts";
export {requiredReturn, riskFreeRate} from "./finance/rates.ts";
export {type Format, formatNumber} from "./format.ts";
export * as backtestPage from "./notebook/backtest.ts";
export {withDefault} from "./parameter.ts";
export {correlation, seed, simulations} from "./reserving/model.ts";
export {model, withSettings} from "./valuation/assumptions.ts";
export {parameterOf} from "./valuation/parameter-of.ts";
export {valueSimulation} from "./valuation/value.ts";
export {comparisonView} from "./views/comparison/view.ts";
export {setInputs} from "./views/inputs/input-store.ts";
export {inputs} from "./views/inputs/inputs.ts";
export {pageAssumptions, pageModel} from "./views/inputs/page-parameters.ts";
export {comparisonChart, comparisonTable} from "./views/pages/comparison-exhibits.ts";
export {show} from "./views/pages/show.ts";
export {type ChosenData, dataChooser} from "./views/work/data-chooser.ts";
export {pageSettings} from "./views/work/page-work.ts";
export {toValue} from "./views/work/work.ts";
export {workbench} from "./views/workbench/view.ts";
export {jobRunner} from "./views/workers/job-runner.ts";
export {precompute} from "./views/workers/precompute.ts";
export {serveJobs} from "./views/workers/serve-jobs.ts";
export {type Simulated, simulator} from "./views/workers/simulator.ts";
