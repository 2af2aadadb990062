import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {bookMovement} from "../../components/valuation/book-movement.ts";

const amounts = (bestEstimate, margin) => ({bestEstimate, margin});
const snapshot = (lines, margin) => ({
  curve: flatCurve(0),
  lines: Object.entries(lines).map(([name, amount]) => ({name, payments: [{time: 1, amount}], margin: amount / 10})),
  ...(margin && {combined: {lines: Object.keys(lines), margin}})
});
const steps = (...sizes) =>
  Object.fromEntries(["opening", "interim", "closing"].map((key, k) => [key, amounts(sizes[k], sizes[k] / 10)]));
const rolled = new Map([
  ["A", steps(100, 60, 120)],
  ["New", steps(10, 10, 10)]
]);

test("the total moves by its common lines, by those that came or went, and by the change in the credit", () => {
  expect(bookMovement(snapshot({A: 100, Gone: 50}, 11), snapshot({A: 120, New: 80}, 13), rolled)).toEqual({
    credits: {opening: 4, closing: 7},
    steps: {
      opening: amounts(150, 11),
      interim: amounts(110, 7),
      otherLines: amounts(30, 3),
      diversification: amounts(0, -3),
      closing: amounts(200, 13)
    }
  });
});

test("lines that were not combined before open with no credit", () => {
  expect(bookMovement(snapshot({A: 100, Gone: 50}), snapshot({A: 120, B: 80}, 13), rolled)).toMatchObject({
    credits: {opening: 0},
    steps: {opening: amounts(100, 10)}
  });
});

test("there is no movement without a total now, or without a line that was rolled", () => {
  const prior = snapshot({A: 100}, 10);
  expect([bookMovement(prior, snapshot({A: 120}), rolled), bookMovement(prior, prior, new Map())]).toEqual([
    undefined,
    undefined
  ]);
});
