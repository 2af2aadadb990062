import {range} from "d3";
import {expect, test} from "vitest";
import {modelScore, oneYearScore} from "../../../components/valuation/backtest/forecast-scores.ts";
import {about} from "../../support/figures.ts";
import {singlePayment} from "../../support/margins.ts";

const forecast = (outcomes) => ({
  ...singlePayment(outcomes).liability,
  ultimate: 1020,
  unpaid: 20,
  standardError: 7,
  warnings: ["Thin."]
});

test("an outcome is placed among the simulations after taking off what was paid already", () => {
  expect(modelScore(forecast([10, 10, 30, 30]), 1015)).toEqual(
    about({ultimate: 1020, unpaid: 20, standardError: 7, percentile: 0.5, crps: 10 - 5, width: 20, warnings: 1})
  );
});

test("simulations within rounding of the outcome count half", () => {
  const percentileOf = (outcome) => modelScore(forecast(range(10, 50, 10)), outcome).percentile;
  expect([1020, 1020 + 1e-7, 1020 - 1e-7, 1020.001].map(percentileOf)).toEqual([0.375, 0.375, 0.375, 0.5]);
});

test("a year that was forecast with certainty is at the median if it came true, and otherwise at an end", () => {
  const scored = (result, oneYearErrors) =>
    oneYearScore({ultimate: 1000, unpaid: 100, oneYearErrors}, () => ({ultimate: 1000 + result})).percentile;
  expect([1e-7, 1, -1].map((result) => scored(result, []))).toEqual([0.5, 1, 0]);
  // A lognormal's mean is σ / 2 above its median, in normal scores.
  expect(scored(0, [100 * Math.sqrt(Math.E - 1)])).toBeCloseTo(0.691462, 5);
});

test.each([
  [{unpaid: 5}, "no one-year errors"],
  [{unpaid: 0, oneYearErrors: [1]}, "not positive"]
])("%j has no one-year score", (before, reason) => {
  expect(() => oneYearScore(before, () => before)).toThrow(reason);
});
