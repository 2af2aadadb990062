import fc from "fast-check";
import {expect, test} from "vitest";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {irr} from "../../components/margins/irr.ts";
import {rad, radWithTax} from "../../components/margins/risk-adjusted-discount.ts";
import {discountedLognormal, lognormalLiability} from "../support/liabilities.ts";
import {risingCurve, singlePayment, valueBy, working} from "../support/margins.ts";

const between = (min, max) => fc.double({min, max, noNaN: true});
const investors = fc.record({
  capitalRatio: between(0.05, 1.5),
  requiredReturn: between(0.02, 0.2),
  investmentSpread: between(0, 0.03),
  taxRate: between(0, 0.4)
});
const capitalRules = fc.constantFrom("fair-value", "best-estimate", "undiscounted");

test("the investors earn the required return when the run-off is replayed forwards in cash", () => {
  const amounts = [500, 300, 150, 50];
  const discounted = discountedLognormal(amounts, 0, 0.04);
  fc.assert(
    fc.property(investors, capitalRules, (settings, capitalRule) => {
      const {capital, runOff} = valueBy(irr, discounted, {...settings, capitalRule});
      const growth = 1.04 + settings.investmentSpread;
      const held = (year) => (discounted.reserves[year] ?? 0) + (runOff[year] ?? 0);
      let presentValue = -capital[0];
      amounts.forEach((paid, year) => {
        const assets = (held(year) + capital[year]) * growth - paid * Math.sqrt(growth);
        const tax = settings.taxRate * (assets - held(year + 1) - capital[year]);
        const dividend = assets - tax - held(year + 1) - (capital[year + 1] ?? 0);
        presentValue += dividend / (1 + settings.requiredReturn) ** (year + 1);
      });
      expect(presentValue).toBeCloseTo(0, 8);
    })
  );
});

test("reports the required return as its internal rate on a yield curve, with late recoveries", () => {
  const discounted = discountLiability(lognormalLiability([500, 300, 150, -50], 0, 20), risingCurve);
  fc.assert(
    fc.property(investors, capitalRules, (settings, capitalRule) => {
      const result = valueBy(irr, discounted, {...settings, capitalRule});
      expect(working(result, "Internal rate")).toBeCloseTo(settings.requiredReturn, 9);
      expect(result.capital.at(-1)).toBe(0);
    })
  );
});

test("agrees with the risk-adjusted discount for one period, with tax and without", () => {
  const discounted = singlePayment([104], 1, 0.06);
  fc.assert(
    fc.property(investors, ({taxRate, ...untaxed}) => {
      const taxed = {...untaxed, taxRate};
      expect(valueBy(irr, discounted, taxed).margin).toBeCloseTo(valueBy(radWithTax, discounted, taxed).margin, 9);
      expect(valueBy(irr, discounted, {...untaxed, taxRate: 0}).margin).toBeCloseTo(
        valueBy(rad, discounted, untaxed).margin,
        9
      );
    })
  );
});

test("holds capital on the measure that the rule names", () => {
  const discounted = singlePayment([104], 1, 0.06);
  const capitalBy = (capitalRule) =>
    valueBy(irr, discounted, {capitalRule, requiredReturn: 0.13, taxRate: 0}).capital[0];
  expect(capitalBy("fair-value")).toBeCloseTo(50, 9);
  expect(capitalBy("best-estimate")).toBeCloseTo(52 / 1.06, 9);
  expect(capitalBy("undiscounted")).toBeCloseTo(52, 9);
});

test("with no capital and no spread there is no margin on any curve", () => {
  const discounted = discountLiability(lognormalLiability([500, 300, 150], 0, 20), risingCurve);
  expect(valueBy(irr, discounted, {capitalRatio: 0, investmentSpread: 0}).margin).toBeCloseTo(0, 9);
});

test("is unavailable where the return on capital outruns the premium", () => {
  expect(() => valueBy(irr, singlePayment([100]), {capitalRatio: 8, requiredReturn: 0.5})).toThrow(
    /Lower capitalRatio/
  );
});
