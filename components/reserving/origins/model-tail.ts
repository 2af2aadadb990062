import {range, sum} from "d3";
import {regularPart} from "../../triangles/diagonals.ts";
import type {Triangle} from "../../triangles/triangle.ts";
import {linksOf} from "../chain-ladder/links.ts";
import {tailOf} from "../chain-ladder/tail.ts";
import type {Judgment} from "../judgment.ts";
import {byPeriod, type DraftOrigin, extendTimes, type Revision, withUnpaid} from "./revision.ts";

/** How far a model carries paid claims past the last age, as its oldest origin shows. */
export function modelTailOf({origins}: Revision, paid: Triangle | undefined, {basis}: Judgment): number {
  const [oldest] = origins;
  if (!paid || basis === "incurred" || oldest?.rows.length !== 1) return 1;
  const {values, ages} = regularPart(paid);
  const atLastAge = values[oldest.rows[0]]?.[ages.length - 1] ?? 0;
  const tail = (oldest.paid + sum(oldest.payments)) / atLastAge;
  return atLastAge > 0 && tail > 1 + 1e-9 ? tail : 1;
}

/** Takes its tail from a model that develops claims past the last age and cannot be told not to. */
export function withoutTail(revision: Revision, paid: Triangle, modelTail: number): Revision {
  const lastAge = paid.ages[paid.ages.length - 1];
  const origins = revision.origins.map((origin) => {
    const yearsLeft = (lastAge - (paid.valuation - paid.origins[origin.rows[origin.rows.length - 1]].start)) / 12;
    const unpaid = yearsLeft > 0 ? (origin.paid + sum(origin.payments)) / modelTail - origin.paid : 0;
    const scaled = withUnpaid(origin, unpaid, () => [1]);
    const payments = origin.payments.filter((_, period) => revision.times[period] <= yearsLeft);
    return {
      ...scaled,
      payments: withUnpaid({...origin, payments}, unpaid, () => [1]).payments,
      scale: yearsLeft > 0 ? scaled.scale : 0
    };
  });
  return {
    ...revision,
    origins,
    notes: [...revision.notes, `The model's development after ${lastAge} months is taken out.`]
  };
}

/** Adds a tail to a model that takes none. Each origin pays it from the last age on, and the line keeps its CV. */
export function withAddedTail(revision: Revision, paid: Triangle, judgment: Judgment, modelTail: number): Revision {
  const links = linksOf(paid);
  const tail = tailOf(links, judgment);
  if (!tail || tail.factor <= modelTail) return revision;
  const origins = revision.origins.map((origin): DraftOrigin => {
    if (origin.rows.length === 0) return origin;
    const amount = (tail.factor / modelTail - 1) * (origin.paid + sum(origin.payments));
    const wait = links[links.length - 1].nextAge - (paid.valuation - paid.origins[origin.rows[0]].start);
    const flows = range(12 * tail.payout.length).map((month) => ({
      time: (wait + month + 0.5) / 12,
      amount: (amount * tail.payout[Math.floor(month / 12)]) / 12
    }));
    const added = byPeriod(
      revision.times,
      flows.filter(({time}) => time > 0)
    );
    return {
      ...origin,
      paid: origin.paid + sum(flows, (flow) => (flow.time > 0 ? 0 : flow.amount)),
      payments: range(Math.max(added.length, origin.payments.length)).map(
        (k) => (origin.payments[k] ?? 0) + (added[k] ?? 0)
      ),
      unmodelled: origin.unmodelled + Math.abs(sum(added))
    };
  });
  const note = "The tail is added to the model's estimates, and moves with the rest of the line, at its CV.";
  const times = extendTimes(revision.times, Math.max(...origins.map(({payments}) => payments.length)));
  return {...revision, times, origins, notes: [...revision.notes, ...tail.notes, note]};
}
