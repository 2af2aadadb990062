import {numberParameter, type Settings} from "../../parameter.ts";
import {marginFromRateCut} from "../adjustment.ts";
import {illustrative} from "../illustrative.ts";
import {defineMethod, type Working} from "../method.ts";
import {marketRiskPremium} from "../pricing.ts";
import {whitePaper} from "../white-paper.ts";

export const equityBeta = illustrative(
  numberParameter({
    key: "equityBeta",
    label: "Equity beta",
    description: "Of listed insurers' shares against the stock market.",
    unit: "factor",
    default: 1,
    min: 0,
    max: 15,
    step: 0.05
  })
);

export const assetBeta = illustrative(
  numberParameter({
    key: "assetBeta",
    label: "Asset beta",
    description: "Of the same insurers' investments, weighted by market value.",
    unit: "factor",
    default: 0.15,
    min: 0,
    max: 1.5,
    step: 0.01
  })
);

export const marketLeverage = illustrative(
  numberParameter({
    key: "marketLeverage",
    label: "Liabilities for each unit of equity",
    description: "Of the same insurers, at market value.",
    unit: "factor",
    default: 2,
    min: 0.5,
    max: 10,
    step: 0.1
  })
);

export const betaParameters = [equityBeta, assetBeta, marketLeverage] as const;

/** Assets are liabilities plus equity, so their beta is the weighted mean of those two. */
export function liabilityBeta({equityBeta, assetBeta, marketLeverage}: Settings<typeof betaParameters>): number {
  return (assetBeta * (1 + marketLeverage) - equityBeta) / marketLeverage;
}

export function betaWorkings(settings: Settings<typeof betaParameters>): Working[] {
  const {equityBeta, assetBeta, marketLeverage} = settings;
  return [
    {label: "Asset beta × assets / liabilities", unit: "factor", value: assetBeta * (1 + 1 / marketLeverage)},
    {label: "Equity beta × equity / liabilities", unit: "factor", value: equityBeta / marketLeverage},
    {label: "Liability beta", unit: "factor", value: liabilityBeta(settings)}
  ];
}

export const capm = defineMethod({
  id: "capm",
  title: "CAPM, beta from the balance sheet",
  family: "Market",
  source: whitePaper(1, "The formula is ours, from its description"),
  summary:
    "The liabilities carry whatever market risk in insurers' shares their investments do not explain. That beta, times the market risk premium, adjusts the discount rate.",
  formula: String.raw`z = -\beta_L\,(r_m - i), \qquad \beta_L = \frac{A\,\beta_A - E\,\beta_E}{A - E}`,
  parameters: [...betaParameters, marketRiskPremium],
  calibrationParameter: "equityBeta",
  additive: true,
  value: (discounted, settings) =>
    marginFromRateCut(discounted, -liabilityBeta(settings) * settings.marketRiskPremium, betaWorkings(settings))
});
