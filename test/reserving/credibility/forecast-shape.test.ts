import {sum} from "d3";
import {expect, test} from "vitest";
import {shapeOf} from "../../../components/reserving/credibility/forecast-shape.ts";

const shape = (spreads, structure) =>
  shapeOf(
    {structure: {width: 1, skew: 0, volatility: 0, ...structure}},
    {spread: 0, bend: 0, logVariance: 0, typedTail: 0, ...spreads}
  );

test("with nothing uncertain there is one outcome", () => {
  expect(shape({})).toEqual({values: Float64Array.of(0), weights: Float64Array.of(1), mean: 0});
});

const [bentMean, bentVariance] = [(2 * Math.expm1(0.02)) / 0.2, 100 * Math.exp(0.04) * Math.expm1(0.04)];

test.each([
  ["a normal", {spread: 2}, {width: 1.5}, 0, 9],
  ["a rough normal", {spread: 2, logVariance: 0.05}, {volatility: 0.2}, 0, 4 * Math.exp(0.18)],
  ["a bent normal", {spread: 2, bend: 0.2}, {}, bentMean, bentVariance],
  ["a skewed normal", {spread: 2}, {skew: 0.2}, bentMean, bentVariance],
  ["a typed tail", {typedTail: 10}, {}, 10, 9],
  ["a typed tail and a normal", {typedTail: -10, spread: 2}, {}, -10, 13]
])("%s has the mean and the variance of its closed form", (_, spreads, structure, expected, variance) => {
  const {values, weights, mean} = shape(spreads, structure);
  expect(mean).toBeCloseTo(expected, 3);
  expect(sum(values, (value, i) => weights[i] * (value - mean) ** 2) / variance).toBeCloseTo(1, 2.5);
});
