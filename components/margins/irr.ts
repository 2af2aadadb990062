import {sum} from "d3";
import {UnavailableError} from "../errors.ts";
import {presentValue, runOff, yearlyAmounts} from "../finance/cash-flows.ts";
import {requiredReturn} from "../finance/rates.ts";
import {flatCurve, forwardRate, shiftCurve} from "../finance/yield-curve.ts";
import {findRoot} from "../math/find-root.ts";
import {choiceParameter, type Settings} from "../parameter.ts";
import {negativeMarginWarnings} from "./adjustment.ts";
import {type DiscountedLiability, requirePositiveEstimate} from "./discounted-liability.ts";
import {defineMethod} from "./method.ts";
import {capitalRatio, investmentSpread, taxRate} from "./pricing.ts";
import {whitePaper} from "./white-paper.ts";

export const capitalRule = choiceParameter({
  key: "capitalRule",
  label: "Capital is in proportion to",
  description: "The measure of the liability to which the capital ratio applies at the start of each year.",
  options: [
    {value: "fair-value", label: "Fair value"},
    {value: "best-estimate", label: "Discounted best estimate"},
    {value: "undiscounted", label: "Undiscounted unpaid claims"}
  ],
  default: "fair-value"
});

export const irrParameters = [capitalRatio, capitalRule, requiredReturn, investmentSpread, taxRate] as const;

/** One year of the run-off. Balances are at its start, and the flow to the investors at its end. */
export interface EquityYear {
  readonly fairValue: number;
  readonly capital: number;
  readonly investmentIncome: number;
  readonly paid: number;
  readonly tax: number;
  readonly equityFlow: number;
}

/** The run-off in which the investors earn exactly the required return, solved backwards from the last payment. */
export function equityYears(discounted: DiscountedLiability, settings: Settings<typeof irrParameters>): EquityYear[] {
  requirePositiveEstimate(discounted);
  const {payments} = discounted.liability;
  const invested = shiftCurve(discounted.curve, settings.investmentSpread);
  const paid = yearlyAmounts(payments);
  const funds = runOff(payments, invested);
  const measures = settings.capitalRule === "undiscounted" ? runOff(payments, flatCurve(0)) : discounted.reserves;
  const years: EquityYear[] = [];
  for (let year = paid.length - 1; year >= 0; year--) {
    const next = years[0] ?? {fairValue: 0, capital: 0};
    const y = forwardRate(invested, year, year + 1);
    const paidWithInterest = funds[year] * (1 + y) - (funds[year + 1] ?? 0);
    const owed = paidWithInterest + next.fairValue;
    const charge = settings.requiredReturn / (1 - settings.taxRate) - y;
    const measure =
      settings.capitalRule === "fair-value" ? owed / growth(y - settings.capitalRatio * charge) : measures[year];
    const capital = settings.capitalRatio * Math.max(0, measure);
    const fairValue = (owed + charge * capital) / (1 + y);
    const investmentIncome = y * (fairValue + capital) - (paidWithInterest - paid[year]);
    const income = investmentIncome - paid[year] + fairValue - next.fairValue;
    const tax = settings.taxRate * income;
    const equityFlow = income - tax + capital - next.capital;
    years.unshift({fairValue, capital, investmentIncome, paid: paid[year], tax, equityFlow});
  }
  return years;
}

/** The investors' flows at the valuation date and at each year-end after it. */
export function equityFlows(years: readonly EquityYear[]): number[] {
  return [-years[0].capital, ...years.map(({equityFlow}) => equityFlow)];
}

/** The internal rate of return of the equity flows. There is none where no capital is put up. */
export function returnOnEquity(years: readonly EquityYear[]): number | undefined {
  if (sum(years, ({capital}) => capital) === 0) return undefined;
  const flows = equityFlows(years).map((amount, time) => ({time, amount}));
  return findRoot((rate) => presentValue(flows, flatCurve(rate)), -0.1, 1);
}

export const irr = defineMethod({
  id: "irr",
  title: "Internal rate of return",
  family: "Return on capital",
  source: whitePaper(2, "The accounts and the recursion are ours"),
  summary:
    "Follow the run-off year by year, with capital held by a rule and tax paid on income. Fair value is the premium at which the investors' flows earn their required return.",
  formula: String.raw`M = V_0 - L, \qquad V_t = \frac{P^*_{t+1} + V_{t+1} + \left(\frac{r}{1 - \tau} - y_t\right) C_t}{1 + y_t}`,
  parameters: irrParameters,
  calibrationParameter: "capitalRatio",
  additive: true,
  value(discounted, settings) {
    const years = equityYears(discounted, settings);
    const margins = years.map(({fairValue}, year) => fairValue - discounted.reserves[year]);
    const earned = returnOnEquity(years);
    return {
      margin: margins[0],
      runOff: margins,
      capital: years.map(({capital}) => capital),
      workings: [
        {label: "Fair value at the start of the year", unit: "amount", value: years.map(({fairValue}) => fairValue)},
        {label: "Tax for the year", unit: "amount", value: years.map(({tax}) => tax)},
        {label: "Flow to investors at the end of the year", unit: "amount", value: equityFlows(years).slice(1)},
        {label: "Capital put up now", unit: "amount", value: years[0].capital},
        {label: "Premium that pays the required return", unit: "amount", value: years[0].fairValue},
        {label: "Payments at the risk-free rate", unit: "amount", value: discounted.bestEstimate},
        ...(earned === undefined ? [] : [{label: "Internal rate of return", unit: "rate", value: earned} as const])
      ],
      warnings: negativeMarginWarnings(margins[0], discounted.bestEstimate)
    };
  }
});

function growth(rate: number): number {
  if (rate > -0.95) return 1 + rate;
  throw new UnavailableError(
    "No premium can pay the required return on capital that grows with the premium itself. Lower capitalRatio, or change capitalRule."
  );
}
