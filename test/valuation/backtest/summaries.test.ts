import {expect, test} from "vitest";
import {
  accuracyOf,
  calibrationOf,
  coverOf,
  fallsShort,
  isRejected
} from "../../../components/valuation/backtest/summaries.ts";
import {about} from "../../support/figures.ts";

test("the central interval includes its ends, and an exceedance lies beyond 99.5%", () => {
  expect(calibrationOf([0.04, 0.05, 0.95, 0.995, 0.996])).toEqual(
    about({fitted: 5, distance: 0.55, critical: 1.358 / Math.sqrt(5), exceedances: 1, inside: 0.4})
  );
  expect(calibrationOf([])).toEqual({fitted: 0, exceedances: 0});
});

test("a model is rejected only beyond the critical distance", () => {
  expect([{distance: 0.2, critical: 0.1}, {distance: 0.1, critical: 0.1}, {}].map(isRejected)).toEqual([
    true,
    false,
    false
  ]);
});

test("each trial's ratios have their own premium as a floor, and leave out what has no ratio", () => {
  const scores = {own: {percentile: 0.5, crps: 0, width: 6}, csr: {percentile: 0.5, crps: 2, width: 2}};
  const rows = [
    {premium: -1e6, sixYearPremium: 2e6, models: scores, sixYears: scores},
    {models: {own: scores.own}},
    {models: {csr: scores.csr}}
  ];
  expect(accuracyOf(rows, "full", "own")).toMatchObject(about({fitted: 2, score: 1 / 3, width: 7 / 3}));
  expect(accuracyOf(rows, "six-years", "own")).toMatchObject(about({fitted: 1, score: 0.5, width: 2}));
  expect(accuracyOf([{models: scores}], "full", "own")).toMatchObject({score: undefined, width: about(3)});
});

test("an outcome met exactly is covered, and only a positive best estimate has a share", () => {
  const row = (bestEstimate, discountedOutcome) => ({
    discountedOutcome,
    margins: {"a/b": {bestEstimate, margin: 10, confidenceLevel: 0.8}}
  });
  expect(coverOf([row(100, 110), row(0, 11), row(50), {discountedOutcome: 1}], "a", "b")).toEqual(
    about({fitted: 2, share: 0.1, stated: 0.8, covered: 0.5, standardError: Math.sqrt(0.32) / 2})
  );
  expect(coverOf([], "a", "b")).toEqual({fitted: 0});
  expect([{}, ...[0.63, 0.64].map((covered) => ({stated: 0.8, covered, standardError: 0.1}))].map(fallsShort)).toEqual([
    false,
    true,
    false
  ]);
});
