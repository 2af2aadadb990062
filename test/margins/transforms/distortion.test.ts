import {range} from "d3";
import {expect, test} from "vitest";
import {proportionalHazard, wang} from "../../../components/margins/transforms/distortion.ts";
import {discountedLognormal} from "../../support/liabilities.ts";
import {singlePayment, valueBy} from "../../support/margins.ts";

test.each([
  [0.1, 0.4],
  [0.3, 0.4],
  [0.2, 1]
])("Wang's transform of a lognormal with CV %f and λ = %f multiplies the mean by exp(λσ)", (cv, wangLambda) => {
  const discounted = discountedLognormal([600, 400], cv, 0.04);
  const exact = discounted.bestEstimate * Math.expm1(wangLambda * Math.sqrt(Math.log1p(cv ** 2)));
  expect(Math.abs(valueBy(wang, discounted, {wangLambda}).margin / exact - 1)).toBeLessThan(0.001);
});

test("the proportional hazard transform of a uniform on (0, 1) has the mean 1/(1 + r)", () => {
  const uniform = singlePayment(range(10_000).map((k) => (k + 0.5) / 10_000));
  expect(valueBy(proportionalHazard, uniform, {hazardExponent: 0.6}).margin).toBeCloseTo(1 / 1.6 - 0.5, 6);
});

test("a one-in-four loss of 100 is priced at 100·√¼, with a warning that one draw carries the weight", () => {
  const {margin, warnings} = valueBy(proportionalHazard, singlePayment([0, 100, 0, 0]), {hazardExponent: 0.5});
  expect(margin).toBeCloseTo(50 - 25, 12);
  expect(warnings).toEqual([expect.stringContaining("50.0% of the weight")]);
});

test("the margin is measured from the sample's own mean, so that its sampling error cancels", () => {
  const discounted = singlePayment([80, 90, 130]);
  expect(valueBy(wang, {...discounted, bestEstimate: 97}, {wangLambda: 0}).margin).toBeCloseTo(0, 9);
});
