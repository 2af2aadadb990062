import {expect, test} from "vitest";
import {capmLine, capmReturns} from "../../../components/margins/capm/return-series.ts";
import {singlePayment, valueBy, working} from "../../support/margins.ts";

const discounted = singlePayment([100], 1, 0.05);
// The errors in all lines' returns (1, -2, 1 points) are uncorrelated with the market, so the slope is exactly 0.5.
const returnSeries = [
  {market: -0.1, allLines: -0.04, line: -0.07},
  {market: 0, allLines: -0.02, line: -0.03},
  {market: 0.1, allLines: 0.06, line: 0.13}
];

test("the liability beta is minus the underwriting slope, rescaled from premium to liabilities", () => {
  const result = valueBy(capmReturns, discounted, {returnSeries, premiumToLiabilities: 0.8, marketRiskPremium: 0.05});
  expect(working(result, "Liability beta")).toBeCloseTo(-0.4, 12);
  expect(working(result, "Standard error")).toBeCloseTo(Math.sqrt(0.0006 / 0.02), 12);
  expect(result.margin).toBeCloseTo(100 / 1.03 - 100 / 1.05, 9);
});

test("a line that moves twice as far as all lines takes twice their cut", () => {
  const result = valueBy(capmLine, discounted, {returnSeries, equityBeta: 1, assetBeta: 0, marketLeverage: 4});
  expect(working(result, "Cut")).toBeCloseTo(2 * 0.25 * 0.06, 12);
});

test("warns of a slope within two standard errors of zero", () => {
  const noisy = returnSeries.map((year, k) => ({...year, allLines: [0, 0.2, 0.02][k]}));
  expect(valueBy(capmReturns, discounted, {returnSeries: noisy}).warnings).toEqual([
    expect.stringContaining("standard errors")
  ]);
});

test("asks for more years, and does not read a blank return as zero", () => {
  const gappy = returnSeries.map((year, k) => ({...year, line: k === 0 ? null : year.line}));
  expect(() => valueBy(capmLine, discounted, {returnSeries: gappy})).toThrow(/three years.*returnSeries/);
});
