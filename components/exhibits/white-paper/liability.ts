import {sum} from "d3";
import {available, type Unavailable, UnavailableError} from "../../errors.ts";
import {duration} from "../../finance/cash-flows.ts";
import {discountCurve, requiredReturn, riskFreeCurve, riskFreeRate} from "../../finance/rates.ts";
import {discountFactor} from "../../finance/yield-curve.ts";
import {amountFormat, type Format, formatNumber} from "../../format.ts";
import {type DiscountedLiability, discountLiability} from "../../margins/discounted-liability.ts";
import {capitalRatio, investmentSpread} from "../../margins/pricing.ts";
import {type Settings, withDefault} from "../../parameter.ts";
import type {Liability} from "../../reserving/liability.ts";
import {seed, simulations} from "../../reserving/model.ts";
import {pattern, patternCv, patternPayments} from "../../reserving/pattern.ts";
import type {TableExhibit} from "../exhibit.ts";

const payments: typeof patternPayments = {
  ...withDefault(patternPayments, [3200, 2400, 1700, 1200, 800, 450, 250]),
  description: "The amount expected to be paid in each future year, at mid-year.",
  min: 0,
  check: (amounts: readonly number[]) =>
    sum(amounts) > 0 ? patternPayments.check?.(amounts) : "must include a payment above zero."
} as typeof patternPayments;

/** At the white paper's 6%. */
export const discountInputs = [withDefault(riskFreeRate, 0.06), riskFreeCurve] as const;

export const typedParameters = [
  payments,
  {...patternCv, description: "The standard deviation of the total, as a share of its mean."}
] as const;

export const liabilityParameters = [...typedParameters, ...discountInputs] as const;

/** At the values of the white paper's example of the risk-adjusted discount. */
export const investorParameters = [capitalRatio, withDefault(requiredReturn, 0.13), investmentSpread] as const;

/** All that the example's printed figures depend on. */
export const exampleParameters = [...discountInputs, ...investorParameters] as const;

export function typedBasis(settings: Settings<typeof liabilityParameters>): DiscountedLiability {
  return discountLiability(typedLiability(settings), discountCurve(settings));
}

export function typedLiability(settings: Settings<typeof typedParameters>): Liability {
  return pattern.fit({name: "Unpaid claims"}, {...settings, seed: seed.default, simulations: simulations.default});
}

/** The page's liability, typed or a model's, on its curve. It is worked out on first use, so each exhibit can show a refusal. */
export function discountedFor(
  liability: Liability | Unavailable,
  settings: Settings<typeof discountInputs>
): () => DiscountedLiability {
  let discounted: DiscountedLiability | undefined;
  return () => {
    discounted ??= discountLiability(available(liability), discountCurve(settings));
    if (discounted.bestEstimate > 0) return discounted;
    throw new UnavailableError("This line's best estimate is not positive, and these margins are shares of it.");
  };
}

/** One format for all of a liability's amounts, fine enough to show its margins. */
export function moneyOf({bestEstimate}: DiscountedLiability): Format {
  return amountFormat(bestEstimate);
}

export function liabilityTable(discounted: DiscountedLiability): TableExhibit {
  const {liability, curve, bestEstimate, outcomes} = discounted;
  const format = moneyOf(discounted);
  const years = formatNumber(duration(liability.payments, curve), {unit: "years", decimals: 2});
  return {
    kind: "table",
    id: "liability",
    title: "The liability that every method values",
    caption: `Its duration is ${years} years, and the standard deviation of its present value is ${formatNumber(outcomes.standardDeviation, format)}.`,
    rowHeading: "Period",
    format,
    columns: [
      {key: "time", label: "Years until paid", format: {unit: "years", decimals: 2}},
      {key: "payment", label: "Expected payment"},
      {key: "factor", label: "Discount factor", format: {unit: "factor", decimals: 4}},
      {key: "value", label: "Present value"}
    ],
    rows: [
      ...liability.payments.map(({time, amount}, year) => {
        const factor = discountFactor(curve, time);
        return {
          key: `${year + 1}`,
          label: `${year + 1}`,
          cells: {time, payment: amount, factor, value: amount * factor}
        };
      }),
      {key: "total", label: "Total", style: "total", cells: {payment: liability.unpaid, value: bestEstimate}}
    ],
    notes: liability.notes.slice(0, 1)
  };
}
