import {expect, test} from "vitest";
import {historyTables} from "../../components/exhibits/reserving/history.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {currentEstimates, reserveHistory} from "../../components/reserving/history.ts";
import {mack} from "../../components/reserving/mack.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {exampleLines} from "../../data/examples.ts";
import {DELAYS, smoothBook} from "../support/smooth-book.ts";
import {fit, paidLine} from "../support/triangles.ts";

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
