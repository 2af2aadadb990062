import {requiredReturn} from "../finance/rates.ts";
import type {Settings} from "../parameter.ts";
import {marginFromRateCut, rateAtDuration} from "./adjustment.ts";
import type {DiscountedLiability} from "./discounted-liability.ts";
import {defineMethod, type Margin} from "./method.ts";
import {capitalRatio, investmentSpread, taxRate} from "./pricing.ts";
import {whitePaper} from "./white-paper.ts";

const untaxedParameters = [capitalRatio, requiredReturn, investmentSpread] as const;
export const radParameters = [...untaxedParameters, taxRate] as const;

export type SinglePeriod = Settings<typeof radParameters> & {
  readonly riskFreeRate: number;
  /** The premium also funds a liability for the tax on the capital's income, so the adjustment leaves that out. */
  readonly taxApart?: boolean;
};

/** The separate tax liability for each unit of claims liability: a year's tax on risk-free income, grossed up. */
function taxLiability({capitalRatio: c, riskFreeRate: i, taxRate: tax, taxApart}: SinglePeriod): number {
  return taxApart ? (c * i * tax) / ((1 + i) * (1 - tax)) : 0;
}

/** The cut in the discount rate at which one year's run-off earns the required return on the capital. */
function riskAdjustment(period: SinglePeriod): number {
  const {capitalRatio: c, requiredReturn: r, riskFreeRate: i, taxRate: tax} = period;
  const y = i + period.investmentSpread;
  return c * (r / (1 - tax) - y) + i - y - taxLiability(period) * (1 + y);
}

/** The year's accounts for a liability of `fairValue` that grows at the risk-adjusted rate: the formula's proof. */
export function singlePeriodAccounts(period: SinglePeriod, fairValue: number): Record<AccountsLine, number> {
  const adjustment = riskAdjustment(period);
  const adjustedRate = period.riskFreeRate - adjustment;
  const capital = period.capitalRatio * fairValue;
  const taxProvision = taxLiability(period) * fairValue;
  const openingAssets = fairValue + taxProvision + capital;
  const closingAssets = openingAssets * (1 + period.riskFreeRate + period.investmentSpread);
  const closingLiability = fairValue * (1 + adjustedRate);
  const tax = period.taxRate * (closingAssets - closingLiability - capital);
  const closingEquity = closingAssets - closingLiability - tax;
  return {
    adjustment,
    adjustedRate,
    capital,
    taxProvision,
    openingAssets,
    closingAssets,
    closingLiability,
    tax,
    closingEquity
  };
}

export type AccountsLine =
  | "adjustment"
  | "adjustedRate"
  | "capital"
  | "taxProvision"
  | "openingAssets"
  | "closingAssets"
  | "closingLiability"
  | "tax"
  | "closingEquity";

export const rad = defineMethod({
  id: "rad",
  title: "Risk-adjusted discount, without tax",
  family: "Return on capital",
  source: whitePaper(3),
  summary:
    "Find the cut in the discount rate that pays the required return on capital over one year, and apply it to every year.",
  formula: String.raw`z = c\,(r - y) + i - y`,
  parameters: untaxedParameters,
  calibrationParameter: "capitalRatio",
  additive: true,
  value: (discounted, settings) => discountForReturn(discounted, {...settings, taxRate: 0})
});

export const radWithTax = defineMethod({
  id: "rad-tax",
  title: "Risk-adjusted discount, with tax",
  family: "Return on capital",
  source: whitePaper(3, "The formula with tax is ours"),
  summary:
    "The one-year cut in the discount rate that pays the required return after tax. The margin includes the tax.",
  formula: String.raw`z = c \left(\frac{r}{1 - \tau} - y\right) + i - y`,
  parameters: radParameters,
  calibrationParameter: "capitalRatio",
  additive: true,
  value: discountForReturn
});

export const radWithTaxApart = defineMethod({
  id: "rad-tax-apart",
  title: "Risk-adjusted discount, tax held apart",
  family: "Return on capital",
  source: whitePaper(3, "The formula with tax is ours"),
  summary:
    "The one-year cut that pays the required return after tax, where the tax on the capital's risk-free income is a liability of its own and no part of the margin.",
  formula: String.raw`z = c \left(\frac{r}{1 - \tau} - y\right) + i - y - T\,(1 + y), \qquad T = \frac{c\,i\,\tau}{(1 + i)(1 - \tau)}`,
  parameters: radParameters,
  calibrationParameter: "capitalRatio",
  additive: true,
  value: (discounted, settings) => discountForReturn(discounted, {...settings, taxApart: true})
});

function discountForReturn(discounted: DiscountedLiability, given: Omit<SinglePeriod, "riskFreeRate">): Margin {
  const period = {...given, riskFreeRate: rateAtDuration(discounted)};
  const apart = {label: "Tax liability for each unit of claims, T", unit: "rate", value: taxLiability(period)} as const;
  return marginFromRateCut(discounted, riskAdjustment(period), [
    {label: "Risk-free rate at the liability's duration, i", unit: "rate", value: period.riskFreeRate},
    {label: "Expected investment return, y", unit: "rate", value: period.riskFreeRate + period.investmentSpread},
    {label: "Required return before tax", unit: "rate", value: period.requiredReturn / (1 - period.taxRate)},
    ...(period.taxApart ? [apart] : [])
  ]);
}
