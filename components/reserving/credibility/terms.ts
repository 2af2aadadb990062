import {max, range} from "d3";
import type {CredibilityData, DataOrigin} from "./data.ts";
import type {Patterns} from "./patterns.ts";
import type {Structure} from "./structure.ts";
import {AT} from "./variances.ts";

/** Standard deviations, on the log scale, that leave a coefficient to the data. */
const FREE_LEVEL = 2;
const FREE = 1;
const SECOND_AGE = Math.sqrt(0.1);
const GROWTH = 0.1;

/** A coefficient that origins share: `persistence` times the one before it in its series, plus a normal shock. */
export interface Term {
  readonly previous?: Term;
  readonly persistence: number;
  /** The shock's standard deviation is this, times exp(θ[variance]) where there is one. */
  readonly spread: number;
  readonly variance?: number;
  /** Years from now until a cell first depends on it. */
  readonly seenIn: number;
  /** What a unit of it adds to an origin's paid and incurred responses at age d. */
  effect(origin: DataOrigin, d: number): readonly [paid: number, incurred: number] | undefined;
}

interface Series {
  readonly from?: number;
  /** One past the last index. */
  readonly to: number;
  readonly persistence?: number;
  /** Whether the first term has the series' long-run spread, and not that of one shock. */
  readonly settled?: boolean;
  readonly spread?: number;
  readonly variance?: number;
  seenIn?(index: number): number;
  effect(index: number, origin: DataOrigin, d: number): ReturnType<Term["effect"]>;
}

/** The shared terms of docs/credibility.md, in the order of its table. */
export function termsOf(data: CredibilityData, patterns: Patterns, structure: Structure): Term[] {
  const {origins, hasIncurred, hasPremium} = data;
  const {gap, toPay, toReport, unpaidShare, caseShare} = patterns;
  const {originPersistence, inflationPersistence, patternPersistence} = structure;
  const [last, ages] = [data.ages.length - 1, gap.length];
  const years = (max(origins, ({year}) => year) ?? 0) + 1;
  const middle = (years - 1) / 2;
  const now = origins[0].year + origins[0].ageNow;
  const byCalendar = {from: 1, to: years + ages - 1, seenIn: (year: number): number => Math.max(0, year - now)};
  const both = (size: number): [number, number] => [size, size];
  /** News at age k is in the case reserves at once, and is paid as the rest of the unpaid amount is. */
  const news = (k: number, d: number, size: number): [number, number] | undefined =>
    k < 1 || k > d ? undefined : [hasIncurred ? size * (1 - unpaidShare[d] / unpaidShare[k - 1]) : size, size];
  const shock = (persistence: number): number => Math.sqrt(1 - persistence ** 2);

  const always: Series[] = [
    {to: 1, spread: FREE_LEVEL, effect: () => both(1)},
    {to: 1, spread: FREE, effect: (_, __, d) => (d < 1 ? both(1) : undefined)},
    {to: 1, spread: SECOND_AGE, effect: (_, __, d) => (d < 2 && last > 1 ? both(1) : undefined)},
    {
      to: last + 1,
      persistence: patternPersistence,
      settled: true,
      spread: structure.patternSpread * shock(patternPersistence),
      effect: (k, _, d) => (k === Math.min(d, last) ? [gap[d], 0] : undefined)
    },
    {
      to: years,
      persistence: hasPremium ? originPersistence : 1,
      settled: hasPremium,
      variance: AT.cycle,
      effect: (w, {year}) => (w === year ? both(1) : undefined)
    },
    {to: 1, spread: structure.speedTrend, effect: (_, {year}, d) => [(year - middle) * toPay[d], 0]},
    {
      ...byCalendar,
      persistence: 1,
      variance: AT.speed,
      effect: (t, {year}, d) => (t === year + d ? [toPay[d], 0] : undefined)
    },
    {
      ...byCalendar,
      persistence: inflationPersistence,
      settled: true,
      spread: structure.inflation * shock(inflationPersistence),
      effect: (t, {year}, d) => news(t - year, d, unpaidShare[t - year - 1])
    }
  ];
  const withIncurred: Series[] = [
    {
      ...byCalendar,
      persistence: 1,
      spread: structure.adequacy,
      effect: (t, {year}, d) => (t === year + d ? [0, caseShare[d]] : undefined)
    },
    {
      to: years,
      persistence: originPersistence,
      settled: true,
      variance: AT.reporting,
      effect: (w, {year}, d) => (w === year ? [0, Math.max(toReport[d], 0)] : undefined)
    },
    {
      from: 1,
      to: ages,
      variance: AT.development,
      seenIn: (k) => (k <= last ? 0 : Math.max(1, k - origins[0].ageNow)),
      effect: (k, _, d) => (k <= d ? both(unpaidShare[k - 1]) : undefined)
    }
  ];
  const growth: Series = {to: 1, spread: GROWTH, effect: (_, {year}) => both(year - middle)};
  const freed = origins.flatMap((own) => {
    const free = (effect: (d: number) => ReturnType<Term["effect"]>): Series => ({
      to: 1,
      spread: FREE,
      effect: (_, origin, d) => (origin === own ? effect(d) : undefined)
    });
    return [
      ...(own.lacksPremium ? [free(() => both(1))] : []),
      ...own.excluded.map((k) => free((d) => (k <= d ? both(1) : undefined))),
      ...(hasIncurred ? own.excluded.map((k) => free((d) => news(k, d, 1))) : [])
    ];
  });
  return [...always, ...(hasIncurred ? withIncurred : []), ...(hasPremium ? [] : [growth]), ...freed].flatMap(expand);
}

function expand({from = 0, to, persistence = 0, settled, spread = 1, variance, seenIn, effect}: Series): Term[] {
  const terms: Term[] = [];
  for (const index of range(from, to)) {
    terms.push({
      previous: persistence === 0 ? undefined : terms.at(-1),
      persistence,
      spread: settled && index === from ? spread / Math.sqrt(1 - persistence ** 2) : spread,
      variance,
      seenIn: seenIn?.(index) ?? 0,
      effect: (origin, d) => effect(index, origin, d)
    });
  }
  return terms;
}
