import {duration} from "../finance/cash-flows.ts";
import {putValue} from "../finance/options.ts";
import {impliedDebts, impliedDebtsFromVolatilities, sharesOf} from "../finance/ronn-verma.ts";
import {flatCurve} from "../finance/yield-curve.ts";
import {listParameter, numberParameter, optionalNumberParameter} from "../parameter.ts";
import {impliedRateCut, marginFromRateCut} from "./adjustment.ts";
import {illustrative} from "./illustrative.ts";
import {defineMethod} from "./method.ts";
import {checkPayout, payoutFlows} from "./payout.ts";
import {whitePaper} from "./white-paper.ts";

export const listedAssets = illustrative(
  numberParameter({
    key: "listedAssets",
    label: "Listed insurer's assets",
    description: "At market value, for each unit of its undiscounted liabilities.",
    unit: "factor",
    default: 1.4,
    min: 0.8,
    max: 6,
    step: 0.005
  })
);

export const listedAssetVolatility = illustrative(
  numberParameter({
    key: "listedAssetVolatility",
    label: "Volatility of its assets",
    description: "Annual, measured against the value of its liabilities.",
    unit: "rate",
    default: 0.1,
    min: 0.01,
    max: 0.4,
    step: 0.0025
  })
);

export const listedEquityVolatility = illustrative(
  numberParameter({
    key: "listedEquityVolatility",
    label: "Volatility of its shares",
    description: "Annual, from its share price.",
    unit: "rate",
    default: 0.31,
    min: 0.05,
    max: 1,
    step: 0.0025
  })
);

export const listedEquity = optionalNumberParameter({
  key: "listedEquity",
  label: "Market value of its equity",
  description:
    "Without franchise value, for each unit of its undiscounted liabilities. If given, the assets' volatility is solved for instead.",
  unit: "factor",
  default: null,
  blank: "Solve from the volatilities",
  min: 0.01,
  max: 6
});

export const listedPayout = illustrative(
  listParameter({
    key: "listedPayout",
    label: "Payout of its liabilities",
    description: "The share paid in each future year, at mid-year.",
    item: "Year",
    unit: "rate",
    default: [0.26, 0.2, 0.16, 0.12, 0.1, 0.07, 0.05, 0.04],
    min: 0,
    max: 1,
    check: checkPayout
  })
);

export const listedRate = illustrative(
  numberParameter({
    key: "listedRate",
    label: "Risk-free rate when it was observed",
    description: "The rate from which its implied discount rate is measured.",
    unit: "rate",
    default: 0.04,
    min: -0.02,
    max: 0.2,
    step: 0.0025
  })
);

export const directEstimation = defineMethod({
  id: "direct-estimation",
  title: "Direct estimation from market values",
  family: "Market",
  source: whitePaper(7, "After Ronn and Verma (1986); the equations are ours, from its description"),
  summary:
    "A listed insurer's liabilities are worth its assets less its equity. Add back the value of its option to default, find the discount rate that this implies, and take the same cut.",
  formula: String.raw`E = A\,\Phi(d_1) - K\,\Phi(d_2), \qquad \sigma_E\,E = \sigma_A\,A\,\Phi(d_1), \qquad K = \sum_t \frac{w_t}{(1 + i - z)^t}`,
  parameters: [listedAssets, listedAssetVolatility, listedEquityVolatility, listedEquity, listedPayout, listedRate],
  calibrationParameter: "listedAssets",
  additive: true,
  value(discounted, settings) {
    const [flows, curve] = [payoutFlows(settings.listedPayout, 1), flatCurve(settings.listedRate)];
    const {listedAssets: assets, listedEquityVolatility: equityVolatility} = settings;
    const known = {assets, equityVolatility, years: duration(flows, curve)};
    const company =
      settings.listedEquity === null
        ? impliedDebtsFromVolatilities({...known, volatility: settings.listedAssetVolatility})
        : impliedDebts({...known, equity: settings.listedEquity});
    const {equity} = sharesOf(company);
    const cut = impliedRateCut([{flows, curve}], company.presentStrike);
    return marginFromRateCut(discounted, cut, [
      {label: "Duration of the listed insurer's liabilities", unit: "years", value: company.years},
      {label: "Volatility of its assets", unit: "rate", value: company.volatility},
      {label: "Its equity, per unit of undiscounted liabilities, E", unit: "factor", value: equity},
      {label: "Its liabilities at market value, A − E", unit: "factor", value: assets - equity},
      {label: "Its option to default", unit: "factor", value: putValue(company)},
      {label: "Its liabilities without default, K", unit: "factor", value: company.presentStrike},
      {label: "Discount rate implied", unit: "rate", value: settings.listedRate - cut}
    ]);
  }
});
