import {expect, test} from "vitest";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {isInPanel, outcomeOf, squareOf} from "../../../components/valuation/backtest/squares.ts";

const paid = [
  [10, 15, 17],
  [20, 28, 33],
  [30, 41, 48]
];
const known = (rows) =>
  annualTriangle(
    rows.map((row, origin) => row.slice(0, 3 - origin)),
    2001
  );
const incurred = paid.map((row) => row.map((amount) => 2 * amount));
const insurer = (line = {}, more = {}) => ({
  line: {name: "A", paid: known(paid), incurred: known(incurred), premium: [400, 500, 600], ...line},
  outcome: {paid, incurred},
  lacking: [],
  ...more
});

test("the whole square gives the outcome, each later year's payments and the next diagonal", () => {
  expect(squareOf(insurer(), 3)).toEqual(squareOf(insurer()));
  expect(squareOf(insurer())).toMatchObject({
    line: insurer().line,
    premium: 1500,
    outcome: 98,
    payments: [{amount: 16}, {amount: 7}, {amount: 0}],
    yearLater: {paid: {values: [paid[0], paid[1], [30, 41]]}}
  });
});

test("a smaller square takes the latest origins at their first ages", () => {
  expect(squareOf(insurer(), 2)).toMatchObject({
    line: {paid: annualTriangle([[20, 28], [30]], 2002), premium: [500, 600]},
    outcome: 69
  });
  expect(squareOf(insurer(), 4).unavailable).toContain("fewer than 4 years");
  expect(squareOf(insurer({paid: annualTriangle([[10, 15], [20, 28], [30]], 2001)}), 3).unavailable).toContain(
    "fewer than 3 years"
  );
});

test.each([
  [{lacking: ["2002"]}, "no rows of this insurer for 2002"],
  [{outcome: {paid: paid.with(2, [30, 41]), incurred}}, "no outcome to score"]
])("an incomplete insurer has no outcome and is not in the panel: %#", (more, reason) => {
  const incomplete = insurer({}, more);
  expect(squareOf(incomplete).unavailable).toContain(reason);
  expect([outcomeOf(incomplete), isInPanel(incomplete)]).toEqual([null, false]);
});

test("the panel needs every known amount positive, and a mean premium of 500", () => {
  const lines = [
    {},
    {premium: [400, 500, 599]},
    {premium: [0, 900, 900]},
    {paid: known(paid.with(2, [0]))},
    {incurred: known(paid.with(0, [1, null, 3]))}
  ];
  expect(lines.map((line) => isInPanel(insurer(line)))).toEqual([true, false, false, false, false]);
  expect(outcomeOf(insurer())).toBe(98);
});
