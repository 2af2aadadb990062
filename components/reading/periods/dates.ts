import {dayBefore, type Month} from "../../triangles/triangle.ts";
import {type Cell, textOf} from "../cells/sheet.ts";

export type DateOrder = "dmy" | "mdy";

export interface Day {
  readonly month: Month;
  readonly day: number;
}

const MONTH_NAMES = "january february march april may june july august september october november december".split(" ");
const TIME_OF_DAY = /[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|utc|[-+]\d\d:?\d\d)?$/;
/** A spreadsheet's day numbers for 1970 and 2100, for dates that have lost their format. */
const SERIALS = {first: 25_569, last: 73_051};

/** January is 0. A name may be cut to three letters or more. */
export function monthOfName(name: string): number | undefined {
  const index = name.length < 3 ? -1 : MONTH_NAMES.findIndex((full) => full.startsWith(name.toLowerCase()));
  return index < 0 ? undefined : index;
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
  const dayFirst = /^(\d\d?)(?:st|nd|rd|th)?[-. ]*([a-z]+)[-., ]*(\d{4}|\d\d)$/.exec(text);
  if (dayFirst) return dayOf(dayFirst[3], monthOfName(dayFirst[2]), dayFirst[1]);
  const nameFirst = /^([a-z]+)\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/.exec(text);
  return nameFirst ? dayOf(nameFirst[3], monthOfName(nameFirst[1]), nameFirst[2]) : undefined;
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
