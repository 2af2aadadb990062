import {expect, test} from "vitest";
import {UnavailableError} from "../../components/errors.ts";
import {marginFromRateCut} from "../../components/margins/adjustment.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {percentageLoadRule, rateCutRule} from "../../components/margins/rules-of-thumb.ts";
import {lognormalLiability} from "../support/liabilities.ts";
import {risingCurve, singlePayment, valueBy} from "../support/margins.ts";

test("a cut comes off each payment's own spot rate", () => {
  const discounted = discountLiability(lognormalLiability([100, 200, 300], 0, 20), risingCurve);
  const at = (cut) => 100 / (1.02 - cut) ** 0.5 + 200 / (1.03 - cut) ** 1.5 + 300 / (1.05 - cut) ** 2.5;
  expect(valueBy(rateCutRule, discounted).margin).toBeCloseTo(at(0.03) - at(0), 9);
});

test("both rules run off as the payment nears", () => {
  const discounted = singlePayment([100], 3, 0.06);
  expect(valueBy(rateCutRule, discounted).runOff[2]).toBeCloseTo(100 / 1.03 - 100 / 1.06, 9);
  expect(valueBy(percentageLoadRule, discounted).runOff[2]).toBeCloseTo(10 / 1.06, 9);
  expect(valueBy(percentageLoadRule, discounted).margin).toBeCloseTo(10 / 1.06 ** 3, 9);
});

test("a cut that leaves no usable rate, or a load on net recoveries, is unavailable", () => {
  expect(() => marginFromRateCut(singlePayment([100]), 1.2, [])).toThrow(/120 points/);
  expect(() => valueBy(percentageLoadRule, singlePayment([-100]))).toThrow(UnavailableError);
});
