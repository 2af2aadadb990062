import {sum} from "d3";
import {InputError} from "../errors.ts";
import {shiftCurve} from "../finance/yield-curve.ts";
import {choiceParameter, numberParameter, optionalNumberParameter, type Settings} from "../parameter.ts";
import {advance, type Period, type Position, rollForward} from "./roll-forward.ts";

export const rollForwardParameters = [
  numberParameter({
    key: "monthsElapsed",
    label: "Months since the valuation",
    description: "The time from the opening valuation to the closing date.",
    unit: "count",
    default: 6,
    min: 1,
    max: 60,
    step: 1
  }),
  optionalNumberParameter({
    key: "paidInPeriod",
    label: "Claims paid since",
    description: "What was paid between the two dates on the claims that the opening valuation covered.",
    unit: "amount",
    default: null,
    blank: "as expected",
    min: -Infinity,
    max: Infinity,
    confidential: true
  }),
  numberParameter({
    key: "interestRateChange",
    label: "Change in interest rates",
    description: "Added to every opening spot rate to give the rates at the closing date.",
    unit: "rate",
    default: 0.005,
    min: -0.05,
    max: 0.05,
    step: 0.0025
  }),
  choiceParameter({
    key: "discountedClosing",
    label: "At the closing date",
    description: "An interim valuation makes no fresh estimate: it keeps either the future payments or the ultimate.",
    options: [
      {value: "review", label: "Full review"},
      {value: "interim", label: "Interim, future payments kept"},
      {value: "interim-ultimate", label: "Interim, ultimate kept"}
    ],
    default: "review"
  }),
  numberParameter({
    key: "estimateChange",
    label: "Review: change in future payments",
    description: "How far a full review moves the payments still expected. The margin moves with them.",
    unit: "rate",
    default: 0.03,
    min: -0.5,
    max: 0.5,
    step: 0.005
  }),
  numberParameter({
    key: "marginChange",
    label: "Review: change in the price of risk",
    description: "How far a full review moves the margin on each unit of best estimate.",
    unit: "rate",
    default: 0,
    min: -1,
    max: 1,
    step: 0.05
  })
] as const;

export type RollForwardSettings = Settings<typeof rollForwardParameters>;

/** The period that the settings describe, following an opening valuation. */
export function periodAfter(opening: Position, settings: RollForwardSettings): Period {
  const years = settings.monthsElapsed / 12;
  const {expectedPaid, remaining} = advance(opening.payments, years);
  const paid = settings.paidInPeriod ?? expectedPaid;
  const period = {years, paid, curve: shiftCurve(opening.curve, settings.interestRateChange)};
  if (settings.discountedClosing === "interim") return period;

  const reviewed = settings.discountedClosing === "review";
  const unpaid = sum(remaining, ({amount}) => amount);
  const scale = reviewed ? 1 + settings.estimateChange : scaleKeepingUltimate(unpaid, paid - expectedPaid);
  const margin = rollForward(opening, period).interim.margin * scale * (reviewed ? 1 + settings.marginChange : 1);
  return {...period, review: {payments: remaining.map(({time, amount}) => ({time, amount: amount * scale})), margin}};
}

function scaleKeepingUltimate(unpaid: number, overpaid: number): number {
  const scale = overpaid === 0 ? 1 : 1 - overpaid / unpaid;
  if (Number.isFinite(scale) && scale >= 0) return scale;
  throw new InputError(
    "These payments leave no future payments that would keep the ultimate. Keep the future payments, or review in full.",
    "paidInPeriod"
  );
}
