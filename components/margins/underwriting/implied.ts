import {marginFromLoad, marginFromRateCut} from "../adjustment.ts";
import {defineMethod} from "../method.ts";
import {whitePaper} from "../white-paper.ts";
import {chosenYears, historicalLoad, historicalRateCut, historyParameters, historyWorkings} from "./history.ts";

export const underwritingRate = defineMethod({
  id: "underwriting-rate",
  title: "Rate implied by underwriting history",
  family: "Market",
  source: whitePaper(4, "The equation is ours, from its description"),
  summary:
    "Take past premiums, net of expenses, as fair prices. Find the cut in the risk-free rate that discounts the losses of those years to those prices, and use it today.",
  formula: String.raw`\sum_k (\text{premium}_k - \text{expenses}_k) = \sum_k \text{losses}_k \sum_t \frac{w_t}{(1 + i_k - z)^t}`,
  parameters: historyParameters,
  calibrationParameter: "historyRestatement",
  additive: true,
  value(discounted, settings) {
    const years = chosenYears(settings);
    return marginFromRateCut(discounted, historicalRateCut(years), historyWorkings(years));
  }
});

export const underwritingLoad = defineMethod({
  id: "underwriting-load",
  title: "Load implied by underwriting history",
  family: "Market",
  source: whitePaper(4),
  summary:
    "Measure past profit at the risk-free rate as a share of discounted losses, and add that share to the best estimate. The history must be of the same line.",
  formula: String.raw`M = L \left(\frac{\sum_k (\text{premium}_k - \text{expenses}_k)}{\sum_k \text{losses}_k \sum_t w_t\,(1 + i_k)^{-t}} - 1\right)`,
  parameters: historyParameters,
  calibrationParameter: "historyRestatement",
  additive: true,
  value(discounted, settings) {
    const years = chosenYears(settings);
    return marginFromLoad(discounted, historicalLoad(years), historyWorkings(years));
  }
});
