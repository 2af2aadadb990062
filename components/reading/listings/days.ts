import {InputError} from "../../errors.ts";
import type {Month} from "../../triangles/triangle.ts";
import {type Cell, quoted} from "../cells/sheet.ts";
import {type DateOrder, parseDate} from "../periods/dates.ts";
import {yearEndOf} from "../periods/origins.ts";
import {parsePeriods} from "../periods/period-labels.ts";
import {override, type ReadSettings} from "../read-options.ts";

/** A date, or the period that stands for one, by its first and last days. A day is `32 * month + day of the month`. */
export interface Days {
  readonly first: number;
  readonly last: number;
}

export function monthOfDay(day: number): Month {
  return Math.floor(day / 32);
}

/** A cell without its time of day, so that a listing has few distinct dates. */
export function dateKey(cell: Cell): Cell {
  if (typeof cell !== "string") return cell === null ? null : Math.floor(cell);
  return cell.length > 10 ? cell.replace(/[T ]\d\d?:.*|^(\d{5})\.\d+$/i, "$1") : cell;
}

/** Reads all of a listing's dates in one order of day and month. Undefined for a cell that is no date. */
export function readDays(cells: readonly Cell[], settings: ReadSettings, name: string): (Days | undefined)[] {
  const calendar = {yearEnd: yearEndOf(settings), dateOrder: "auto"} as const;
  const inOrder = (order: DateOrder): (Days | undefined)[] =>
    cells.map((cell) => {
      const date = parseDate(cell, order);
      if (date) return {first: 32 * date.month + date.day, last: 32 * date.month + date.day};
      const [period] = parsePeriods([cell], calendar);
      const isSpan = period?.kind === "span" || period?.kind === "month";
      return isSpan ? {first: 32 * period.start, last: 32 * (period.start + period.months) - 1} : undefined;
    });
  if (settings.dateOrder !== "auto") return inOrder(settings.dateOrder);
  const [dayFirst, monthFirst] = [inOrder("dmy"), inOrder("mdy")];
  const [onlyDay, onlyMonth] = [
    [dayFirst, monthFirst],
    [monthFirst, dayFirst]
  ].map(([one, other]) => cells.filter((_, i) => one[i] && !other[i]));
  const open = cells.find((_, i) => dayFirst[i]?.first !== monthFirst[i]?.first);
  if (open === undefined || (onlyMonth.length === 0 && (onlyDay.length > 0 || /^\d\d?\./.test(String(open)))))
    return dayFirst;
  if (onlyDay.length === 0 && onlyMonth.length > 0) return monthFirst;
  const fault =
    onlyDay.length > 0
      ? `${quoted(onlyDay[0])} has the day first, but ${quoted(onlyMonth[0])} the month`
      : `${quoted(open)} could have the day or the month first`;
  throw new InputError(`${name}: ${fault}. Set ${override("dateOrder", "dmy or mdy")}.`, "dateOrder");
}
