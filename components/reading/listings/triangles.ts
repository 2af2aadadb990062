import {max, min, pairs, range, sort} from "d3";
import {LIMITS, pastLimit} from "../../triangles/limits.ts";
import type {Month, Origin, Triangle} from "../../triangles/triangle.ts";
import {isoMonth} from "../periods/dates.ts";
import {override} from "../read-options.ts";
import {monthOfDay} from "./days.ts";
import type {Movement} from "./movements.ts";

/** The periods of the triangles that a listing is summed into. */
export interface Frame {
  readonly originMonths: number;
  readonly stepMonths: number;
  /** The month of the year, 1 to 12, with which a year ends. */
  readonly yearEnd: number;
  readonly valuation: Month;
  /** The months that snapshots close. Between them nothing is known. */
  readonly snapshots?: ReadonlySet<Month>;
}

/** The end of the longest period that the listing could have run to, judging by the longest lull between its dates. */
export function likelyValuation(days: readonly number[], originMonths: number, yearEnd: number): Month {
  const distinct = sort(new Set(days));
  const last = distinct[distinct.length - 1];
  const lull =
    max(
      pairs(
        distinct.filter((day) => day > last - 32 * 36),
        (a, b) => b - a
      )
    ) ?? 32 * 12;
  const endOf = (months: number): Month => startOf(monthOfDay(last), months, yearEnd) + months;
  return endOf([12, 6, 3].find((months) => months <= originMonths && 32 * endOf(months) - last <= lull) ?? 1);
}

/** Diagonals are counted back from the valuation date, so that a mid-year one has ages 6, 18, 30 throughout. */
export function triangleOf(
  movements: readonly Movement[],
  amountOf: (movement: Movement) => number,
  frame: Frame,
  name: string
): Triangle {
  const {originMonths, yearEnd, valuation} = frame;
  const first = startOf(min(movements, ({origin}) => origin) ?? 0, originMonths, yearEnd);
  const starts = range(first, valuation, originMonths);
  const diagonals = diagonalsOf(frame, first);
  if (starts.length > LIMITS.origins || diagonals.length > LIMITS.ages) {
    throw pastLimit(
      name,
      LIMITS.origins,
      "origins or ages",
      `Check the earliest date, ${isoMonth(first)}, or set a longer ${override("originPeriod")}.`
    );
  }
  const monthly = starts.map((start) => new Float64Array(valuation - start));
  for (const movement of movements) {
    const i = Math.floor((movement.origin - first) / originMonths);
    monthly[i][movement.month - starts[i]] += amountOf(movement);
  }
  // A line that is no longer written has no origins after its last claim.
  const count = 1 + Math.floor(((max(movements, ({origin}) => origin) ?? first) - first) / originMonths);
  const known = new Set(diagonals);
  const ages = sort(
    new Set(
      starts.slice(0, count).flatMap((start) => diagonals.filter((date) => date > start).map((date) => date - start))
    )
  );
  const values = starts.slice(0, count).map((start, i) => {
    let total = 0;
    const totals = monthly[i].map((amount) => (total += amount));
    return ages
      .filter((age) => start + age <= valuation)
      .map((age) => (known.has(start + age) ? rounded(totals[age - 1]) : null));
  });
  return {
    origins: starts.slice(0, count).map((start) => originAt(start, frame)),
    originMonths,
    ages,
    valuation,
    values
  };
}

/** Sums of many rows gather rounding error far below a cent. */
export function rounded(amount: number): number {
  return Number(Number(amount.toPrecision(14)).toFixed(6)) + 0;
}

function diagonalsOf({valuation, stepMonths, snapshots, yearEnd}: Frame, first: Month): Month[] {
  const back = (from: Month): Month[] => range(from, first, -stepMonths).filter((date) => snapshots?.has(date) ?? true);
  const [rolling, atEnds] = [back(valuation), back(startOf(valuation - 1, stepMonths, yearEnd))];
  return rolling.length >= atEnds.length && (rolling.length > 1 || atEnds.length === 0)
    ? rolling
    : [valuation, ...atEnds];
}

function startOf(month: Month, months: number, yearEnd: number): Month {
  return month - ((month - yearEnd) % months);
}

function originAt(start: Month, {originMonths: months}: Frame): Origin {
  const [year, part] = [Math.floor(start / 12), (start % 12) / months + 1];
  const names: Record<number, string> = {
    12: `${year}`,
    6: `${year}-H${part}`,
    3: `${year}Q${part}`,
    1: isoMonth(start)
  };
  return {
    label: Number.isInteger(part) ? names[months] : `${isoMonth(start)} to ${isoMonth(start + months - 1)}`,
    start
  };
}
