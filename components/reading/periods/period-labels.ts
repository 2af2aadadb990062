import type {Month} from "../../triangles/triangle.ts";
import {parseNumber} from "../cells/numbers.ts";
import {remembered} from "../cells/remembered.ts";
import {type Cell, textOf, wordsOf} from "../cells/sheet.ts";
import {isWord, says} from "../words/says.ts";
import {type DateOrder, fullYear, isMonthEnd, isoDate, isYear, monthOfName, parseDate} from "./dates.ts";

/** What a label says of a period. A month or a date may be either end of a longer one, which its neighbours settle. */
export interface Period {
  readonly kind: "span" | "month" | "first day" | "last day";
  readonly start: Month;
  readonly months: number;
  /** The label as read, with a date in ISO form. */
  readonly text: string;
  readonly fiscal?: boolean;
  /** A year that is marked as not yet over, with the months that have run if the label gives them. */
  readonly toDate?: {readonly months?: number};
}

export interface Calendar {
  /** The month of the year, 1 to 12, with which a named year ends. */
  readonly yearEnd: number;
  readonly dateOrder: DateOrder;
  /** 2011-12 is a fiscal year, not December. */
  readonly yearPairs?: boolean;
  /** 202102 is a quarter, not February. */
  readonly numberedQuarters?: boolean;
}

const PREFIX =
  /^(?:accident|acc|underwriting|policy|report|origin|calendar|fiscal|treaty|loss|yoa|[as]j(?= ?\d{4})|\d\d?\. (?=\d{4}$)|as (?:at|of)|year|yr|ye|[acfpru]y|uwy?|aq|x(?=\d{4})|[ ._'’:-])+/;
const FOOTNOTE = / ?(\*+|†|\(\w\)|\[\w\])$/;
const YEAR = String.raw`'?(\d{4}|\d\d)`;
const GAP = "[-_/. ]*";
const PART = "(?:(q|qtr|quarter|h|hy|s|t|k) ?([1-4])|([1-4])([qht]))";
const YEAR_THEN_PART = new RegExp(`^${YEAR}${GAP}(q|qtr|quarter|h|hy|s|t|k) ?([1-4])$`);
const PART_THEN_YEAR = new RegExp(`^${PART}${GAP}${YEAR}$`);

/** Reads a column or row of labels together, since they share one date order and one style. */
export function parsePeriods(
  cells: readonly Cell[],
  given: Omit<Calendar, "dateOrder" | "yearPairs"> & {readonly dateOrder: DateOrder | "auto"}
): (Period | undefined)[] {
  const yearPairs = cells.length > 1 && cells.every((cell) => endOfYearPair(bareLabel(cell)) !== undefined);
  const orders = given.dateOrder === "auto" ? (["dmy", "mdy"] as const) : [given.dateOrder];
  // Periods begin and end with months, so at most one order makes sense of 01/04/2021.
  const [first, second] = orders.map((dateOrder) =>
    cells.map((cell) => parsePeriod(cell, {...given, dateOrder, yearPairs}))
  );
  return second && second.filter(Boolean).length > first.filter(Boolean).length ? second : first;
}

export const looksLikePeriod = remembered((cell) => {
  return /\p{Nd}{2}/u.test(textOf(cell)) && parsePeriods([cell], {yearEnd: 12, dateOrder: "auto"})[0] !== undefined;
});

function parsePeriod(cell: Cell, calendar: Calendar): Period | undefined {
  const text = textOf(cell);
  const label = bareLabel(cell);
  const fiscal = /^(fy|fiscal)/i.test(text);
  const part = (year: number, months: number, index = 1): Period | undefined =>
    isYear(year) && index * months <= 12
      ? {kind: "span", start: 12 * year + calendar.yearEnd - 12 + (index - 1) * months, months, text, fiscal}
      : undefined;
  const partNamed = (year: string, letter: string, index: string): Period | undefined =>
    part(fullYear(year), /^[qtk]/.test(letter) ? 3 : 6, Number(index));

  if (/^\d{4}$/.test(label)) return part(Number(label), 12);
  if (/^\d\d$/.test(label) && /^([a-z]y|['’])/i.test(text)) return part(fullYear(label), 12);
  const month = parseMonth(label);
  const pairEnd = endOfYearPair(label);
  if (pairEnd && (calendar.yearPairs || month === undefined)) {
    const year = part(pairEnd, 12);
    return year && {...year, fiscal: true};
  }
  if (month !== undefined && calendar.numberedQuarters) return part(Math.floor(month / 12), 3, (month % 12) + 1);
  if (month !== undefined) return {kind: "month", start: month, months: 1, text: /^\d+$/.test(label) ? label : text};
  const after = YEAR_THEN_PART.exec(label);
  if (after) return partNamed(after[1], after[2], after[3]);
  const before = PART_THEN_YEAR.exec(label);
  if (before) return partNamed(before[5], before[1] ?? before[4], before[2] ?? before[3]);
  const date = parseDate(label, calendar.dateOrder);
  if (date && date.day > 1 && !isMonthEnd(date)) return undefined;
  if (date) return {kind: date.day === 1 ? "first day" : "last day", start: date.month, months: 1, text: isoDate(date)};
  const run = parseRunOfMonths(label) ?? parseRunOfDays(label, calendar.dateOrder);
  if (run) return {kind: "span", ...run, text};
  const remarked = parseRemarkedYear(label);
  const year = remarked && part(remarked.year, 12);
  return year && {...year, toDate: remarked.toDate};
}

/** `2024 YTD`, `2024 (6 months)`, `2024 (provisional)`. */
function parseRemarkedYear(label: string): {year: number; toDate: Period["toDate"]} | undefined {
  const [, before, year, after] = /^(\D*(?:\d\d?\D+)?)(\d{4})(\D.*|)$/.exec(label) ?? [];
  const words = wordsOf(`${before} ${after}`).replace(/(\d)([a-z]{2,}|m)/, "$1 $2");
  if (!year || says("total", words) || says("prior", words) || says("plan", words)) return undefined;
  const [, count, unit, part, index] = /\b(\d\d?) (\w+)|\b([qh])([1-4])\b/.exec(words) ?? [];
  const named = words.split(" ").flatMap((word) => monthOfName(word) ?? []);
  const counted =
    unit && isWord("months", unit) ? Number(count) : part ? Number(index) * (part === "q" ? 3 : 6) : undefined;
  const months = counted ?? (named.length > 0 ? named[named.length - 1] + 1 : undefined);
  const bracketed = before === "" && /^ ?\(.*\)$/.test(after);
  const isToDate =
    says("yearToDate", words) || (unit && counted) || (months && (bracketed || /^ (to|thr)/.test(after)));
  if (isToDate && !says("paid", words) && !says("incurred", words) && words.split(" ").length <= 4)
    return {
      year: Number(year),
      toDate: months === 12 ? undefined : {months: months && months < 12 ? months : undefined}
    };
  return bracketed || (before === "" && isWord("provisional", words))
    ? {year: Number(year), toDate: undefined}
    : undefined;
}

/** `7/1/2019 - 6/30/2020`, or to `7/1/2020` as policies are dated, or `7/1/2019-20`. */
function parseRunOfDays(text: string, order: DateOrder): {start: Month; months: number} | undefined {
  const label = text
    .replace(/^(from|du|vom|del?|dal|van) /, "")
    .replace(/^(\d\d?\/\d\d?\/)(\d+) ?- ?(\d+)$/, "$1$2-$1$3");
  const [, from, to] =
    /^(.+) (?:to|through|thru|bis|au|al?|tot|t\/m|-) (.+)$/.exec(label) ??
    /^([\d/.]+)-([\d/.]+)$/.exec(label) ??
    /^([\d-]+)\/([\d-]+)$/.exec(label) ??
    [];
  const [first, last] = [from, to].map((end) => (end ? parseDate(end, order) : undefined));
  if (first?.day !== 1 || !last || (last.day > 1 && !isMonthEnd(last))) return undefined;
  const months = last.month - first.month + (last.day > 1 ? 1 : 0);
  return [1, 3, 6, 12].includes(months) ? {start: first.month, months} : undefined;
}

function bareLabel(cell: Cell): string {
  const label = textOf(cell)
    .slice(0, 60)
    .replace(/(?<=\d) ?[¹²³⁴-⁹]\)?$/, "")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[–—]/g, "-");
  // A number format may have made 1995 into 1,995 or 1995.00.
  const whole = [parseNumber(label, "point"), parseNumber(label, "comma")].find(
    (value = 0) => Number.isInteger(value) && value >= 1900
  );
  return whole ? String(whole) : label.replace(FOOTNOTE, "").replace(PREFIX, "");
}

function endOfYearPair(label: string): number | undefined {
  const [, first, second] = /^(\d{4}) ?[-/] ?(\d{4}|\d\d)$/.exec(label) ?? [];
  return first && String(Number(first) + 1).endsWith(second) ? Number(first) + 1 : undefined;
}

function parseMonth(label: string): Month | undefined {
  const yearFirst = /^(\d{4})(?:[-/_ ]|[- ]?m)(\d\d?|[a-z]+)$/.exec(label) ?? /^(\d{4})(\d\d)$/.exec(label);
  const yearLast = /^(\d\d?)[-/.](\d{4})$/.exec(label) ?? /^(\p{L}+)[-/.' ]*(\d{4}|\d\d)$/u.exec(label);
  const [year, name] = yearFirst?.slice(1) ?? yearLast?.slice(1).reverse() ?? [];
  if (!year || !isYear(fullYear(year))) return undefined;
  const month = /\d/.test(name) ? Number(name) - 1 : (monthOfName(name) ?? -1);
  return month >= 0 && month < 12 ? 12 * fullYear(year) + month : undefined;
}

/** `2021-02 to 2021-04`, `Feb 2021 - Apr 2021` or `Feb-Apr 2021`. */
function parseRunOfMonths(label: string): {start: Month; months: number} | undefined {
  const [, from, to] = /^(.+) (?:to|-) (.+)$/.exec(label) ?? /^([a-z]+(?: \d+)?)-([a-z]+ \d+)$/.exec(label) ?? [];
  const last = to ? parseMonth(to) : undefined;
  if (last === undefined) return undefined;
  const named = monthOfName(from);
  const start = named === undefined ? parseMonth(from) : last - ((last - named) % 12);
  return start !== undefined && [1, 3, 6, 12].includes(last - start + 1)
    ? {start, months: last - start + 1}
    : undefined;
}

/** The longest usual period of which every gap between `months` is a multiple. Undefined with no gap to judge by. */
export function spacingOf(months: readonly Month[]): number | undefined {
  if (new Set(months).size < 2) return undefined;
  return [12, 6, 3].find((length) => months.every((month) => (month - months[0]) % length === 0)) ?? 1;
}
