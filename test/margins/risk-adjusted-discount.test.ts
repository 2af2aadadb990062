import fc from "fast-check";
import {expect, test} from "vitest";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {rad, radWithTax, radWithTaxApart} from "../../components/margins/risk-adjusted-discount.ts";
import {risingCurve, singlePayment, valueBy, working} from "../support/margins.ts";

const example = {capitalRatio: 0.5, requiredReturn: 0.13, investmentSpread: 0.01};
const discounted = singlePayment([104], 1, 0.06);

test("the white paper's example cuts the rate by 2 points, to a fair value of 100", () => {
  const result = valueBy(rad, discounted, example);
  expect(working(result, "Cut")).toBeCloseTo(0.02, 12);
  expect(discounted.bestEstimate + result.margin).toBeCloseTo(100, 9);
});

test("at 35% tax the cut is 5.5%, or 3.8694% beside a tax liability of 1.5239%", () => {
  const apart = valueBy(radWithTaxApart, discounted, {...example, taxRate: 0.35});
  expect(working(valueBy(radWithTax, discounted, {...example, taxRate: 0.35}), "Cut")).toBeCloseTo(0.055, 12);
  expect(working(apart, "Cut")).toBeCloseTo(0.038694, 6);
  expect(working(apart, "Tax liability")).toBeCloseTo(0.015239, 6);
});

test("the capital earns the required return after tax, on either treatment", () => {
  const between = (min, max) => fc.double({min, max, noNaN: true});
  const investors = fc.record({
    capitalRatio: between(0.05, 1.5),
    requiredReturn: between(0, 0.2),
    investmentSpread: between(0, 0.03),
    taxRate: between(0, 0.5)
  });
  fc.assert(
    fc.property(investors, fc.constantFrom(radWithTax, radWithTaxApart), (settings, method) => {
      const result = valueBy(method, discounted, settings);
      const fairValue = discounted.bestEstimate + result.margin;
      const premium = fairValue * (1 + (method === radWithTax ? 0 : working(result, "Tax liability")));
      const capital = settings.capitalRatio * fairValue;
      const income = (premium + capital) * (0.06 + settings.investmentSpread) + premium - 104;
      expect(((1 - settings.taxRate) * income) / capital).toBeCloseTo(settings.requiredReturn, 9);
    })
  );
});

test("on a curve it takes the spot rate at the liability's duration", () => {
  const onCurve = discountLiability(singlePayment([100], 1.5).liability, risingCurve);
  expect(working(valueBy(rad, onCurve, example), "Cut")).toBeCloseTo(0.5 * (0.13 - 0.04) - 0.01, 12);
});
