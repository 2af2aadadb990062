import {requiredReturn, riskFreeRate} from "../../finance/rates.ts";
import {capitalLevel, capitalMeasure, exactFutures, reweightedFutures} from "../../margins/meyers/parameters.ts";
import {choiceParameter, withDefault} from "../../parameter.ts";
import {correlation, seed, simulations} from "../../reserving/model.ts";

const modelVersion = choiceParameter({
  key: "model",
  label: "Model version",
  description: "The column uses the 2016 version. The 2019 one has no δ.",
  options: [
    {value: "csr-2016", label: "2016, the column's"},
    {value: "csr", label: "2019, the monograph's"}
  ],
  default: "csr-2016",
  simulated: true
});

export const rateParameters = [
  {...riskFreeRate, description: "What the capital earns, and the rate that discounts the best estimate."},
  requiredReturn
] as const;

export const simulationParameters = [capitalLevel, modelVersion, correlation, seed] as const;

export const dependenceParameters = [correlation] as const;

export const accuracyParameters = [
  capitalMeasure,
  simulations,
  withDefault(reweightedFutures, 10_000),
  exactFutures
] as const;

/** A reader may load many lines, so those start with the command's number of futures. */
export const ownAccuracyParameters = [capitalMeasure, simulations, reweightedFutures, exactFutures] as const;

/** At their defaults, these are the column's inputs. */
export const meyersParameters = [...rateParameters, ...simulationParameters, ...accuracyParameters] as const;
