import {expect, test} from "vitest";
import {exponentialFit} from "../../../components/reserving/chain-ladder/exponential-fit.ts";
import {about} from "../../support/figures.ts";

const curveThrough = (...ys) => exponentialFit(ys.map((y, x) => ({x, y})));

test("the curve is the least-squares line through the logarithms", () => {
  const {slope, rSquared, at} = curveThrough(...[1, 5, 5].map(Math.exp));
  expect([slope, rSquared, Math.log(at(4))]).toEqual(about([2, 0.75, 11 / 3 + 6]));
});

test("it needs two points above zero, and explains nothing of level ones", () => {
  expect(curveThrough(0, 2, -1)).toBeUndefined();
  expect(curveThrough(0, 2, 4).at(3)).toEqual(about(8));
  expect(curveThrough(3, 3)).toMatchObject({slope: 0, rSquared: 0});
});
