import {cumsum, pairs, range, scaleLinear, sum} from "d3";
import {discountFactor, type YieldCurve} from "../finance/yield-curve.ts";
import {diagonalsOf, regularPart, triangleAsAt} from "../triangles/diagonals.ts";
import type {Line, Month, Triangle} from "../triangles/triangle.ts";
import {sharesEmerged} from "./chain-ladder/emergence.ts";
import {paymentCurve} from "./chain-ladder/incurred-schedule.ts";
import {linksOf} from "./chain-ladder/links.ts";
import {chainLadder, type LossKind, type Projection, triangleToProject} from "./chain-ladder/projection.ts";
import type {Judgment} from "./judgment.ts";
import type {Liability} from "./liability.ts";
import {withImpliedTail} from "./origins/open-claims.ts";
import {rowsByLabel} from "./origins/revision.ts";

const MOST_DATES = 10;

export interface Estimate {
  readonly ultimate: number;
  /** Payments made and expected, all discounted to the start of the origin period. */
  readonly discounted: number;
}

export interface ReserveHistory {
  readonly kind: LossKind;
  readonly dates: readonly Month[];
  /** By row, then by date. Absent until the origin period has ended, and where its latest amount is missing. */
  readonly estimates: readonly (readonly (Estimate | undefined)[])[];
}

/** The share of an origin's ultimate that is paid by each of some ages. */
interface PaymentPattern {
  readonly ages: readonly number[];
  readonly shares: readonly number[];
}

/** Each origin's chain-ladder ultimate at each past year end, from the diagonals known then: see docs/models.md. */
export function reserveHistory(line: Line, given: Judgment, curve: YieldCurve): ReserveHistory {
  const {judgment} = withImpliedTail(line, given);
  const {kind, triangle} = triangleToProject(line, judgment);
  const today = chainLadder(triangle, judgment);
  const paid = line.paid && regularPart(line.paid);
  const timing = kind === "incurred" ? paymentCurve(today, paid, judgment) : undefined;
  const dates = yearEnds(triangle).slice(-MOST_DATES);
  const byDate = dates.map((date) => {
    const shares = sharesEmerged(factorsAt(date, today, judgment));
    return triangle.origins.map(({start}, row): Estimate | undefined => {
      const age = date - start;
      const column = triangle.ages.indexOf(Math.min(age, today.ages[today.links.length]));
      const amount = triangle.values[row][column] ?? null;
      if (amount === null || age < triangle.originMonths) return undefined;
      const ultimate = amount / shares[column];
      const pattern = timing ?? {ages: today.ages, shares};
      return {ultimate, discounted: discounted(pathOf(paidSoFar(paid, row, age), ultimate, pattern), curve)};
    });
  });
  return {
    kind,
    dates,
    estimates: (line[kind] as Triangle).origins.map((_, row) => byDate.map((estimates) => estimates[row]))
  };
}

/** By row, the same two figures for the valuation itself. Absent where the model adds origins up into years. */
export function currentEstimates(
  line: Line,
  liability: Pick<Liability, "origins" | "payments">,
  judgment: Judgment,
  curve: YieldCurve
): (Estimate | undefined)[] {
  const triangle = (line.paid ?? line.incurred) as Triangle;
  const rows = rowsByLabel(liability.origins, triangle);
  return triangle.origins.map(({label, start}, row) => {
    const origin = liability.origins.find(({origin}) => origin === label);
    if (!origin || rows.get(label)?.length !== 1) return undefined;
    const age = triangle.valuation - start;
    const known = paidSoFar(line.paid, row, age);
    const past = known.length > 0 ? [...known, {age, amount: origin.paid}] : typedPath(origin.paid, age, judgment);
    const future = sum(
      liability.payments,
      ({time}, k) => (origin.payments?.[k] ?? 0) * discountFactor(curve, age / 12 + time)
    );
    return {ultimate: origin.ultimate, discounted: discounted(past, curve) + future};
  });
}

/** The origins' own year ends, or calendar ones for shorter periods. Failing those, anniversaries of the latest diagonal. */
function yearEnds(triangle: Triangle): Month[] {
  const diagonals = diagonalsOf(triangle);
  const inStepWith = (month: Month): Month[] => diagonals.filter((date) => (date - month) % 12 === 0);
  const ends = inStepWith(triangle.originMonths === 12 ? triangle.origins[0].start : 0);
  return ends.length > 0 ? ends : inStepWith(triangle.valuation);
}

/** Today's factor stands in for a link that no origin had yet passed, and today's selections hold for today alone. */
function factorsAt(
  date: Month,
  {triangle, factors, ages}: Projection,
  {excludedLinks = [], latestYears}: Judgment
): readonly number[] {
  if (date === triangle.valuation) return factors;
  const then = triangleAsAt(triangle, date);
  const seen = linksOf(then).flatMap(({age, pairs}) => pairs.map(({row}) => `${age} ${then.origins[row].label}`));
  const excluded = excludedLinks.filter(({origin, age}) => seen.includes(`${age} ${origin}`));
  const links = linksOf(then, {excludedLinks: excluded, latestYears});
  return factors.map(
    (factor, j) => links.find(({age, nextAge}) => age === ages[j] && nextAge === ages[j + 1])?.average ?? factor
  );
}

/** Cumulative payments by age. */
type Path = readonly {readonly age: number; readonly amount: number}[];

function paidSoFar(paid: Triangle | undefined, row: number, until: number): Path {
  return (paid?.values[row] ?? []).flatMap((amount, column) => {
    const age = paid?.ages[column] ?? 0;
    return amount === null || age > until ? [] : {age, amount};
  });
}

/** What has been paid, and then the rest of the ultimate over what is left of the pattern. */
function pathOf(known: Path, ultimate: number, {ages, shares}: PaymentPattern): Path {
  const {age: from, amount: paid} = known.at(-1) ?? {age: 0, amount: 0};
  const reached = scaleLinear([0, ...ages], [0, ...shares]).clamp(true)(from);
  if (Math.abs(1 - reached) < 1e-9) return [...known, {age: from + 12, amount: ultimate}];
  const ahead = ages.flatMap((age, j) =>
    age > from ? {age, amount: paid + ((ultimate - paid) * (shares[j] - reached)) / (1 - reached)} : []
  );
  return [...known, ...ahead];
}

/** With no paid triangle, the amount paid is timed by the payout pattern that gave it. */
function typedPath(paid: number, until: number, {payoutPattern = [1]}: Judgment): Path {
  const shares = [0, ...cumsum(payoutPattern)];
  const paidBy = scaleLinear(
    shares.map((_, year) => 12 * year),
    shares
  ).clamp(true);
  return [...range(12, until, 12), until].map((age) => ({age, amount: (paid * paidBy(age)) / (paidBy(until) || 1)}));
}

/** Each payment falls midway between the ages on either side of it. */
function discounted(path: Path, curve: YieldCurve): number {
  return sum(
    pairs([{age: 0, amount: 0}, ...path]),
    ([from, to]) => (to.amount - from.amount) * discountFactor(curve, (from.age + to.age) / 24)
  );
}
