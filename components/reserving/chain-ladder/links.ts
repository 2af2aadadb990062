import {range, sum} from "d3";
import {InputError} from "../../errors.ts";
import type {Triangle} from "../../triangles/triangle.ts";
import {listOf} from "../describe.ts";
import type {Judgment} from "../judgment.ts";

/** One origin's amounts at both ends of a link. */
export interface Pair {
  readonly row: number;
  readonly from: number;
  readonly to: number;
  /** `older` is outside the latest years that are averaged. `estimated` ends on a diagonal that is not yet known. */
  readonly status: "used" | "excluded" | "older" | "estimated";
}

/** The development from one age to the next. */
export interface Link {
  readonly age: number;
  readonly nextAge: number;
  readonly pairs: readonly Pair[];
  readonly used: readonly Pair[];
  /** Weighted by volume, over the pairs in use. Absent where they give no positive factor. */
  readonly average: number | undefined;
  readonly selected: number | undefined;
}

/** The triangle's links, up to its last age with an amount, under the actuary's exclusions and selections. */
export function linksOf(triangle: Triangle, judgment: Judgment = {}): Link[] {
  const {ages, origins, values} = triangle;
  const lastColumn = ages.findLastIndex((_, column) => values.some((row) => (row[column] ?? null) !== null));
  const excluded = new Set(judgment.excludedLinks?.map(({origin, age}) => `${age} ${origin}`));
  const links = range(Math.max(0, lastColumn)).map((column): Link => {
    const age = ages[column];
    const known = values.flatMap(({[column]: from = null, [column + 1]: to = null}, row) =>
      from === null || to === null ? [] : [{row, from, to}]
    );
    const isEstimated = ({row}: {row: number}): boolean =>
      origins[row].start + ages[column + 1] > (triangle.completedFrom ?? Infinity);
    const earliest =
      origins[known.findLast((pair) => !isEstimated(pair))?.row ?? 0].start - 12 * (judgment.latestYears ?? Infinity);
    const pairs = known.map((pair): Pair => {
      const {label, start} = origins[pair.row];
      if (isEstimated(pair)) return {...pair, status: "estimated"};
      return {...pair, status: excluded.has(`${age} ${label}`) ? "excluded" : start > earliest ? "used" : "older"};
    });
    const used = pairs.filter(({status}) => status === "used");
    return {
      age,
      nextAge: ages[column + 1],
      pairs,
      used,
      average: weightedAverage(used),
      selected: judgment.selectedFactors?.find((selection) => selection.age === age)?.factor
    };
  });
  checkNames(triangle, links, judgment);
  return links;
}

/** The link if it averaged its pairs of the given statuses. */
export function withRatios(link: Link, statuses: readonly Pair["status"][]): Link {
  const pairs = link.pairs.map((pair): Pair => (statuses.includes(pair.status) ? {...pair, status: "used"} : pair));
  const used = pairs.filter(({status}) => status === "used");
  return {...link, pairs, used, average: weightedAverage(used)};
}

/** A pair that starts from zero counts too: what followed it was real development. */
export function weightedAverage(pairs: readonly Pair[]): number | undefined {
  const [from, to] = [sum(pairs, (pair) => pair.from), sum(pairs, (pair) => pair.to)];
  return from !== 0 && to / from > 0 ? to / from : undefined;
}

/** Links for a sentence: "12-24 and 24-36 months". */
export function nameLinks(links: readonly Link[]): string {
  return `${listOf(links.map(({age, nextAge}) => `${age}-${nextAge}`))} months`;
}

function checkNames(
  {origins}: Triangle,
  links: readonly Link[],
  {excludedLinks = [], selectedFactors = []}: Judgment
): void {
  const byAge = new Map(links.map((link) => [link.age, link]));
  const starts = links.length > 0 ? `Links start at ${listOf([...byAge.keys()], 12)} months.` : "It has no links.";
  for (const {origin, age} of excludedLinks) {
    if (byAge.get(age)?.pairs.some(({row}) => origins[row].label === origin)) continue;
    const cause = !origins.some(({label}) => label === origin)
      ? `the triangle has no such origin. Its origins run from ${origins[0].label} to ${origins[origins.length - 1].label}.`
      : byAge.has(age)
        ? "that origin lacks an amount at one end of the link."
        : `the triangle has no link from that age. ${starts}`;
    throw new InputError(
      `The link ratio of ${origin} from ${age} months cannot be excluded: ${cause}`,
      "excludedLinks"
    );
  }
  selectedFactors.forEach(({age}, index) => {
    const refusal = `A factor is selected from ${age} months`;
    if (!byAge.has(age)) {
      throw new InputError(
        `${refusal}, but the triangle has no link from that age. ${starts} For development past the last age, give a tail.`,
        "selectedFactors"
      );
    }
    if (selectedFactors.findIndex((other) => other.age === age) < index) {
      throw new InputError(`${refusal} twice. Keep one of them.`, "selectedFactors");
    }
  });
}
