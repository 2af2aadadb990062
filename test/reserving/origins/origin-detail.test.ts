import {expect, test} from "vitest";
import {withOriginDetail} from "../../../components/reserving/origins/origin-detail.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";

const paid = annualTriangle([[40, 80, 100], [80, 160], [60]]);
const origin = (label, unpaid, more) => ({origin: label, paid: 7, ultimate: 7 + unpaid, standardError: 1, ...more});
const detail = (key, origins, amounts, more, line = {paid}) =>
  withOriginDetail(
    {origins, payments: amounts.map((amount, k) => ({time: k + 0.5, amount})), ...more},
    line
  ).origins.map((each) => each[key]);

test("a model's own detail is kept, and padded to the line's periods", () => {
  const origins = [
    origin("2002", 5, {payments: [5], varianceShare: 0.1}),
    origin("2003", 9, {payments: [2, 7], varianceShare: 0.9})
  ];
  expect(detail("payments", origins, [7, 7])).toEqual([
    [5, 0],
    [2, 7]
  ]);
  expect(detail("varianceShare", origins, [7, 7])).toEqual([0.1, 0.9]);
});

test("where any is missing, payments follow the paid pattern, and shares follow the errors", () => {
  const origins = [
    origin("2001", 0),
    origin("2002", 40, {payments: [1, 39], varianceShare: 1}),
    origin("2003", 90, {standardError: 2})
  ];
  expect(detail("payments", origins, [80, 50])).toEqual(
    about(
      [
        [0, 0],
        [40, 0],
        [40, 50]
      ],
      1e-6
    )
  );
  expect(detail("varianceShare", origins, [80, 50])).toEqual([0.25, 0.25, 0.5]);
});

test("with an amount below zero, both sets of totals are spread by size", () => {
  // The weights are 3/4 and 1/4 by origin, and 4/5 and 1/5 by period.
  expect(detail("payments", [origin("2002", 30), origin("2003", -10)], [16, 4])).toEqual(
    about([
      [24, 6],
      [-8, -2]
    ])
  );
  expect(detail("payments", [origin("2002", 15), origin("2003", 5)], [30, -10])).toEqual(
    about([
      [22.5, -7.5],
      [7.5, -2.5]
    ])
  );
});

test("origins that no triangle holds pay in proportion", () => {
  expect(detail("payments", [origin("a", 30), origin("b", 10)], [32, 8], {}, {})).toEqual(
    about([
      [24, 6],
      [8, 2]
    ])
  );
});

test("with simulations by origin, a share is the covariance with the total over its variance", () => {
  const simulateOrigins = (visit) =>
    [
      [1, 2, 0, 1],
      [3, 6, 2, 1]
    ].map((cells) => visit(cells));
  expect(detail("varianceShare", [origin("2002", 6), origin("2003", 2)], [3, 5], {simulateOrigins})).toEqual([
    0.75, 0.25
  ]);
});
