import {sum} from "d3";
import {type Amounts, less, type RollForward, total} from "../accounting/roll-forward.ts";
import {presentValue} from "../finance/cash-flows.ts";
import {lineIn, type Snapshot} from "./snapshot.ts";

/** The roll-forward of lines together: their steps added up, and the two that belong to no one line. */
export interface BookRollForward extends RollForward {
  /** Lines that only one of the valuations has, each standing alone. */
  readonly otherLines: Amounts;
  readonly diversification: Amounts;
}

export interface BookMovement {
  readonly steps: BookRollForward;
  readonly credits: {readonly opening: number; readonly closing: number};
}

/** From one summary's total to the next. `rolled` is by line. Undefined unless the lines now have a margin together. */
export function bookMovement(
  prior: Snapshot,
  current: Snapshot,
  rolled: ReadonlyMap<string, RollForward>
): BookMovement | undefined {
  if (!current.combined) return undefined;
  const now = current.combined.lines;
  const then = prior.combined?.lines ?? now;
  const common = now.filter((name) => then.includes(name)).flatMap((name) => rolled.get(name) ?? []);
  if (common.length === 0) return undefined;
  const keys = Object.keys(common[0]) as (keyof RollForward)[];
  const added = Object.fromEntries(keys.map((key) => [key, total(common.map((steps) => steps[key]))]));
  const sums = added as Record<keyof RollForward, Amounts>;

  const [apartThen, apartNow] = [standingAlone(prior, then), standingAlone(current, now)];
  const opening = {...apartThen, margin: prior.combined?.margin ?? apartThen.margin};
  const closing = {...apartNow, margin: current.combined.margin};
  const credits = {opening: apartThen.margin - opening.margin, closing: apartNow.margin - closing.margin};
  const steps = {
    ...sums,
    opening,
    interim: total([opening, less(sums.interim, sums.opening)]),
    otherLines: less(less(apartNow, sums.closing), less(apartThen, sums.opening)),
    diversification: {bestEstimate: 0, margin: credits.opening - credits.closing},
    closing
  };
  return {steps, credits};
}

function standingAlone(snapshot: Snapshot, names: readonly string[]): Amounts {
  const lines = names.flatMap((name) => lineIn(snapshot, name) ?? []);
  return {
    bestEstimate: sum(lines, ({payments, curve}) => presentValue(payments, curve)),
    margin: sum(lines, ({margin}) => margin)
  };
}
