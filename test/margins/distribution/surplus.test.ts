import {expect, test} from "vitest";
import {marginalSurplus, policyholderDeficit, tailValue} from "../../../components/margins/distribution/surplus.ts";
import {normalCdf, normalQuantile} from "../../../components/math/distributions.ts";
import {discountedLognormal} from "../../support/liabilities.ts";
import {singlePayment, valueBy, working} from "../../support/margins.ts";

const discounted = discountedLognormal([1000], 0.2, 0);
const sigma = Math.sqrt(Math.log(1.04));

test("the surplus leaves a lognormal the expected deficit allowed", () => {
  const {margin} = valueBy(policyholderDeficit, discounted, {surplusCharge: 0.1, policyholderDeficitRatio: 0.01});
  const assets = 1 + margin / 0.1 / 1000;
  const d = sigma / 2 - Math.log(assets) / sigma;
  expect(normalCdf(d) - assets * normalCdf(d - sigma)).toBeCloseTo(0.01, 4);
});

test("the white paper's footnote needs assets of 90 for its deficit of 0.10 in 1.99", () => {
  const footnote = singlePayment([100, ...Array(99).fill(1)]);
  const result = policyholderDeficit.value(footnote, {surplusCharge: 1, policyholderDeficitRatio: 0.1 / 1.99});
  expect(working(result, "Assets")).toBeCloseTo(90, 9);
  expect(result.warnings).toEqual([expect.stringContaining("only 1 of the 100")]);
});

test("the tail value at risk of a lognormal is its mean times Φ(σ - z)/(1 - p)", () => {
  const {margin} = valueBy(tailValue, discounted, {surplusCharge: 0.1, tailLevel: 0.95});
  expect(margin).toBeCloseTo(100 * (normalCdf(sigma - normalQuantile(0.95)) / 0.05 - 1), 1);
});

test("marginal surplus follows the square-root rule", () => {
  const known = singlePayment([70, 100, 130]);
  const marginAt = (portfolioCorrelation) =>
    valueBy(marginalSurplus, known, {surplusCharge: 0.1, portfolioDeviation: 0.4, portfolioCorrelation}).margin;
  expect(marginAt(0)).toBeCloseTo(0.1 * 3 * (50 - 40), 10);
  expect(marginAt(0.5)).toBeCloseTo(0.1 * 3 * (Math.sqrt(1600 + 1200 + 900) - 40), 10);
  expect(marginAt(-1)).toBeCloseTo(0.1 * 3 * (10 - 40), 10);
});
