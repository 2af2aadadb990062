import {UnavailableError} from "../../errors.ts";
import {runOff} from "../../finance/cash-flows.ts";
import {flatCurve} from "../../finance/yield-curve.ts";
import {marginFromRateCut, negativeMarginWarnings} from "../adjustment.ts";
import {requirePositiveEstimate} from "../discounted-liability.ts";
import {defineMethod} from "../method.ts";
import {capitalRatio, marketRiskPremium, taxRate} from "../pricing.ts";
import {whitePaper} from "../white-paper.ts";
import {betaParameters, betaWorkings, liabilityBeta} from "./balance-sheet.ts";

export const myersCohn = defineMethod({
  id: "myers-cohn",
  title: "Myers-Cohn premium with tax",
  family: "Market",
  source: whitePaper(1, "After Myers and Cohn (1987); the timing of tax and the closed form are ours"),
  summary:
    "The fair premium pays for the losses at the CAPM rate, the tax on underwriting profit, and the tax on income from the invested premium and capital.",
  formula: String.raw`M = \frac{\sum_t P_t\,(1 + i_t - z)^{-t}}{1 - \frac{\tau}{1 - \tau}\,c\,(1 - a)} - L, \qquad a = \frac{L}{\sum_t P_t}`,
  parameters: [...betaParameters, marketRiskPremium, capitalRatio, taxRate],
  calibrationParameter: "equityBeta",
  additive: true,
  value(discounted, settings) {
    requirePositiveEstimate(discounted);
    const {liability, bestEstimate, reserves} = discounted;
    const {capitalRatio: c, taxRate: tax} = settings;
    const risk = marginFromRateCut(
      discounted,
      -liabilityBeta(settings) * settings.marketRiskPremium,
      betaWorkings(settings)
    );
    const losses = bestEstimate + risk.margin;
    const discount = bestEstimate / liability.unpaid;
    const taxCost = (tax / (1 - tax)) * c;
    if (!(liability.unpaid > 0 && taxCost * (1 - discount) < 1)) {
      throw new UnavailableError(
        "No premium covers the tax on the capital that it would need. Lower capitalRatio or taxRate, or use the CAPM without tax."
      );
    }
    const premium = losses / (1 - taxCost * (1 - discount));
    const unpaid = runOff(liability.payments, flatCurve(0));
    const taxAhead = (year: number): number => (taxCost * premium * (unpaid[year] - reserves[year])) / liability.unpaid;
    return {
      margin: premium - bestEstimate,
      runOff: risk.runOff.map((margin, year) => margin + taxAhead(year)),
      workings: [
        ...risk.workings,
        {label: "Tax on underwriting profit", unit: "amount", value: tax * (premium * discount - losses)},
        {label: "Tax on investment income", unit: "amount", value: tax * (1 + c) * premium * (1 - discount)},
        {label: "Fair premium", unit: "amount", value: premium}
      ],
      warnings: negativeMarginWarnings(premium - bestEstimate, bestEstimate)
    };
  }
});
