import {expect, test} from "vitest";
import {
  exposureOf,
  oneYearErrors,
  sensitivityOf,
  spreadAfter
} from "../../../components/reserving/credibility/run-off.ts";
import {smallFit} from "../../support/credibility-design.ts";
import {about} from "../../support/figures.ts";

test("exposure is each origin's slope and unpaid typed tail, times its scale", () => {
  const origins = [
    {slope: 10, payments: [0, 0], tailPayments: [4, 1]},
    {slope: 20, payments: [0, 0], tailPayments: [0, 5]}
  ];
  expect(exposureOf({tail: {factor: 1.5}}, origins, [2, 3])).toEqual({weights: [30, 90], typedTail: [25, 17]});
  expect(exposureOf({}, origins, [2, 3])).toEqual({weights: [20, 60], typedTail: [0, 0]});
});

test("the sensitivity of a quadratic log spread is its gradient, and its lift is half its curvature times the variance", () => {
  const posterior = {
    mean: [1, 2, 3],
    covariance: [
      [4, 0, 0],
      [0, 0.25, 0],
      [0, 0, 0]
    ]
  };
  const spread = ([x, y, z]) => Math.exp(0.1 * x * x - 0.2 * y * y + 0.5 * z);
  expect(sensitivityOf(spread, posterior)).toEqual(about({slopes: [0.2, -0.8, 0.5], lift: 0.4 - 0.05}));
  expect(sensitivityOf(() => 0, posterior)).toEqual({slopes: [0, 0, 0], lift: 0});
});

const {design, draws} = smallFit();
const errors = (weights, typedTail, standardError) =>
  oneYearErrors(design, draws[0], {weights, typedTail}, standardError);

test("one-year errors share the variance as the model's part and the typed tail's each fall", () => {
  const weights = [0, 0, 50, 70];
  const left = (spreadAfter(design, 1, weights)(draws[0]) / spreadAfter(design, 0, weights)(draws[0])) ** 2;
  expect(errors(weights, [10, 10, 5], 5)).toEqual(about([16 * (1 - left), 16 * left + 6.75, 2.25].map(Math.sqrt)));
  expect(errors(weights, [10, 6, 0], 2)).toEqual(about([1.6, 1.2, 0]));
});

test("with no modelled risk they follow the typed tail alone, and with neither they are zero", () => {
  expect(errors([0, 0, 0, 0], [10, 6], 5)).toEqual(about([4, 3]));
  expect(errors([0, 0, 0, 0], [0, 0], 5)).toEqual([0, 0]);
});
