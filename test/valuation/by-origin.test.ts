import {expect, test} from "vitest";
import {UnavailableError} from "../../components/errors.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {originRule, valueByOrigin} from "../../components/valuation/by-origin.ts";
import {about} from "../support/figures.ts";
import {stubMethod} from "../support/stub-lines.ts";

const times = [1, 2].map((time) => ({time, amount: 0}));
const valued = (origins, result, method = {}, rate = 0) =>
  valueByOrigin(
    {
      curve: flatCurve(rate),
      liability: {payments: times, origins: origins.map((own, k) => ({origin: `${k}`, ...own}))}
    },
    method,
    {},
    result
  );
const margins = (...given) => valued(...given).map(({margin}) => margin);
const paying = (...rows) => rows.map((payments) => ({payments}));

test("an additive method follows payments, one with capital follows that, and any other the variance", () => {
  expect([originRule({additive: true}, {capital: []}), originRule({}, {capital: []}), originRule({}, {})]).toEqual([
    "own-payments",
    "capital",
    "variance"
  ]);
});

test("there are no values unless every origin has its payments", () => {
  expect([valued([], {margin: 1}), valued([{payments: [1, 1]}, {}], {margin: 1})]).toEqual([[], []]);
});

test("a negative share of the variance counts as none", () => {
  const origins = [3, 1, -2].map((varianceShare) => ({payments: [2, 4], varianceShare}));
  expect(valued(origins, {margin: 8}, {}, 1)).toEqual(
    about([6, 2, 0].map((margin, k) => ({origin: `${k}`, bestEstimate: 2, margin})))
  );
});

test("with no variance the best estimates share, and if they all but cancel the origins share equally", () => {
  expect(
    [paying([1, 0], [3, 0]), paying([1000, 0], [-999.9999, 0]), paying([0, 0], [0, 0])].map((origins) =>
      margins(origins, {margin: 8})
    )
  ).toEqual(
    about([
      [2, 6],
      [4, 4],
      [4, 4]
    ])
  );
});

test("an origin that the method refuses takes the others' margin for each unit of best estimate", () => {
  const method = stubMethod(
    ({bestEstimate, liability}) => {
      if (bestEstimate < 0) throw new UnavailableError("No.");
      return liability.unpaid ** 2;
    },
    {additive: true}
  );
  expect(margins(paying([1, 0], [1, 2], [-2, 0]), {margin: 5}, method)).toEqual(about([1, 9, -5]));
});

test("each year's cost of capital is shared by what is still to be paid or recovered", () => {
  // At 100%, 4 and 4 are open in the first year, 0 and 8 in the second, and none after.
  const origins = paying([8, 0], [0, -16]);
  expect(margins(origins, {margin: 7, capital: [8, 12, 99]}, {}, 1)).toEqual(about([2, 2 + 3]));
  expect(margins(origins, {margin: 7, capital: [8]}, {}, 1)).toEqual(about([3.5, 3.5]));
  const charges = {kind: "prescribed", rate: 1, weights: [1, -2]};
  expect(margins(origins, {margin: 10, capital: [8, 12], charges}, {}, 1)).toEqual(about([2, 2 + 6]));
});
