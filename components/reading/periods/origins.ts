import {pairs, sort} from "d3";
import {InputError} from "../../errors.ts";
import type {Origin} from "../../triangles/triangle.ts";
import {parseNumber} from "../cells/numbers.ts";
import {type Cell, quoted} from "../cells/sheet.ts";
import {override, PERIOD_MONTHS, type ReadSettings} from "../read-options.ts";
import {isoMonth, monthOfName} from "./dates.ts";
import {type Period, parsePeriods, spacingOf} from "./period-labels.ts";

export interface Origins {
  /** One for each label given, in the same order. */
  readonly origins: readonly Origin[];
  readonly months: number;
  readonly warnings: readonly string[];
}

type OriginSettings = Pick<ReadSettings, "originPeriod" | "originLabels" | "yearEnd" | "dateOrder">;

const DETECT: OriginSettings = {originPeriod: "auto", originLabels: "auto", yearEnd: "", dateOrder: "auto"};
const NOMINAL_YEAR_ZERO = 2000;

export function isOriginNumber(cell: Cell): boolean {
  const value = parseNumber(cell, "point") ?? -1;
  return Number.isInteger(value) && value >= 0 && value <= 240;
}

/** `place` names the cell that holds the label with a given index. */
export function readOrigins(labels: readonly Cell[], settings: OriginSettings, place: (i: number) => string): Origins {
  const read = interpret(labels, settings, place);
  // A label that means something else without the overrides is spelt out, so that it reads back anywhere.
  const overridden = settings.originPeriod !== "auto" || settings.originLabels !== "auto" || settings.yearEnd !== "";
  const plain = overridden ? unlessRefused(() => interpret(labels, DETECT, place)) : read;
  const speaksForItself = plain?.months === read.months && plain.origins[0].start === read.origins[0].start;
  const origins = read.origins.map(({label, start}) => {
    if (!speaksForItself) return {label: spanName(start, read.months), start};
    const calendarYear = read.months === 12 && start % 12 === 0 && !isOriginNumber(label);
    return {label: calendarYear ? String(start / 12) : label, start};
  });
  return {...read, origins};
}

export function yearEndOf({yearEnd}: Pick<ReadSettings, "yearEnd">): number {
  const text = yearEnd.trim();
  const month = text === "" ? 12 : /^\d+$/.test(text) ? Number(text) : (monthOfName(text) ?? -1) + 1;
  if (month >= 1 && month <= 12) return month;
  throw new InputError(`${override("yearEnd")} must be a month, such as June or 6, but is ${quoted(text)}.`, "yearEnd");
}

function interpret(labels: readonly Cell[], settings: OriginSettings, place: (i: number) => string): Origins {
  const given = settings.originPeriod === "auto" ? undefined : PERIOD_MONTHS[settings.originPeriod];
  if (labels.every(isOriginNumber)) return numbered(labels, given ?? 12, place);
  const periods = periodsOf(labels, settings, place);
  const [{kind, text}] = periods;
  const spacing = spacingOf(periods.map(({start}) => start));
  const wholeYear =
    (kind === "first day" && text.endsWith("-01-01")) || (kind === "last day" && text.endsWith("-12-31"));
  const months = kind === "span" ? periods[0].months : (given ?? spacing ?? (wholeYear ? 12 : 1));
  if ((given && given !== months) || (spacing ?? months) < months) {
    throw new InputError(
      `${place(0)}: origins such as ${quoted(text)} cannot be separate periods of ${given ?? months} months. Check ${override("originPeriod")}.`
    );
  }
  const closesPeriod = kind === "last day" || (periods[0].start + 1) % months === 0;
  const atEnd = kind !== "span" && (settings.originLabels === "auto" ? closesPeriod : settings.originLabels === "end");
  const origins = periods.map((period) => ({label: period.text, start: period.start - (atEnd ? months - 1 : 0)}));

  const warnings: string[] = [];
  const taken = `${place(0)}: ${quoted(text)} was taken as ${spanName(origins[0].start, months)}.`;
  if (periods[0].fiscal && settings.yearEnd === "") warnings.push(`${taken} If it is not, set ${override("yearEnd")}.`);
  const evident = kind === "span" || kind === "last day" || periods[0].start % months === 0;
  if (!evident && settings.originLabels === "auto") {
    warnings.push(`${taken} If it is not, set ${override("originLabels", atEnd ? "start" : "end")}.`);
  }
  const gap = pairs(sort(origins, ({start}) => start)).find(([a, b]) => b.start - a.start > months);
  if (gap)
    warnings.push(`${place(origins.indexOf(gap[1]))}: no origin comes between ${gap[0].label} and ${gap[1].label}.`);
  return {origins, months, warnings};
}

function periodsOf(labels: readonly Cell[], settings: OriginSettings, place: (i: number) => string): Period[] {
  const calendar = {yearEnd: yearEndOf(settings), dateOrder: settings.dateOrder};
  const periods = parsePeriods(labels, calendar).map((period, i) => {
    if (period) return period;
    throw new InputError(`${place(i)}: ${quoted(labels[i])} is not an origin period written like the others.`);
  });
  const style = ({kind, months}: Period): number => (kind === "span" ? months : kind === "last day" ? -1 : 0);
  const odd = periods.findIndex((period) => style(period) !== style(periods[0]));
  if (odd >= 0) {
    throw new InputError(
      `${place(odd)}: ${quoted(labels[odd])} and ${quoted(labels[0])} are different kinds of period. Give every origin one length and style.`
    );
  }
  const monthsOfYear = new Set(periods.map(({start}) => start % 12));
  const mayBeQuarters =
    periods.every(({kind, start}) => kind === "month" && start % 12 < 4) &&
    monthsOfYear.size === 4 &&
    periods.length > 4;
  if (!mayBeQuarters || settings.originPeriod === "month") return periods;
  if (settings.originPeriod === "quarter")
    return parsePeriods(labels, {...calendar, numberedQuarters: true}) as Period[];
  throw new InputError(
    `${place(0)}: origins such as ${quoted(labels[0])} stop at 4 in each year, so they may be quarters. Set ${override("originPeriod", "quarter or month")}.`
  );
}

function numbered(labels: readonly Cell[], months: number, place: (i: number) => string): Origins {
  const numbers = labels.map((label) => parseNumber(label, "point") ?? 0);
  if (Math.max(...numbers) - Math.min(...numbers) >= numbers.length) {
    throw new InputError(`${place(0)}: the origins are not numbered in sequence. Write years with four digits.`);
  }
  const origins = numbers.map((n) => ({label: String(n), start: 12 * (NOMINAL_YEAR_ZERO + 1) + (n - 1) * months}));
  const warning = `${place(0)}: the origins are numbered, not dated, so number ${numbers[0]} was placed at ${spanName(origins[0].start, months)} and the valuation date is nominal.`;
  return {origins, months, warnings: [warning]};
}

function spanName(start: number, months: number): string {
  return `${isoMonth(start)} to ${isoMonth(start + months - 1)}`;
}

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
