import {marginFromRateCut} from "../adjustment.ts";
import {defineMethod} from "../method.ts";
import {capitalRatio, marketRiskPremium} from "../pricing.ts";
import {whitePaper} from "../white-paper.ts";

export const butsic = defineMethod({
  id: "butsic",
  title: "Butsic's risk-adjusted rate",
  family: "Return on capital",
  source: whitePaper(4, "After Butsic (1988)"),
  summary: "Cut the discount rate by just enough to pay the market risk premium on the surplus behind the liability.",
  formula: String.raw`z = c\,(r_m - i)`,
  parameters: [capitalRatio, marketRiskPremium],
  calibrationParameter: "capitalRatio",
  additive: true,
  value: (discounted, settings) =>
    marginFromRateCut(discounted, settings.capitalRatio * settings.marketRiskPremium, [
      {label: "Surplus for each unit of liability, c", unit: "factor", value: settings.capitalRatio},
      {label: "Market risk premium", unit: "rate", value: settings.marketRiskPremium}
    ])
});
