import {expect, test} from "vitest";
import {underwritingLoad, underwritingRate} from "../../../components/margins/underwriting/implied.ts";
import {singlePayment, valueBy, working} from "../../support/margins.ts";

const discounted = singlePayment([100], 2, 0.05);
const factor = (rate) => 0.6 / (1 + rate) ** 0.5 + 0.4 / (1 + rate) ** 1.5;
const pricedAt = (year, losses, rate, cut) => ({
  year,
  premium: losses * factor(rate - cut) + 30,
  expenses: 30,
  losses,
  rate
});
const history = {
  historyPayout: [0.6, 0.4],
  underwritingHistory: [
    pricedAt(2001, 80, 0.07, 0.02),
    pricedAt(2002, 120, 0.04, 0.02),
    pricedAt(2003, 90, 0.03, -0.01)
  ]
};

test("recovers the cut at which the chosen years were priced, each at its own risk-free rate", () => {
  const result = valueBy(underwritingRate, discounted, {...history, historyTo: 2002});
  expect(working(result, "Cut")).toBeCloseTo(0.02, 10);
  expect(result.margin).toBeCloseTo(100 / 1.03 ** 2 - 100 / 1.05 ** 2, 8);
});

test("a period of underpricing gives a negative cut, with a warning", () => {
  const result = valueBy(underwritingRate, discounted, {...history, historyFrom: 2003});
  expect(working(result, "Cut")).toBeCloseTo(-0.01, 10);
  expect(result.warnings).toHaveLength(1);
});

test("the load is the period's discounted profit over its discounted losses, as restated", () => {
  const {margin} = valueBy(underwritingLoad, discounted, {...history, historyTo: 2002, historyRestatement: -0.1});
  const [price, losses] = [80 * factor(0.05) + 120 * factor(0.02), 72 * factor(0.07) + 108 * factor(0.04)];
  expect(margin / discounted.bestEstimate).toBeCloseTo((price - losses) / losses, 12);
});

test("names the cause when the period is empty, a year repeats or the payout is incomplete", () => {
  const [first] = history.underwritingHistory;
  expect(() => valueBy(underwritingRate, discounted, {...history, historyFrom: 2010})).toThrow(
    /no year in the chosen period/
  );
  expect(() => valueBy(underwritingRate, discounted, {underwritingHistory: [first, first]})).toThrow(/row 2/);
  expect(() => valueBy(underwritingRate, discounted, {historyPayout: [0.5, 0.3]})).toThrow(/adds up to 80%/);
});
