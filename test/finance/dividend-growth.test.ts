import {range, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {UnavailableError} from "../../components/errors.ts";
import {dividendGrowthReturn} from "../../components/finance/dividend-growth.ts";

test("a share at 40 that has just paid 2, growing at 5%, returns 2.10 / 40 + 5%", () => {
  expect(dividendGrowthReturn(2 / 40, 0.05)).toBeCloseTo(0.1025, 12);
});

test("the dividends, discounted one by one at the estimate, come to the price", () => {
  const percent = (min, max) => fc.integer({min, max}).map((points) => points / 100);
  fc.assert(
    fc.property(percent(1, 15), percent(0, 20), (dividend, growth) => {
      const rate = dividendGrowthReturn(dividend, growth);
      expect(sum(range(1, 3000), (year) => dividend * ((1 + growth) / (1 + rate)) ** year)).toBeCloseTo(1, 8);
    })
  );
});

test("a share with no dividend gives no estimate", () => {
  expect(() => dividendGrowthReturn(0, 0.05)).toThrow(UnavailableError);
});
