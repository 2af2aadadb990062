import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {readSettings} from "../../components/settings.ts";

/** A method's result at its defaults, overlaid with `given`. */
export function valueBy(method, discounted, given = {}) {
  return method.value(discounted, readSettings(method.parameters, given));
}

export function working(result, label) {
  return result.workings.find((step) => step.label.startsWith(label)).value;
}

/** One payment at `time`, equally likely to be each of `outcomes`. */
export function singlePayment(outcomes, time = 1, rate = 0) {
  const amount = outcomes.reduce((total, outcome) => total + outcome) / outcomes.length;
  const liability = {
    model: "single",
    ultimate: amount,
    unpaid: amount,
    standardError: 0,
    payments: [{time, amount}],
    simulations: Float64Array.from(outcomes),
    origins: [],
    notes: [],
    warnings: []
  };
  return discountLiability(liability, flatCurve(rate));
}

export const risingCurve = [
  {maturity: 0.5, rate: 0.02},
  {maturity: 1.5, rate: 0.03},
  {maturity: 2.5, rate: 0.05}
];
