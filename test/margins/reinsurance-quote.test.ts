import {expect, test} from "vitest";
import {reinsuranceQuote} from "../../components/margins/reinsurance-quote.ts";
import {singlePayment, valueBy} from "../support/margins.ts";

test("recovers the load from a quote built up with expenses, default and renewal rights", () => {
  const discounted = singlePayment([1050], 1, 0.05);
  const quote = (1080 * 0.98 - 30) / 0.95;
  const terms = {quotePrice: quote / 1000, quoteExpenses: 0.05, quoteDefault: 0.02, quoteRenewalRights: 0.03};
  expect(valueBy(reinsuranceQuote, discounted, terms).margin).toBeCloseTo(80, 9);
});

test("warns of a soft market's negative load", () => {
  expect(valueBy(reinsuranceQuote, singlePayment([100]), {quotePrice: 1}).warnings).toHaveLength(1);
});
