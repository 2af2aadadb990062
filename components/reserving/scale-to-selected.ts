import {UnavailableError} from "../errors.ts";
import {formatNumber} from "../format.ts";
import {formatAmount} from "./describe.ts";
import type {Judgment} from "./judgment.ts";
import type {Liability} from "./liability.ts";

/**
 * The liability with every unpaid amount, simulation and error multiplied so that its mean is the selected reserve.
 * `details` and `state` stay as the model gave them: whatever reads amounts there multiplies them by `scale`.
 */
export function scaleToSelected<Details, State>(
  liability: Liability<Details, State>,
  judgment: Judgment = {}
): Liability<Details, State> {
  const {selectedReserve} = judgment;
  if (selectedReserve === undefined) return liability;
  const {unpaid, oneYearErrors} = liability;
  if (!(unpaid > 0)) {
    throw new UnavailableError(
      `The model's unpaid claims are ${formatAmount(unpaid)}, which cannot be scaled to a selected reserve. Remove the selection, or type a payout pattern and a CV.`
    );
  }
  const scale = selectedReserve / unpaid;
  const change = `from the model's ${formatAmount(unpaid)} to the selected reserve of ${formatAmount(selectedReserve)}`;
  const doubt = `The distribution is scaled ${change}, more than a factor of two. Check the selection's units, and that the model's CV still suits it.`;
  return {
    ...liability,
    ultimate: liability.ultimate - unpaid + selectedReserve,
    unpaid: selectedReserve,
    standardError: scale * liability.standardError,
    payments: liability.payments.map(({time, amount}) => ({time, amount: scale * amount})),
    simulations: liability.simulations.map((amount) => scale * amount),
    ...(oneYearErrors && {oneYearErrors: oneYearErrors.map((error) => scale * error)}),
    origins: liability.origins.map((origin) => ({
      ...origin,
      ultimate: origin.paid + scale * (origin.ultimate - origin.paid),
      standardError: scale * origin.standardError,
      ...(origin.payments && {payments: origin.payments.map((amount) => scale * amount)})
    })),
    scale: scale * (liability.scale ?? 1),
    notes: [
      ...liability.notes,
      `The distribution is multiplied by ${formatNumber(scale, {unit: "factor"})}, ${change}. Its timing and CV are kept.${liability.origins.some(({selection}) => selection) ? " Origins with a selection of their own are scaled with the rest." : ""}`
    ],
    warnings: scale > 2 || scale < 0.5 ? [...liability.warnings, doubt] : liability.warnings
  };
}
