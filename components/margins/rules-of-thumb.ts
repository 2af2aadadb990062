import {numberParameter} from "../parameter.ts";
import {marginFromLoad, marginFromRateCut} from "./adjustment.ts";
import {defineMethod} from "./method.ts";
import {whitePaper} from "./white-paper.ts";

export const rateCut = numberParameter({
  key: "rateCut",
  label: "Cut in the discount rate, z",
  description: "Taken off every spot rate. The white paper's 3 points is an illustration, not a guideline.",
  unit: "rate",
  default: 0.03,
  min: 0,
  max: 0.5,
  step: 0.0025
});

export const percentageLoad = numberParameter({
  key: "percentageLoad",
  label: "Load on the best estimate",
  description: "The white paper's illustrations are 10% for general liability and 5% for homeowners.",
  unit: "rate",
  default: 0.1,
  min: 0,
  max: 1,
  step: 0.005
});

export const rateCutRule = defineMethod({
  id: "rate-cut",
  title: "Fixed cut in the discount rate",
  family: "Rule of thumb",
  source: whitePaper(9),
  summary:
    "Discount at a set number of points below the risk-free rate, whatever the line and however uncertain it is.",
  formula: String.raw`M = \sum_t \frac{P_t}{(1 + i_t - z)^t} - \sum_t \frac{P_t}{(1 + i_t)^t}`,
  parameters: [rateCut],
  calibrationParameter: "rateCut",
  additive: true,
  value: (discounted, settings) => marginFromRateCut(discounted, settings.rateCut, [])
});

export const percentageLoadRule = defineMethod({
  id: "percentage-load",
  title: "Fixed percentage load",
  family: "Rule of thumb",
  source: whitePaper(9),
  summary: "Add a set share of the discounted best estimate, chosen for the line of business.",
  formula: String.raw`M = \ell \sum_t \frac{P_t}{(1 + i_t)^t}`,
  parameters: [percentageLoad],
  calibrationParameter: "percentageLoad",
  additive: true,
  value: (discounted, settings) => marginFromLoad(discounted, settings.percentageLoad, [])
});
