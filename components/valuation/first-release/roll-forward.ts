import {extent, sum} from "d3";
import {advance, type RollForward, rollForward} from "../../accounting/roll-forward.ts";
import {type CashFlow, presentValue} from "../../finance/cash-flows.ts";
import {discountFactor} from "../../finance/yield-curve.ts";
import {monthOf} from "../movement.ts";
import {lineIn, type Snapshot, type SnapshotLine} from "../snapshot.ts";

type Origins = SnapshotLine["origins"];

/**
 * A line's roll-forward as release 0.1 gave it. Knowing no values by origin, it took the older origins to keep the timing
 * expected of them, gave the new ones the rest, and called all else a change in assumptions.
 */
export function firstRollForward(prior: Snapshot, current: Snapshot, name: string): RollForward | undefined {
  const [before, after] = [prior, current].map((snapshot) => lineIn(snapshot, name));
  if (!before?.valuationDate || !after?.valuationDate) return undefined;
  const among = (these: Origins, those: Origins): Origins =>
    these.filter(({origin}) => those.some((row) => row.origin === origin));
  const kept = among(after.origins, before.origins);
  if (kept.length === 0 && before.origins.length > 0) return undefined;
  const added = after.origins.filter((row) => !kept.includes(row));
  const paidOn = (origins: Origins): number => sum(origins, ({paid}) => paid);
  const totalOf = (flows: readonly CashFlow[]): number => sum(flows, ({amount}) => amount);

  const {curve, payments} = after;
  const years = (monthOf(after.valuationDate) - monthOf(before.valuationDate)) / 12;
  const expected = advance(before.payments, years).remaining.map((flow) => ({...flow, amount: Math.abs(flow.amount)}));
  const olderFactor = totalOf(expected) === 0 ? 0 : presentValue(expected, curve) / totalOf(expected);
  const unpaid = sum(added, (row) => row.ultimate - row.paid);
  const closing = presentValue(payments, curve);
  const [least = 0, most = 0] = extent(payments, ({time}) => unpaid * discountFactor(curve, time));
  const bestEstimate = Math.min(most, Math.max(least, closing - olderFactor * (totalOf(payments) - unpaid)));
  const newClaims = {
    paid: paidOn(added),
    bestEstimate,
    margin: closing === 0 ? 0 : after.margin * (bestEstimate / closing)
  };
  const paid = paidOn(kept) - paidOn(among(before.origins, after.origins));
  return rollForward(before, {years, paid, curve, review: {...after, newClaims}});
}
