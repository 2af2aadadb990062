import {sum} from "d3";
import {type Amounts, less, type Revaluations, type RollForward, rollForward} from "../accounting/roll-forward.ts";
import {InputError, isUnavailable, type Unavailable, UnavailableError} from "../errors.ts";
import {presentValue} from "../finance/cash-flows.ts";
import {forwardCurve} from "../finance/yield-curve.ts";
import {listOf} from "../reserving/describe.ts";
import {moneyInWords} from "../triangles/money.ts";
import type {Line} from "../triangles/triangle.ts";
import {mayShareMoney} from "../triangles/views.ts";
import type {Assumptions} from "./assumptions.ts";
import type {OriginValue} from "./by-origin.ts";
import {assumptionsOfLine, carriedForward, revaluer, type Terms} from "./revalue.ts";
import type {Simulation} from "./simulation.ts";
import {lineIn, type Snapshot, type SnapshotLine} from "./snapshot.ts";

export interface Opening {
  readonly snapshot: Snapshot;
  /** Those of the opening valuation, or why they cannot be had. */
  readonly assumptions: Assumptions | Unavailable;
}

export interface Closing {
  readonly snapshot: Snapshot;
  readonly assumptions: Assumptions;
  readonly simulation: Simulation;
}

export interface LineMovement {
  readonly from: string;
  readonly to: string;
  readonly steps: RollForward;
  readonly warnings: readonly string[];
}

type Origin = SnapshotLine["origins"][number];

/** The roll-forward of one line between two valuations. What was paid between them is read from their triangles. */
export function lineMovement(opening: Opening, closing: Closing, line: Line): LineMovement | Unavailable {
  const {name} = line;
  const [stated, after] = [opening, closing].map(({snapshot}) => lineIn(snapshot, name));
  if (!after) return {unavailable: "The selected method does not value it now."};
  if (!stated) return {unavailable: "The prior valuation has no margin for a line of this name."};
  const [from, to] = [stated.valuationDate, after.valuationDate];
  if (from === null || to === null || after.origins.length === 0) {
    return {unavailable: "It has no triangle, and so no valuation date."};
  }
  if (from > to) {
    throw new InputError(`The prior valuation of "${name}" is dated ${from}, which is after this one, ${to}.`);
  }
  if (!mayShareMoney(stated, after)) {
    return {
      unavailable: `It was valued in ${moneyInWords(stated)}, and is now in ${moneyInWords(after)}. Set moneyUnit and currency as they were.`
    };
  }
  const appreciation = (after.exchangeRate ?? 1) / (stated.exchangeRate ?? 1);
  const before = restated(stated, appreciation);
  const dropped = before.origins.filter((row) => !rowFor(after, row));
  if (dropped.length > 0 && dropped.length === before.origins.length) {
    return {unavailable: "The two valuations share no origin period."};
  }

  const years = (monthOf(to) - monthOf(from)) / 12;
  const splits = after.origins.map((row) => splitOrigin(row, rowFor(before, row)));
  const partOf = (values: readonly OriginValue[], weight: (newShare: number) => number): Amounts => {
    const total = (key: keyof Amounts): number =>
      sum(values, (value) => value[key] * weight(splits.find(({origin}) => origin === value.origin)?.newShare ?? 1));
    return {bestEstimate: total("bestEstimate"), margin: total("margin")};
  };
  const revalue = revaluer(line, closing.simulation, closing.assumptions);
  const older = (terms: Terms): Amounts => partOf(revalue(terms), (newShare) => 1 - newShare);
  const assumptions = assumptionsOfLine(closing.assumptions, name);
  const present = {assumptions, model: after.model, method: closing.snapshot.method, curve: after.curve};
  const revaluations = attempt((): Revaluations => {
    if (isUnavailable(opening.assumptions)) throw new UnavailableError(opening.assumptions.unavailable);
    const sameWay = {...present, model: before.model, method: opening.snapshot.method};
    const earlier = {
      ...sameWay,
      assumptions: carriedForward(assumptionsOfLine(opening.assumptions, name), assumptions, name, appreciation)
    };
    return {
      newData: older({...earlier, curve: forwardCurve(before.curve, years)}),
      newRates: older(earlier),
      newAssumptions: older(sameWay)
    };
  });

  const newClaims = {paid: sum(splits, ({newPaid}) => newPaid), ...partOf(revalue(present), (newShare) => newShare)};
  const review = {...after, newClaims, revaluations: isUnavailable(revaluations) ? ("unknown" as const) : revaluations};
  const moved = rollForward(before, {years, paid: sum(splits, ({oldPaid}) => oldPaid), curve: after.curve, review});
  const start = {bestEstimate: presentValue(stated.payments, stated.curve), margin: stated.margin};
  const steps = {...moved, opening: start, exchange: less(moved.opening, start)};
  const open = dropped.filter((row) => Math.abs(row.ultimate - row.paid) > 1e-9 * Math.abs(row.ultimate));
  const lost = `The triangle no longer holds ${listOf(open.map(({origin}) => origin))}, for which claims were still unpaid at ${from}. Payments on them are not counted, which shows as favourable experience. Keep every open origin in the data.`;
  const unsplit = isUnavailable(revaluations)
    ? [
        `The new data cannot be valued as the prior valuation was, so re-estimation includes any change of assumptions, model or method. ${revaluations.unavailable}`
      ]
    : [];
  return {from, to, steps, warnings: [...(open.length > 0 ? [lost] : []), ...unsplit]};
}

function restated(line: SnapshotLine, factor: number): SnapshotLine {
  return {
    ...line,
    payments: line.payments.map(({time, amount}) => ({time, amount: factor * amount})),
    origins: line.origins.map((row) => ({...row, paid: factor * row.paid, ultimate: factor * row.ultimate})),
    margin: factor * line.margin,
    marginRunOff: line.marginRunOff?.map((margin) => factor * margin)
  };
}

/** Gross less net, in every step. */
export function cededMovement(
  gross: LineMovement | Unavailable,
  net: LineMovement | Unavailable
): LineMovement | Unavailable {
  if (isUnavailable(gross) || isUnavailable(net) || gross.from !== net.from || gross.to !== net.to) {
    return {unavailable: "It is gross less net, and those are not both rolled forward over one period."};
  }
  const keys = Object.keys(gross.steps) as (keyof RollForward)[];
  const steps = Object.fromEntries(keys.map((key) => [key, less(gross.steps[key], net.steps[key])]));
  return {...gross, steps: steps as Record<keyof RollForward, Amounts>, warnings: []};
}

/**
 * An origin's payments in the period, and the share of its unpaid claims that the opening valuation did not cover. Of
 * an origin that was partly earned then, the part earned since is new, with its share of the ultimate and the payments.
 */
function splitOrigin(
  {origin, paid, ultimate, earned = 1}: Origin,
  before: Origin | undefined
): {origin: string; oldPaid: number; newPaid: number; newShare: number} {
  if (!before) return {origin, oldPaid: 0, newPaid: paid, newShare: 1};
  const since = Math.max(0, 1 - (before.earned ?? 1) / earned);
  const newPaid = since * (paid - before.paid);
  const newShare = Math.min(1, Math.max(0, (since * ultimate - newPaid) / (ultimate - paid))) || 0;
  return {origin, oldPaid: paid - before.paid - newPaid, newPaid, newShare};
}

function attempt<T>(compute: () => T): T | Unavailable {
  try {
    return compute();
  } catch (error) {
    if (error instanceof UnavailableError || error instanceof InputError) return {unavailable: error.message};
    throw error;
  }
}

function rowFor({origins}: SnapshotLine, row: Origin): Origin | undefined {
  return origins.find(({origin}) => origin === row.origin);
}

export function monthOf(date: string): number {
  const [year, month] = date.split("-").map(Number);
  return 12 * year + month;
}
