import {pairs, range} from "d3";
import {describe, expect, test} from "vitest";
import {isUnavailable, orUnavailable} from "../../components/errors.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {illustrativeInUse} from "../../components/margins/illustrative.ts";
import {reinsuranceQuote} from "../../components/margins/reinsurance-quote.ts";
import {whitePaperMethods} from "../../components/margins/white-paper-methods.ts";
import {readSettings} from "../../components/settings.ts";
import {lognormalLiability} from "../support/liabilities.ts";
import {risingCurve, singlePayment, valueBy} from "../support/margins.ts";

const amounts = [400, 300, 200, 100];
const liabilityOf = (payments, cv = 0.2) => lognormalLiability(payments, cv, 4000);
const discounted = discountLiability(liabilityOf(amounts), risingCurve);
const inThousandths = discountLiability(liabilityOf(amounts.map((amount) => 1000 * amount)), risingCurve);
const awkward = {
  "no payments": discountLiability(liabilityOf([]), flatCurve(0.04)),
  "nothing to pay": discountLiability(liabilityOf([0, 0]), flatCurve(0.04)),
  "net recoveries": discountLiability(liabilityOf([-100, 20]), flatCurve(0.04)),
  "late recoveries": discountLiability(liabilityOf([100, 50, -20]), flatCurve(0.04)),
  "a sure payment": singlePayment([100]),
  "a negative rate": discountLiability(liabilityOf(amounts), flatCurve(-0.05))
};

describe.each(whitePaperMethods)("$id", (method) => {
  test("gives 0.5% to 15% of the best estimate by default, in any unit of money, without warning", () => {
    const {margin, runOff = [margin], warnings = []} = valueBy(method, discounted);
    expect(margin / discounted.bestEstimate).toBeGreaterThan(0.005);
    expect(margin / discounted.bestEstimate).toBeLessThan(0.15);
    expect(valueBy(method, inThousandths).margin / margin).toBeCloseTo(1000, 6);
    expect(runOff[0]).toBeCloseTo(margin, 9);
    expect(warnings).toEqual([]);
  });

  test("moves one way with its calibration parameter, from no margin to over 40%", () => {
    const {min, max} = method.parameters.find(({key}) => key === method.calibrationParameter);
    const shares = range(11).map(
      (step) =>
        valueBy(method, discounted, {[method.calibrationParameter]: min + ((max - min) * step) / 10}).margin /
        discounted.bestEstimate
    );
    expect(new Set(pairs(shares, (before, after) => Math.sign(after - before))).size).toBe(1);
    expect(Math.min(...shares)).toBeLessThan(1e-12);
    expect(Math.max(...shares)).toBeGreaterThan(0.4);
  });

  test("gives finite figures or a reason on awkward liabilities", () => {
    for (const [name, discountedAwkward] of Object.entries(awkward)) {
      const result = orUnavailable(() => valueBy(method, discountedAwkward));
      if (isUnavailable(result)) continue;
      const {margin, monteCarloError = 0, runOff = [], workings} = result;
      const figures = [margin, monteCarloError, ...runOff, ...workings.flatMap(({value}) => value)];
      expect(figures.every(Number.isFinite), name).toBe(true);
    }
  });
});

test("a market input counts as illustrative until it is changed", () => {
  const settings = readSettings(reinsuranceQuote.parameters, {quotePrice: 1.2, quoteDefault: 0});
  expect(illustrativeInUse(reinsuranceQuote.parameters, settings).map(({key}) => key)).toEqual(["quoteExpenses"]);
});
