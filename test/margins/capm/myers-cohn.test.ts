import {expect, test} from "vitest";
import {capm} from "../../../components/margins/capm/balance-sheet.ts";
import {myersCohn} from "../../../components/margins/capm/myers-cohn.ts";
import {singlePayment, valueBy, working} from "../../support/margins.ts";

const discounted = singlePayment([100], 3, 0.06);

test("without tax it is the CAPM margin", () => {
  expect(valueBy(myersCohn, discounted, {taxRate: 0}).margin).toBeCloseTo(valueBy(capm, discounted).margin, 10);
});

test("the premium is the present value of the losses and of both taxes, year by year", () => {
  const result = valueBy(myersCohn, discounted, {
    taxRate: 0.35,
    capitalRatio: 0.6,
    assetBeta: 0,
    marketRiskPremium: 0.04
  });
  const premium = discounted.bestEstimate + result.margin;
  const losses = 100 / 1.04 ** 3;
  const underwritingTax = 0.35 * (premium / 1.06 ** 3 - losses);
  const investmentTax = 0.35 * 1.6 * premium * 0.06 * (1 / 1.06 + 1 / 1.06 ** 2 + 1 / 1.06 ** 3);
  expect(premium).toBeCloseTo(losses + underwritingTax + investmentTax, 9);
  expect(working(result, "Tax on underwriting")).toBeCloseTo(underwritingTax, 9);
  expect(working(result, "Tax on investment")).toBeCloseTo(investmentTax, 9);
});

test("is unavailable where tax on the capital outruns the premium", () => {
  expect(() => valueBy(myersCohn, discounted, {taxRate: 0.6, capitalRatio: 8})).toThrow(/Lower capitalRatio/);
});
