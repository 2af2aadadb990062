import {cumsum, sum} from "d3";
import {formatNumber} from "../../format.ts";
import {dayBefore, type Line, type Triangle} from "../../triangles/triangle.ts";
import {formatAmount} from "../describe.ts";
import type {DraftOrigin, Revision} from "../origins/revision.ts";
import {developmentCurve} from "./development-curve.ts";
import {earnedShare} from "./whole-periods.ts";

/** Cuts an origin that is still running down to the claims that have occurred: see docs/quarter-ends.md. */
export function earnedPart(revision: Revision, triangle: Triangle): Revision {
  const origin = revision.origins.at(-1);
  if (!origin || origin.rows.length === 0) return revision;
  const {start} = triangle.origins[origin.rows[0]];
  const months = triangle.origins[origin.rows[origin.rows.length - 1]].start + triangle.originMonths - start;
  const age = triangle.valuation - start;
  if (age >= months) return revision;

  const earned = age / months;
  const whole = origin.paid + sum(origin.payments);
  const isOverpaid = whole > 0 && earned * whole < origin.paid;
  const unpaid = isOverpaid ? 0 : earned * whole - origin.paid;
  const paidShare = whole === 0 ? 0 : Math.max(0, Math.min(earned, origin.paid / whole));
  const part: DraftOrigin = {
    ...origin,
    earned,
    payments: earnedTiming(origin, revision.times, age, months).map((share) => share * unpaid),
    scale: origin.scale * Math.sqrt((earned * (earned - paidShare)) / (1 - paidShare)),
    unmodelled: origin.unmodelled * earned
  };
  const share = formatNumber(earned, {unit: "rate", decimals: 0});
  const note = `${origin.origin} is part-earned: ${age} of its ${months} months had passed at ${dayBefore(triangle.valuation)}. Claims are taken to occur evenly, so it is valued at ${share} of the whole period's projected ultimate of ${formatAmount(whole)}. Claims that have not yet occurred are left out.`;
  const doubt = `More has been paid for ${origin.origin} than ${share} of its projected ultimate, so nothing is reserved for it. Its claims may not occur evenly through the period: select its ultimate.`;
  return {
    ...revision,
    origins: revision.origins.with(-1, part),
    notes: [...revision.notes, note],
    warnings: isOverpaid ? [...revision.warnings, doubt] : revision.warnings
  };
}

/**
 * Shares of the earned unpaid amount by period. The earned claims are older than a whole period's, so they follow the
 * whole period's payments from the age at which its claims are as old on average.
 */
function earnedTiming({paid, payments}: DraftOrigin, times: readonly number[], age: number, months: number): number[] {
  const unpaid = sum(payments);
  if (unpaid === 0) return times.map((_, period) => (period === 0 ? 1 : 0));
  const whole = paid + unpaid;
  const ends = times.map((time, k) => 12 * (k + 1 < times.length ? (time + times[k + 1]) / 2 : 2 * time));
  const reached = [paid, ...cumsum(times, (_, k) => payments[k] ?? 0).map((amount) => paid + amount)];
  const curve = developmentCurve(
    [age, ...ends.map((end) => age + end)],
    reached.map((amount) => amount / whole),
    months
  );
  const earnedBy = [0, ...ends].map((end, k) => {
    const meanAge = end + age / 2;
    if (k === ends.length) return 1;
    return meanAge < months / 2 ? (curve(2 * meanAge) * months) / (2 * meanAge) : curve(meanAge + months / 2);
  });
  const left = 1 - earnedBy[0];
  return times.map((_, k) => (left > 1e-9 ? (earnedBy[k + 1] - earnedBy[k]) / left : (payments[k] ?? 0) / unpaid));
}

/** Year ends show nothing of the first months, so a part-earned origin rests on the interpolation alone. */
export function leverageWarnings({origins}: Revision): string[] {
  return origins.flatMap(({origin, earned, selection}) =>
    earned === undefined || selection
      ? []
      : `The estimate for ${origin} rests on its first ${formatNumber(12 * earned)} months, and on a pattern carried back from the year ends, since no earlier origin is known at that age. Consider selecting Bornhuetter-Ferguson or Cape Cod for it.`
  );
}

/** For a model whose origins are not the triangle's, from which the unearned part cannot be taken. */
export function unearnedWarnings({paid, incurred}: Line): string[] {
  const triangle = paid ?? incurred;
  if (!triangle || earnedShare(triangle, triangle.origins.length - 1) === 1) return [];
  return [
    `${triangle.origins.at(-1)?.label} is part-earned, and this model gives no estimate for it alone, so the unpaid amount may include claims that have not yet occurred. Give shorter origin periods, or scale to a selected reserve.`
  ];
}
