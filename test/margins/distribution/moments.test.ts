import {deviation, mean, range} from "d3";
import {expect, test} from "vitest";
import {standardDeviation, variance} from "../../../components/margins/distribution/moments.ts";
import {seededRandom} from "../../../components/math/random.ts";
import {discountedLognormal} from "../../support/liabilities.ts";
import {singlePayment, valueBy} from "../../support/margins.ts";

const discounted = discountedLognormal([600, 400], 0.2, 0.04);
const share = (method, given) => valueBy(method, discounted, given).margin / discounted.bestEstimate;

test("the loads are λ·CV and λ·CV² of the best estimate", () => {
  expect(share(standardDeviation, {deviationMultiple: 0.5})).toBeCloseTo(0.1, 4);
  expect(share(variance, {varianceMultiple: 2})).toBeCloseTo(0.08, 4);
});

test("a reference amount takes the best estimate's place, and serves where that is not positive", () => {
  const recoveries = singlePayment([-30, -10, 10]);
  expect(valueBy(variance, recoveries, {varianceMultiple: 2, referenceAmount: 100}).margin).toBeCloseTo(8, 12);
  expect(() => valueBy(variance, recoveries)).toThrow(/referenceAmount/);
});

test("the Monte Carlo error matches the margin's spread over seeds", () => {
  const results = range(60).map((seed) => {
    const {normal} = seededRandom(seed);
    return valueBy(standardDeviation, singlePayment(range(2000).map(() => Math.exp(0.2 * normal()))));
  });
  const ratio = mean(results, ({monteCarloError}) => monteCarloError) / deviation(results, ({margin}) => margin);
  expect(Math.abs(ratio - 1)).toBeLessThan(0.25);
});
