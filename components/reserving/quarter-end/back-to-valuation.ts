import {cumsum, max, range, sum} from "d3";
import {yearlyAmounts} from "../../finance/cash-flows.ts";
import {latestAmount, regularPart} from "../../triangles/diagonals.ts";
import {dayBefore, type Line, type Triangle} from "../../triangles/triangle.ts";
import type {Emergence} from "../chain-ladder/emergence.ts";
import {wholeShares} from "../chain-ladder/tail.ts";
import type {Judgment} from "../judgment.ts";
import {type DraftOrigin, type Revision, withUnpaid} from "../origins/revision.ts";
import type {CompletedYear} from "./complete-year.ts";
import {type DevelopmentCurve, developmentCurve} from "./development-curve.ts";

/**
 * Brings a fit at the next year end back to the valuation date: see docs/quarter-ends.md. What was taken as paid by
 * that year end becomes unpaid again, with its risk, and payments are regrouped into years from the valuation date.
 */
export function backToValuation(
  revision: Revision,
  line: Line,
  completed: CompletedYear,
  judgment: Judgment
): Revision {
  const triangle = line[completed.kind] as Triangle;
  const emergence = completed.emergence[completed.kind] as Emergence;
  const {valuation} = triangle;
  const yearEnd = regularPart(triangle).valuation + 12;
  const paidBy = completed.emergence.paid?.shareAt ?? typedCurve(judgment);

  const origins = revision.origins.map((origin): DraftOrigin => {
    const [row] = origin.rows;
    const [age, nextAge] = [valuation, yearEnd].map((date) => date - triangle.origins[row].start);
    const paid = (line.paid && latestAmount(line.paid, row)) ?? origin.paid * (paidBy(age) / paidBy(nextAge) || 0);
    const later = yearlyAmounts(revision.times.map((time, k) => ({time, amount: origin.payments[k] ?? 0})));
    const isPastLastAge = age > emergence.lastAge;
    const restOfYear = isPastLastAge ? ((nextAge - age) / 12) * (later[0] ?? 0) : origin.paid - paid;
    const early = later.map((amount, year) => amount * shareOfYear(paidBy, nextAge + 12 * year, age + 12 * (year + 1)));
    const payments = range(later.length + 1).map(
      (year) => (year === 0 ? restOfYear : later[year - 1] - early[year - 1]) + (early[year] ?? 0)
    );
    const moved = {...origin, paid, payments};
    if (isPastLastAge) return withUnpaid(moved, unpaidPastLastAge(moved, origin, triangle, emergence), () => [1]);
    const widening = Math.sqrt(emergence.movementAfter(age) / emergence.movementAfter(nextAge));
    const error = origin.scale * origin.modelError;
    if (!(error > 0 && Number.isFinite(widening)))
      return {...moved, unmodelled: origin.unmodelled + Math.abs(restOfYear)};
    // Late factors near 1 make the ratio erratic, so the months added have a CV of 100% at most.
    const most = age < 12 ? Infinity : 1 + Math.abs(restOfYear) / error;
    return {...moved, scale: origin.scale * Math.min(widening, most)};
  });

  const years = max(origins, ({payments}) => payments.findLastIndex((amount) => amount !== 0) + 1) ?? 0;
  const note = `The diagonal at ${dayBefore(valuation)} follows year ends, so the chain ladder's pattern is interpolated between them, for claims that occur evenly and emerge after a Weibull delay. That pattern carries each latest amount to ${dayBefore(yearEnd)}, where the model is fitted. The ${yearEnd - valuation} months between are then counted as unpaid, and each origin's spread is widened for them.`;
  return {
    ...revision,
    times: range(Math.max(years, Math.ceil(revision.times.at(-1) ?? 0))).map((year) => year + 0.5),
    periodOf: revision.periodOf.map((period) => Math.max(0, Math.ceil(revision.times[period]) - 1)),
    origins,
    notes: [...revision.notes, note]
  };
}

/** How much of the development in the year from `from` has happened by `age`. */
function shareOfYear(curve: DevelopmentCurve, from: number, age: number): number {
  const whole = curve(from + 12) - curve(from);
  return whole > 1e-12 ? (curve(age) - curve(from)) / whole : (age - from) / 12;
}

/** The model saw such an origin only at the last age, so its estimate is moved by what has happened since. */
function unpaidPastLastAge(
  now: DraftOrigin,
  fitted: DraftOrigin,
  triangle: Triangle,
  {shareAt, lastAge}: Emergence
): number {
  const [row] = now.rows;
  const age = triangle.valuation - triangle.origins[row].start;
  const [atLastAge, latest] = [lastAge, age].map((each) => triangle.values[row][triangle.ages.indexOf(each)] ?? null);
  if (atLastAge === null || latest === null) return sum(now.payments);
  const ultimate = fitted.paid + sum(fitted.payments);
  const isModelsOwnTail = Math.abs(ultimate / (atLastAge / shareAt(lastAge)) - 1) > 1e-9;
  if (isModelsOwnTail) return sum(now.payments);
  return latest / shareAt(age) - now.paid;
}

function typedCurve({payoutPattern = [1]}: Judgment): DevelopmentCurve {
  const {shares} = wholeShares(payoutPattern, "payout pattern");
  return developmentCurve(
    shares.map((_, year) => 12 * (year + 1)),
    [...cumsum(shares)],
    12
  );
}
