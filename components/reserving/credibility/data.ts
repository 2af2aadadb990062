import {least, max, range} from "d3";
import {UnavailableError} from "../../errors.ts";
import {originYears, toAnnual} from "../../triangles/to-annual.ts";
import type {Line, Triangle} from "../../triangles/triangle.ts";
import {linksOf} from "../chain-ladder/links.ts";
import {listOf} from "../describe.ts";
import type {Judgment} from "../judgment.ts";

const [FEWEST_ORIGINS, MOST_ORIGINS] = [3, 60];
const [FEWEST_AGES, MOST_AGES] = [2, 40];

/** A line in years, as the model reads it. */
export interface CredibilityData {
  /** In years, with every origin. */
  readonly triangle: Triangle;
  /** In months, up to the last with a paid amount. */
  readonly ages: readonly number[];
  /** Those that hold business. */
  readonly origins: readonly DataOrigin[];
  readonly hasIncurred: boolean;
  readonly hasPremium: boolean;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** An amount that is missing or below zero is null. */
export type Cells = readonly (number | null)[];

export interface DataOrigin {
  readonly label: string;
  /** In `triangle`. */
  readonly row: number;
  /** Years since the first origin. */
  readonly year: number;
  /** The index of its age at the valuation date, which may be past the last. */
  readonly ageNow: number;
  readonly paid: Cells;
  readonly incurred: Cells;
  readonly paidToDate: number;
  /** Its own, or that of the nearest origin with one. With none at all, 1. */
  readonly premium: number;
  readonly lacksPremium: boolean;
  /** Indices of the ages at which an excluded link ends. */
  readonly excluded: readonly number[];
}

const isPositive = (amount: number | null | undefined): amount is number => (amount ?? 0) > 0;

/** Throws UnavailableError where the line cannot support the model. */
export function credibilityData(given: Line, judgment: Judgment = {}): CredibilityData {
  const {line, notes} = toAnnual(given);
  const {paid, premium = []} = line;
  if (!paid || !given.paid) {
    throw new UnavailableError(
      "The credibility model forecasts payments, and this line has no paid triangle. Add one, or choose Mack or the bootstrap with a payout pattern."
    );
  }
  const lastPaid = max(paid.values, (row) => row.findLastIndex((amount) => amount !== null && amount !== 0)) ?? -1;
  const ages = paid.ages.slice(0, lastPaid + 1);
  const cellsOf = (triangle: Triangle | undefined, row: number): Cells =>
    ages.slice(0, paid.values[row].length).map((age) => {
      const amount = triangle?.values[row]?.[triangle.ages.indexOf(age)] ?? null;
      return amount !== null && amount >= 0 ? amount : null;
    });
  const hasAmounts = (row: number): boolean =>
    [paid, line.incurred].some((each) => cellsOf(each, row).some(isPositive));
  const all = range(paid.origins.length);
  const priced = all.filter((row) => isPositive(premium[row]));
  // An origin with no claims holds business if it has premium or, where that is not known, if it is the latest.
  const rows = all.filter(
    (row) => hasAmounts(row) || ((premium[row] ?? null) === null ? row === all.length - 1 : isPositive(premium[row]))
  );
  const hasIncurred = rows.some((row) => cellsOf(line.incurred, row).some(isPositive));
  const exclusions = excludedAges(given.paid, ages, judgment);
  const origins = rows.map((row): DataOrigin => {
    const {label, start} = paid.origins[row];
    const nearest = least(priced, (other) => Math.abs(other - row));
    return {
      label,
      row,
      year: Math.round((start - paid.origins[rows[0]].start) / 12),
      ageNow: Math.round((paid.valuation - start - paid.ages[0]) / 12),
      paid: cellsOf(paid, row),
      incurred: cellsOf(hasIncurred ? line.incurred : undefined, row),
      paidToDate: paid.values[row].findLast((amount) => amount !== null) ?? 0,
      premium: nearest === undefined ? 1 : (premium[nearest] as number),
      lacksPremium: nearest !== undefined && nearest !== row,
      excluded: exclusions[row] ?? []
    };
  });
  requireFittable(ages, origins);
  const data = {triangle: paid, ages, origins, hasIncurred, hasPremium: priced.length > 0};
  return {...data, notes: [...notes, ...dataNotes(data, judgment)], warnings: dataWarnings(data, line)};
}

/** By origin year, the yearly links that hold an excluded one. */
function excludedAges(triangle: Triangle, ages: readonly number[], judgment: Judgment): number[][] {
  const excluded = linksOf(triangle, {excludedLinks: judgment.excludedLinks}).flatMap(({nextAge, pairs}) =>
    pairs
      .filter(({status}) => status === "excluded")
      .map(({row}) => ({row, end: triangle.origins[row].start + nextAge}))
  );
  return originYears(triangle).map(({start, rows}) => {
    const ends = excluded
      .filter(({row}) => rows.includes(row))
      .map(({end}) => ages.findIndex((age) => start + age >= end));
    return [...new Set(ends)].filter((age) => age > 0);
  });
}

function requireFittable(ages: readonly number[], origins: readonly DataOrigin[]): void {
  const paying = origins.filter(({paid}) => paid.some(isPositive)).length;
  const years = (origins.at(-1)?.year ?? 0) + 1;
  if (paying < FEWEST_ORIGINS || ages.length < FEWEST_AGES) {
    throw new UnavailableError(
      `The credibility model needs payments in ${FEWEST_ORIGINS} origin years and ${FEWEST_AGES} development years, and this triangle has them in ${paying} and ${ages.length}. Give more years of data, or type a payout pattern and a CV.`
    );
  }
  if (years > MOST_ORIGINS || ages.length > MOST_AGES) {
    throw new UnavailableError(
      `The credibility model takes up to ${MOST_ORIGINS} origin years by ${MOST_AGES} development years, and this triangle has ${years} by ${ages.length}. Leave out the oldest years, or use Mack or the bootstrap.`
    );
  }
}

type Arranged = Omit<CredibilityData, "notes" | "warnings">;

function dataNotes({origins, hasIncurred, hasPremium}: Arranged, {excludedLinks = []}: Judgment): string[] {
  const read = ["paid claims", ...(hasIncurred ? ["incurred claims"] : []), ...(hasPremium ? ["premium"] : [])];
  const lacking = origins.filter(({lacksPremium}) => lacksPremium).map(({label}) => label);
  const excluded = excludedLinks.map(({origin, age}) => `${origin} from ${age} months`);
  return [
    `The credibility model reads ${listOf(read)}${read.length === 1 ? " alone" : ""}.`,
    !hasPremium && "With no premiums, each origin is expected to be about as large as its neighbours, after any trend.",
    lacking.length > 0 &&
      `With no positive premium for ${listOf(lacking)}, the nearest origin's stands in, and carries almost no weight.`,
    excluded.length > 0 &&
      `Excluded: ${listOf(excluded, Infinity)}. Each year's movement stays in its own origin, and says nothing of the others or of the variances.`
  ].filter((note) => note !== false);
}

function dataWarnings({triangle, ages, origins, hasIncurred}: Arranged, {incurred}: Line): string[] {
  const negative = [triangle, ...(hasIncurred && incurred ? [incurred] : [])].flatMap((each, kind) =>
    each.values.flatMap((row, i) =>
      row.flatMap((amount, d) =>
        (amount ?? 0) < 0 ? [`${kind ? "incurred" : "paid"} of ${each.origins[i].label} at ${each.ages[d]} months`] : []
      )
    )
  );
  const labels = (test: (origin: DataOrigin) => boolean): string[] => origins.filter(test).map(({label}) => label);
  const blank = labels(({paid, incurred}) => [...paid, ...incurred].every((amount) => amount === null));
  const stale = labels(({row, ageNow}) => ageNow < ages.length && (triangle.values[row][ageNow] ?? null) === null);
  const unseen = ages.filter((_, d) => origins.every(({paid}) => (paid[d] ?? null) === null));
  const dropped = triangle.origins.filter(
    (_, i) => !origins.some(({row}) => row === i) && triangle.values[i].some((amount) => amount !== 0)
  );
  return [
    negative.length > 0 && `The credibility model leaves out cumulative amounts below zero: ${listOf(negative)}.`,
    dropped.length > 0 &&
      `There is no positive amount or premium for ${listOf(dropped.map(({label}) => label))}, so nothing is reserved there. If claims are expected, select an ultimate.`,
    blank.length > 0 &&
      `No amount is known for ${listOf(blank)}, so the other origins and the prior set that estimate. Fill in the amounts.`,
    stale.length > 0 &&
      `The latest paid amount is missing for ${listOf(stale)}, so everything since the last known amount counts as unpaid. Fill in the latest diagonal.`,
    unseen.length > 0 &&
      `No paid amount is known at ${listOf(unseen)} months, so the prior, not the data, sets what is paid by then.`,
    ages.length < triangle.ages.length &&
      `Nothing has been paid by an origin older than ${ages.at(-1)} months, so the credibility model takes that as the last age.`
  ].filter((warning) => warning !== false);
}
