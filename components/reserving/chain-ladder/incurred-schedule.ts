import {cumsum, range, scaleLinear, sum} from "d3";
import {isUnavailable, orUnavailable, UnavailableError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import type {Triangle} from "../../triangles/triangle.ts";
import {listOf} from "../describe.ts";
import type {Judgment} from "../judgment.ts";
import {sharesEmerged} from "./emergence.ts";
import {chainLadder, type Projection} from "./projection.ts";
import {evenSpread, periodsOf, type Schedule, type Spread} from "./schedule.ts";
import {wholeShares} from "./tail.ts";

/** The share of the ultimate that is paid by each age. It never falls, and it ends at 1. */
interface PaymentCurve {
  readonly ages: readonly number[];
  readonly shares: readonly number[];
  readonly notes: readonly string[];
}

/** An incurred triangle gives each origin's ultimate. What is unpaid of it follows the rest of a payment curve. */
export function incurredSchedule(projection: Projection, paid: Triangle | undefined, judgment: Judgment): Schedule {
  const {triangle, origins, factors, period} = projection;
  const curve = paymentCurve(projection, paid, judgment);
  const lastAge = curve.ages[curve.ages.length - 1];
  const paidBy = scaleLinear([0, ...curve.ages], [0, ...curve.shares]).clamp(true);
  const ages = origins.map(({start}) => triangle.valuation - start);
  const recorded = origins.map((_, row) => paid?.values[row].findLast((value) => value !== null) ?? undefined);
  const paidToDate = origins.map(({ultimate}, row) => recorded[row] ?? ultimate * paidBy(ages[row]));

  const spreads = origins.map(({toDate, ultimate}, row): Spread => {
    const age = ages[row];
    const left = 1 - paidBy(age);
    if (left < 1e-9) {
      const settled = paidToDate[row] === toDate && ultimate === toDate && origins[row].column === factors.length;
      return settled ? [] : evenSpread(0, 12, period);
    }
    return range(age, lastAge, period).map((from, index) => ({
      period: index,
      share: (paidBy(from + period) - paidBy(from)) / left
    }));
  });

  const estimated = origins.filter(({ultimate}, row) => recorded[row] === undefined && ultimate !== 0);
  const stale = origins.filter((_, row) => recorded[row] !== undefined && paid?.values[row].at(-1) === null);
  const overpaid = origins.filter(({ultimate}, row) => ultimate < paidToDate[row] && ultimate >= 0);
  const labels = (some: typeof origins): string => listOf(some.map(({label}) => label));
  return {
    period,
    periods: periodsOf(spreads),
    slotOf: Int32Array.from({length: origins.length * factors.length}, (_, cell) => Math.floor(cell / factors.length)),
    spreads,
    opening: Float64Array.from(origins, ({toDate}, row) => toDate - paidToDate[row]),
    paid: paidToDate,
    notes: [...curve.notes, "An origin that is past the end of that pattern pays what it still owes within a year."],
    warnings: [
      estimated.length > 0 &&
        `No paid amounts are given for ${labels(estimated)}, so paid to date is taken from the pattern and the unpaid amount rests on it. Add a paid triangle to use the real amounts.`,
      stale.length > 0 &&
        `The latest paid amount is missing for ${labels(stale)}, so all that was paid since the last known one counts as unpaid. Fill it in.`,
      overpaid.length > 0 &&
        `The incurred ultimate is below the amount paid for ${labels(overpaid)}, which counts as a recovery. Check that the incurred triangle includes payments.`
    ].filter((warning) => warning !== false)
  };
}

export function paymentCurve(
  incurred: Projection,
  paid: Triangle | undefined,
  {payoutPattern}: Judgment
): PaymentCurve {
  return payoutPattern ? typedCurve(payoutPattern) : curveOfPaid(incurred, paid);
}

function typedCurve(pattern: readonly number[]): PaymentCurve {
  const {shares, notes} = wholeShares(pattern, "payout pattern");
  const listed = listOf(
    shares.map((share) => formatNumber(share, {unit: "rate"})),
    12
  );
  return {
    ages: shares.map((_, year) => 12 * (year + 1)),
    shares: [...cumsum(shares)],
    notes: [
      `Each origin's unpaid amount is timed by the typed payout pattern: ${listed} by development year.`,
      ...notes
    ]
  };
}

/** The paid chain ladder's pattern, which reaches only the share of the incurred ultimate that it projects. */
function curveOfPaid(incurred: Projection, triangle: Triangle | undefined): PaymentCurve {
  if (!triangle) {
    throw new UnavailableError(
      "An incurred triangle does not say how much is paid, or when the rest will be. Add the paid triangle, or give a payout pattern (payoutPattern) in the line's judgment."
    );
  }
  const paid = orUnavailable(() => chainLadder(triangle));
  if (isUnavailable(paid)) {
    throw new UnavailableError(
      "The paid triangle is too sparse to give a factor at every age, so it cannot time the payments. Give a payout pattern (payoutPattern) in the line's judgment."
    );
  }
  // The oldest origin's case reserves show what is left at the last age; young origins' projections are too noisy.
  const oldest = paid.origins.flatMap(({latestColumn, toDate}, row) =>
    latestColumn === paid.links.length && toDate > 0 ? [row] : []
  );
  const ultimate = sum(oldest, (row) => incurred.origins[row].ultimate);
  const reached = ultimate > 0 ? Math.min(1, sum(oldest, (row) => paid.origins[row].toDate) / ultimate) : 1;
  const shares = sharesEmerged(paid.factors.map((factor) => Math.max(1, factor))).map((share) => reached * share);

  const lastAge = paid.ages[paid.ages.length - 1];
  const after = reached < 1 ? (incurred.tail?.payout ?? [1]) : [];
  const rest = formatNumber(1 - reached, {unit: "rate"});
  const when = incurred.tail ? "follows the tail's payout" : "is paid in the next year";
  return {
    ages: [...paid.ages, ...after.map((_, year) => lastAge + 12 * (year + 1))],
    shares: [...shares, ...cumsum(after).map((share) => reached + (1 - reached) * share)],
    notes: [
      `Each origin's unpaid amount is timed by the paid triangle's chain-ladder pattern, over all years.${reached < 1 ? ` The ${rest} still unpaid at ${lastAge} months ${when}.` : ""}`
    ]
  };
}
