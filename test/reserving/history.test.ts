import {expect, test} from "vitest";
import {historyTables} from "../../components/exhibits/reserving/history.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {currentEstimates, reserveHistory} from "../../components/reserving/history.ts";
import {mack} from "../../components/reserving/mack.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {exampleLines} from "../../data/examples.ts";
import {about} from "../support/figures.ts";
import {DELAYS, smoothBook} from "../support/smooth-book.ts";
import {fit, paidLine, periodTriangle} from "../support/triangles.ts";

const small = paidLine([[100, 150, 165], [100, 170, 190], [100, 140], [100]]);
const curve = flatCurve(0.1);
const last = 355 / 320;

test("each year end uses the factors known then, and today's where none was", () => {
  const {dates, estimates} = reserveHistory(small, {}, curve);
  expect(dates).toEqual([2002, 2003, 2004, 2005].map((year) => 12 * year));
  expect(estimates[1].map((estimate) => estimate?.ultimate)).toEqual([
    undefined,
    ...[150 * last, 170 * 1.1, 190].map((each) => expect.closeTo(each, 9))
  ]);
});

test("payments made and expected are discounted to the start of the origin", () => {
  const {discounted} = reserveHistory(small, {}, curve).estimates[1][2];
  expect(discounted).toBeCloseTo(100 / 1.1 ** 0.5 + 70 / 1.1 ** 1.5 + 17 / 1.1 ** 2.5, 9);
});

test("an exclusion counts from when its ratio was known", () => {
  const {estimates} = reserveHistory(small, {excludedLinks: [{origin: "2002", age: 12}]}, curve);
  expect(estimates[2][2].ultimate).toBeCloseTo(100 * 1.5 * 1.1, 9);
});

const [auto] = exampleLines;
const incurred = annualTriangle(
  auto.paid.values.map((row) => row.map((amount, age) => amount * (1.02 + 0.6 ** age))),
  1988
);

test.each([
  [auto, {latestYears: 3, selectedFactors: [{age: 24, factor: 1.3}], tail: {factor: 1.05}}],
  [{...auto, incurred}, {tail: {factor: "implied"}}],
  [{...auto, incurred}, {basis: "incurred"}],
  [{name: "A", incurred}, {payoutPattern: [0.5, 0.3, 0.2]}]
])("the latest year ties to Mack's valuation, undiscounted and discounted (%#)", (line, judgment) => {
  const latest = reserveHistory(line, judgment, curve).estimates.map((row) => row.at(-1));
  const valued = currentEstimates(line, fit(mack, line, judgment), judgment, curve);
  expect(latest).toEqual(
    valued.map(({ultimate, discounted}) => ({
      ultimate: expect.closeTo(ultimate, 6),
      discounted: expect.closeTo(discounted, 6)
    }))
  );
});

test.each([false, true])(
  "a smooth book never develops, discounted or not (every diagonal in June: %s)",
  (everyDiagonal) => {
    const {line} = smoothBook(DELAYS.long, 6, {everyDiagonal});
    const tables = historyTables(line, {}, curve, {...fit(mack, line), modelTitle: "Mack"});
    for (const {rows} of tables) {
      expect(rows.at(-1).cells.change).toBeCloseTo(0, 6);
      expect(rows.at(-2)).toMatchObject({label: "2024", cells: {change: null, valued: expect.any(Number)}});
    }
    expect(tables.flatMap(({notes}) => notes).join()).toMatch(
      /paid chain ladder.*at 2024-06-30, by Mack.*flat rate of 10\.00%/
    );
  }
);

test("the change in prior origins leaves out the origin that is new", () => {
  const [{rows}] = historyTables(small, {}, curve);
  expect(rows.at(-1).cells[12 * 2005]).toBeCloseTo(190 - 187 + 140 * last - 160 * 1.1, 9);
});

const ultimatesOf = (line, judgment, row) =>
  reserveHistory(line, judgment, curve).estimates[row].map((each) => each?.ultimate);

test("the history holds the last ten year ends: an origin's own, or the calendar's for shorter periods", () => {
  const rows = (count) => Array.from({length: count}, (_, w) => Array.from({length: count - w}, (_, d) => d + 1));
  const datesOf = (paid) => reserveHistory({name: "A", paid}, {}, curve).dates;
  const later = (triangle, months) => ({
    ...triangle,
    valuation: triangle.valuation + months,
    origins: triangle.origins.map((origin) => ({...origin, start: origin.start + months}))
  });
  expect(datesOf(annualTriangle(rows(12))).map((date) => date / 12)).toEqual([
    2004, 2005, 2006, 2007, 2008, 2009, 2010, 2011, 2012, 2013
  ]);
  expect(datesOf(later(periodTriangle(rows(4), 6), 6))).toEqual([12 * 2022, 12 * 2023]);
  expect(datesOf(later(periodTriangle([[1, 2, 3, 4, 5], [1, 2, 3], [1]], 12, 6), 3))).toEqual([
    12 * 2022 + 3,
    12 * 2023 + 3
  ]);
});

test("a selected factor holds for today alone, and the latest years are counted from each date", () => {
  expect(ultimatesOf(small, {selectedFactors: [{age: 24, factor: 2}]}, 2).slice(2)).toEqual(about([176, 280]));
  expect(ultimatesOf(small, {latestYears: 1}, 2)[2]).toBeCloseTo(187, 9);
});

test("an origin keeps its last amount past the last age, and has no estimate where an amount is missing", () => {
  expect(ultimatesOf(small, {}, 0).at(-1)).toBe(165);
  expect(ultimatesOf(paidLine([[100, 150, 165], [100, null, 190], [100, 140], [100]]), {}, 1)[2]).toBeUndefined();
});

test("today's estimate times the amount paid by the payout pattern, and is absent for an origin that the model lacks", () => {
  const line = {incurred: annualTriangle([[90, 120], [90]])};
  const liability = {origins: [{origin: "2001", paid: 80, ultimate: 100, payments: [20]}], payments: [{time: 0.5}]};
  const estimates = (judgment) => currentEstimates(line, liability, judgment, curve);
  const worth = (first) => first / 1.1 ** 0.5 + (80 - first) / 1.1 ** 1.5 + 20 / 1.1 ** 2.5;
  expect(estimates({payoutPattern: [0.5, 0.3, 0.2]})).toEqual([
    about({ultimate: 100, discounted: worth(50)}),
    undefined
  ]);
  expect(estimates({})[0].discounted).toBeCloseTo(worth(80), 9);
});

test("what has been paid is followed by the rest of the ultimate, in step with what is left of the pattern", () => {
  // The factors are 2 and 1.25, so the ultimate of 250 is paid as 100, 100 and 50.
  const line = paidLine([[40, 80, 100], [80, 160], [100]]);
  const worth = (...amounts) => amounts.reduce((total, amount, year) => total + amount / 1.1 ** (year + 0.5), 0);
  expect(reserveHistory(line, {}, curve).estimates.map((row) => row.at(-1).discounted)).toEqual(
    about([worth(40, 40, 20), worth(80, 80, 40), worth(100, 100, 50)])
  );
});

test("today's estimate is absent where the model adds origins up into years", () => {
  const paid = periodTriangle([[1, 2], [1]], 6);
  const line = {paid: {...paid, origins: paid.origins.with(0, {...paid.origins[0], label: "2021"})}};
  const origins = ["2021", "2022"].map((origin) => ({origin, paid: 3, ultimate: 4}));
  expect(currentEstimates(line, {origins, payments: []}, {}, curve)).toEqual([undefined, undefined]);
});
