import {dayBefore, type Month} from "../../triangles/triangle.ts";
import {type Cell, textOf, wordsOf} from "../cells/sheet.ts";
import {MONTH_NAMES} from "../words/vocabulary.ts";

export type DateOrder = "dmy" | "mdy";

export interface Day {
  readonly month: Month;
  readonly day: number;
}

const TIME_OF_DAY = /[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|utc|[-+]\d\d:?\d\d)?$/;
/** A spreadsheet's day numbers for 1970 and 2100, for dates that have lost their format. */
const SERIALS = {first: 25_569, last: 73_051};

/** January is 0. A name may be cut to three letters or more. */
export function monthOfName(name: string): number | undefined {
  const word = wordsOf(name);
  const months = word.length < 3 ? [] : MONTH_NAMES.map((names) => names.findIndex((full) => full.startsWith(word)));
  return months.find((month) => month >= 0);
}

export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 60 ? 2000 : 1900);
}

export function isYear(year: number): boolean {
  return Number.isInteger(year) && year >= 1900 && year <= 2200;
}

export function parseDate(cell: Cell, order: DateOrder): Day | undefined {
  const text = textOf(cell).slice(0, 60).toLowerCase().replace(TIME_OF_DAY, "");
  if (/^\d{5}$/.test(text) && Number(text) >= SERIALS.first && Number(text) < SERIALS.last) {
    return parseDate(new Date((Number(text) - SERIALS.first) * 86_400_000).toISOString().slice(0, 10), order);
  }
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return dayOf(yearFirst[1], Number(yearFirst[2]) - 1, yearFirst[3]);
  const [, first, second, year] = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)$/.exec(text) ?? [];
  if (year) return order === "dmy" ? dayOf(year, Number(second) - 1, first) : dayOf(year, Number(first) - 1, second);
  const dayFirst = /^(\d\d?)(?:st|nd|rd|th|er| de(?= ))?[-./ ]*(\p{L}+)(?: de)?[-.,/ ]*(\d{4}|\d\d)$/u.exec(text);
  if (dayFirst) return dayOf(dayFirst[3], monthOfName(dayFirst[2]), dayFirst[1]);
  const nameFirst = /^([a-z]+)\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/.exec(text);
  return nameFirst ? dayOf(nameFirst[3], monthOfName(nameFirst[1]), nameFirst[2]) : undefined;
}

const DATES_IN_TEXT = [
  /\d{4}[-/.]\d\d?[-/.]\d\d?|\b\d{8}\b/g,
  /(?<!\d)\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)/g,
  /(?<!\d)\d\d?(?:st|nd|rd|th| de)?[-. ]*\p{L}{3,}(?: de)?[-., ]*(?:\d{4}|\d\d)/giu,
  /\p{L}{3,}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}/giu
];

/** The month end that a text gives, as the month that it closes: `30 June 2024`, `June 2024`, `2024 Q2`. */
export function closingDateIn(given: string): Month | undefined {
  const text = given.slice(0, 200);
  const written = DATES_IN_TEXT.flatMap((pattern) => [...text.matchAll(pattern)]).sort((a, b) => a.index - b.index);
  const days = written.flatMap(([found]) => [parseDate(found, "dmy") ?? [], parseDate(found, "mdy") ?? []].flat());
  if (days.length > 0) return days.filter(isMonthEnd).map(({month}) => month + 1)[0];
  for (const [, name, year] of text.matchAll(/(\p{L}{3,})[- ](\d{4})/gu)) {
    const month = monthOfName(name);
    if (month !== undefined && isYear(Number(year))) return 12 * Number(year) + month + 1;
  }
  const {quarter, year} =
    (/\bq(?<quarter>[1-4])[ /-]?(?<year>\d{4})/i.exec(text) ?? /(?<year>\d{4})[ /-]?q(?<quarter>[1-4])/i.exec(text))
      ?.groups ?? {};
  return isYear(Number(year)) ? 12 * Number(year) + 3 * Number(quarter) : undefined;
}

export function isoDate({month, day}: Day): string {
  return `${isoMonth(month)}-${String(day).padStart(2, "0")}`;
}

export function isoMonth(month: Month): string {
  return dayBefore(month + 1).slice(0, 7);
}

/** Books often close on the last working day, so a month's last few days count as its end. */
export function isMonthEnd({month, day}: Day): boolean {
  return day >= daysIn(month) - 3;
}

function daysIn(month: Month): number {
  return Number(dayBefore(month + 1).slice(8));
}

function dayOf(yearDigits: string, monthOfYear: number | undefined, dayDigits: string): Day | undefined {
  const [year, day] = [fullYear(yearDigits), Number(dayDigits)];
  if (!isYear(year) || monthOfYear === undefined || monthOfYear < 0 || monthOfYear > 11) return undefined;
  const month = 12 * year + monthOfYear;
  return day >= 1 && day <= daysIn(month) ? {month, day} : undefined;
}
