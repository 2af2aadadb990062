// This folder varies the kinds of file in fixtures/cases: other languages, positions, wordings and sizes.
import {describe, expect, test} from "vitest";
import {dayBefore} from "../../../components/triangles/triangle.ts";
import {
  AGES,
  COUNTS,
  figuresIn,
  INCURRED,
  increments,
  mapped,
  PAID,
  PREMIUM,
  readMadeUp,
  turned,
  wide,
  YEARS
} from "../../support/made-up-book.ts";

export const [paid, incurred, both] = [{paid: PAID}, {incurred: INCURRED}, {paid: PAID, incurred: INCURRED}];
export const STEPS = increments(PAID);
export const LAGS = {ages: [0, 1, 2, 3, 4, 5]};
export const NET = mapped(PAID, (value, i, j) => Math.round(value * (0.8 - 0.01 * i - 0.005 * j)));
export const AVERAGES = mapped(PAID, (value, i, j) => +(value / COUNTS[i][j]).toFixed(2));
export const FACTORS = [2.0, 1.26, 1.11, 1.05, 1.02];
export const filled = (rows, next) =>
  rows.map((row) => AGES.slice(row.length).reduce((so) => [...so, next(so.at(-1), so.length)], row));
export const SQUARE = filled(PAID, (last, j) => Math.round(last * FACTORS[j - 1]));
export const byCalendar = (rows, filler = null) => rows.map((row, i) => [...Array(i).fill(filler), ...row]);
export const withPremium = (table, heading) =>
  table.map(([origin, ...cells], r) => [origin, r === 0 ? heading : PREMIUM[r - 1], ...cells]);
export const ratios = (rows, scale) => mapped(rows, (value, i) => (scale * value) / PREMIUM[i]);
export const SUMMARY = [
  ["Accident year", "Paid to date", "Ultimate", "Reserve"],
  ...YEARS.map((year, i) => [year, PAID[i].at(-1), SQUARE[i][5], SQUARE[i][5] - PAID[i].at(-1)])
];
export const LATER = [
  "At end of accident year",
  "One year later",
  "Two years later",
  "Three years later",
  "Four years later",
  "Five years later"
];
export const note = (rows, labels, corner = "Accident year") => turned(wide(rows, [], {corner, ages: labels}));

/** Each case is a name, a file's content, the figures of its lines and, if not the end of 2023, its date. */
export function reads(kind, cases) {
  describe(kind, () => {
    test.each(cases.map(([name, content, lines, date = "2023-12-31"]) => [name, content, [lines].flat(), date]))(
      "%s",
      async (_, content, lines, date) => {
        const reading = await readMadeUp(content);
        expect(figuresIn(reading)).toEqual(lines);
        expect(dayBefore((reading.lines[0].paid ?? reading.lines[0].incurred).valuation)).toBe(date);
      }
    );
  });
}
