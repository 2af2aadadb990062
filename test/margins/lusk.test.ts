import fc from "fast-check";
import {expect, test} from "vitest";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {lusk, marginForReduction, rateForMargin} from "../../components/margins/lusk.ts";
import {discountedLognormal, lognormalLiability} from "../support/liabilities.ts";

const settings = {luskReduction: 0.015};

test("Example 1's payouts, at 6.5% less 1.5 points, are worth her 91.58 and then 65.18 a year later", () => {
  const discounted = discountedLognormal([35, 30, 15, 10, 5, 5], 0, 0.065);
  expect(discounted.bestEstimate + lusk.value(discounted, settings).margin).toBeCloseTo(91.58, 2);
  const revised = discountedLognormal([30, 35, 15, 10, 5, 5], 0, 0.065);
  expect(revised.reserves[1] + lusk.value(revised, settings).runOff[1]).toBeCloseTo(65.18, 2);
});

test("on a yield curve every spot rate is reduced", () => {
  const curve = [
    {maturity: 0.5, rate: 0.02},
    {maturity: 1.5, rate: 0.05}
  ];
  const {margin} = lusk.value(discountLiability(lognormalLiability([60, 40], 0, 1), curve), settings);
  expect(margin).toBeCloseTo(60 * (1.005 ** -0.5 - 1.02 ** -0.5) + 40 * (1.035 ** -1.5 - 1.05 ** -1.5), 10);
});

test("it warns of a negative reduced rate, and of a negative margin", () => {
  expect(lusk.value(discountedLognormal([100], 0, 0.01), settings).warnings).toEqual([
    expect.stringMatching(/rate is negative/)
  ]);
  expect(lusk.value(discountedLognormal([10, -50], 0, 0.04), settings).warnings).toEqual([
    expect.stringMatching(/margin is negative/)
  ]);
});

test("Appendix 1's conversion runs both ways", () => {
  const between = (min, max) => fc.double({min, max, noNaN: true});
  fc.assert(
    fc.property(between(0, 0.2), between(0, 0.5), between(0.5, 30), (rate, margin, years) => {
      expect(marginForReduction(rate, rate - rateForMargin(rate, margin, years), years)).toBeCloseTo(margin, 10);
    })
  );
});
