import {greatest, max, min, pairs, sort} from "d3";
import {InputError} from "../../errors.ts";
import type {Month} from "../../triangles/triangle.ts";
import {parseNumber} from "../cells/numbers.ts";
import {remembered} from "../cells/remembered.ts";
import {type Cell, quoted, textOf, wordsOf} from "../cells/sheet.ts";
import {override, PERIOD_MONTHS, type ReadSettings} from "../read-options.ts";
import {isWord, says} from "../words/says.ts";
import {NUMBER_WORDS} from "../words/vocabulary.ts";
import {yearEndOf} from "./origins.ts";
import {type Period, parsePeriods, spacingOf} from "./period-labels.ts";

/** A development label that counts from the origin: `12`, `12 mo`, `Dev 1`, `12-24`. */
export interface Count {
  readonly value: number;
  /** Months in each unit, where the label says. */
  readonly unit?: number;
  /** The start of an interval such as `12-24`. */
  readonly from?: number;
  /** The origin year itself, which is year 0 if another label is year 1. */
  readonly opens?: boolean;
}

export interface Development {
  /** The age in months that a label, given by its index, means for an origin. */
  ageOf(label: number, originStart: Month): number;
  readonly description: string;
  /** The months between diagonals, where the labels leave open when in each period the amounts were taken. */
  readonly openWithin?: number;
  /** The labels are calendar periods or dates, and not counts from the origin. */
  readonly byCalendar?: boolean;
}

export interface DevelopmentClues {
  readonly originMonths: number;
  /** Each origin's start, and the indices of the labels at which it has a figure. */
  readonly origins: readonly {readonly start: Month; readonly labels: readonly number[]}[];
  /** The heading of a long table's development column. */
  readonly heading: string;
}

const OLDEST_AGE = 2880;
const UNITS = [
  ["months", 1],
  ["quarters", 3],
  ["halves", 6],
  ["years", 12]
] as const;
const UNIT_NAMES: Readonly<Record<number, string>> = {1: "months", 3: "quarters", 6: "half-years", 12: "years"};

export function periodName(months: number, count = 2): string {
  return count === 1 ? UNIT_NAMES[months].slice(0, -1) : UNIT_NAMES[months];
}

export const parseCount = remembered((cell): Count | undefined => {
  const plain = parseNumber(cell, "point") ?? parseNumber(cell, "comma");
  if (plain !== undefined) return plain >= 0 && plain < 1900 ? {value: plain} : undefined;
  const later = parseLater(wordsOf(cell));
  if (later) return later;
  const label = textOf(cell).slice(0, 60).toLowerCase();
  const [, before, from, digits, after] =
    /^(\D*?)(?:(\d{1,3}) ?(?:-|–|to|:) ?)?(\d{1,3}(?:\.\d+)?)(\D*)$/.exec(label) ?? [];
  if (digits === undefined) return undefined;
  const words = wordsOf(`${before} ${after}`)
    .split(" ")
    .filter((word) => word !== "" && !isWord("ageFiller", word));
  if (/[%<>/]|\p{Sc}/u.test(before + after)) return undefined;
  const units = words.map(unitOfWord);
  if (units.includes(undefined)) return undefined;
  return {value: Number(digits), unit: units[0], from: from === undefined ? undefined : Number(from)};
});

/** As financial statements count: `At end of accident year`, `One year later`, `24 months later`. */
function parseLater(words: string): Count | undefined {
  if (isWord("endOfOriginYear", words)) return {value: 1, unit: 12, opens: true};
  const parts = words.split(" ");
  const isAfter = isWord("after", parts[0]) && !/\d/.test(words);
  if (parts.length > 5 || !(isAfter || says("later", words))) return undefined;
  const unit = parts.map(unitOfWord).find(Boolean);
  const spelt = parts.flatMap((word) => NUMBER_WORDS.map((numbers) => numbers.findIndex((n) => n.includes(word)) + 1));
  const count = Number(parts.find((word) => /^\d{1,3}$/.test(word)) ?? spelt.find(Boolean));
  const years = (count * (unit ?? Number.NaN)) / 12;
  return Number.isInteger(years) ? {value: years + (isAfter ? 0 : 1), unit: 12} : undefined;
}

export function readDevelopment(
  labels: readonly Cell[],
  clues: DevelopmentClues,
  settings: ReadSettings,
  place: (label: number) => string
): Development {
  const counts = labels.map(parseCount);
  const periods = parsePeriods(labels, {yearEnd: yearEndOf(settings), dateOrder: settings.dateOrder});
  // 2,005 is a year, though it could be a count with a decimal comma.
  if (periods.every((period) => period !== undefined)) return fromCalendar(periods, clues);
  if (counts.every((count) => count !== undefined)) {
    const fromZero = counts.some(({value, opens}) => value === 1 && !opens);
    return fromCounts(
      counts.map((count) => (fromZero && count.opens ? {...count, value: 0} : count)),
      clues,
      settings,
      place
    );
  }
  const odd = (periods.filter(Boolean).length >= counts.filter(Boolean).length ? periods : counts).indexOf(undefined);
  throw new InputError(
    `${place(odd)}: ${quoted(labels[odd])} does not mark development as the others do. Use ages, lags, calendar periods or month-end dates throughout.`
  );
}

function fromCounts(
  counts: readonly Count[],
  {originMonths, origins, heading}: DevelopmentClues,
  settings: ReadSettings,
  place: (label: number) => string
): Development {
  const odd = counts.findIndex(({unit}) => unit && counts[0].unit && unit !== counts[0].unit);
  if (odd >= 0) throw new InputError(`${place(odd)}: development is counted in two different units. Use one.`);
  const values = sort(new Set(counts.map(({value}) => value)));
  const step = min(pairs(values, (a, b) => b - a)) ?? 1;
  const offset = values[0] === 0 ? step : 0;
  const age = (value: number, unit: number): number => Math.round((value + offset) * unit * 100) / 100;

  const stated =
    settings.development === "auto" ? counts.find(({unit}) => unit)?.unit : PERIOD_MONTHS[settings.development];
  const headed = heading.split(" ").map(unitOfWord).find(Boolean);
  const usual = values[0] <= 1 && step <= 1 ? originMonths : 1;
  const candidates = (stated ? [stated] : [headed ?? usual, usual, 1, 3, 6, 12]).filter((unit) =>
    values.every((value) => Number.isInteger(age(value, unit)) && age(value, unit) <= OLDEST_AGE)
  );
  // The right unit is the one that puts the most origins' latest amounts on one diagonal.
  const latest = origins.map(({start, labels}) => ({start, value: max(labels, (label) => counts[label].value) ?? 0}));
  const unit = greatest(candidates, (candidate) => {
    const dates = latest.map(({start, value}) => start + age(value, candidate));
    const last = max(dates);
    return dates.filter((date) => date === last).length;
  });
  if (unit === undefined) {
    throw new InputError(
      `${place(0)}: the ages are not whole months of up to 240 years. Check them, or set ${override("development")}.`
    );
  }
  const lags = unit > 1 || offset > 0;
  return {
    ageOf: (label) => age(counts[label].value, unit),
    description: lags ? `lags in ${periodName(unit)} counted from ${values[0]}` : "months",
    openWithin: unit > 1 && Number.isInteger(step) ? unit : undefined
  };
}

function fromCalendar(periods: readonly Period[], {originMonths, origins}: DevelopmentClues): Development {
  const spacing = spacingOf(periods.map(({start}) => start)) ?? originMonths;
  const first = origins[0].start;
  const opensOrigin = origins.some(({start, labels}) => labels.some((label) => periods[label].start === start));
  const endOf = ({kind, start, months, toDate}: Period): Month => {
    if (toDate?.months) return start + toDate.months;
    if (kind === "span" || kind === "last day") return start + months;
    // 1995-01, 1995-04, … name quarters by their first months. No amount is taken at age 0, so 1995-01-01 does too.
    if (opensOrigin && (start - first) % spacing === 0) return start + spacing;
    // A spreadsheet stores "Dec-21" as 1 December. Any other first of the month is the close of the month before.
    return kind === "month" || (spacing > 1 && (start + 1 - first) % 3 === 0) ? start + 1 : start;
  };
  const ends = periods.map(endOf);
  const [{kind, months}] = periods;
  const named = ends[0] - periods[0].start;
  return {
    ageOf: (label, originStart) => ends[label] - originStart,
    description: kind === "last day" || named === 0 ? "valuation dates" : `calendar ${periodName(named)}`,
    byCalendar: true,
    openWithin: kind === "span" ? months : undefined
  };
}

function unitOfWord(word: string): number | undefined {
  return UNITS.find(([name]) => isWord(name, word))?.[1];
}
