import {expect, test} from "vitest";
import {patternTiming} from "../../../components/reserving/origins/pattern-timing.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";

const paid = annualTriangle([[40, 80, 100], [80, 160], [60]]);

test("an origin follows what is left of the paid pattern, without its falls", () => {
  expect(patternTiming(paid, [0.5])(2)).toEqual(about([2 / 3, 1 / 3]));
  expect(patternTiming(annualTriangle([[40, 120, 100], [40, 120], [60]]), [0.5])(2)).toEqual(about([1, 0]));
});

test.each([
  ["no triangle", undefined, 0],
  ["no pattern", annualTriangle([[null, 5], [3]]), 1],
  ["no row", paid, undefined],
  ["nothing left", paid, 0],
  ["a level pattern", annualTriangle([[5, 5], [3]]), 1]
])("with %s, it pays evenly over a year", (_, triangle, row) => {
  expect(patternTiming(triangle, [0.125, 0.375])(row)).toEqual(about([0.25, 0.25, 0.25, 0.25]));
});
