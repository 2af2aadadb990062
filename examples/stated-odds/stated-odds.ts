import {bisectRight, mean} from "d3";
import {defineMethod, monteCarloError, numberParameter, type Sample} from "reserve-margins";

const odds = numberParameter({
  key: "odds",
  label: "Odds, k",
  description: "The buyer's expected gain for each unit of expected loss.",
  unit: "factor",
  default: 4,
  min: 1,
  max: 50,
  step: 0.5
});

/** The price is a mean in which each outcome above it counts k times. Reweighting reaches it in a few rounds. */
function marginAt({sorted, mean: centre}: Sample, k: number): number {
  let [price, below] = [centre, -1];
  while (bisectRight(sorted, price) > below) {
    below = bisectRight(sorted, price);
    const weight = (_: number, rank: number): number => (rank < below ? 1 : k);
    price = (mean(sorted, (outcome, rank) => outcome * weight(outcome, rank)) ?? 0) / (mean(sorted, weight) ?? 1);
  }
  return price - centre;
}

export const statedOdds = defineMethod({
  id: "stated-odds",
  title: "Stated odds",
  family: "Distribution",
  source: "This paper. The price is an expectile of the outcome.",
  summary: "The margin at which a buyer of the liability expects to gain k times what it expects to lose.",
  formula: String.raw`\operatorname{E}[(L + M - X)^+] = k \operatorname{E}[(X - L - M)^+]`,
  parameters: [odds],
  calibrationParameter: "odds",
  value: ({outcomes}, {odds}) => ({
    margin: marginAt(outcomes, odds),
    monteCarloError: monteCarloError(outcomes, (batch) => marginAt(batch, odds)),
    workings: [{label: "Standard deviation of the outcome", unit: "amount", value: outcomes.standardDeviation}]
  })
});
