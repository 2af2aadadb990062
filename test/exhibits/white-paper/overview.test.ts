import {expect, test} from "vitest";
import {numbersOf, tablesOf} from "../../../components/exhibits/white-paper/forms.ts";
import {discountedFor} from "../../../components/exhibits/white-paper/liability.ts";
import {findingOf, nineMethodsChart} from "../../../components/exhibits/white-paper/overview.ts";
import {
  adoptedEstimate,
  dividendParameters,
  requiredReturnTable
} from "../../../components/exhibits/white-paper/required-return.ts";
import {whitePaperMethods} from "../../../components/margins/white-paper-methods.ts";
import {pattern} from "../../../components/reserving/pattern.ts";
import {defaultSettings} from "../../../components/settings.ts";

const settings = defaultSettings([
  ...numbersOf(whitePaperMethods),
  ...tablesOf(whitePaperMethods),
  ...dividendParameters
]);
const rates = {riskFreeRate: 0.06, riskFreeCurve: []};
const liability = (patternPayments, patternCv = 0.15) =>
  pattern.fit({name: "Claims"}, {patternPayments, patternCv, seed: 1, simulations: 2000});
const discounted = discountedFor(liability([1000]), rates);
const rowOf = ({rows}, key) => rows.find((row) => row.key === key);

test("a finding gives the span of a method's variants, and says when their inputs are made up", () => {
  // Three points off 6% for half a year is a load of 1.45%.
  expect(findingOf(discounted, "rules", settings)).toBe("Margin: 1.4% to 10.0% of the best estimate.");
  expect(findingOf(discounted, "reinsurance", settings)).toMatch(/on made-up market inputs/);
});

test("on a heavy tail, a margin that a few draws decide is named and not drawn", () => {
  const chart = nineMethodsChart(discountedFor(liability([1000], 1), rates)(), {...settings, varianceMultiple: 0.1});
  expect(chart.notes.join()).toMatch(/Not drawn.*Utility principle/);
  expect(chart.layers.flatMap(({points}) => points).map(({label}) => label)).not.toContain("Utility principle");
});

test("a line with no liability, or one of net recoveries, is refused with the reason", () => {
  const unfitted = discountedFor({unavailable: "It has no premium."}, rates);
  expect(unfitted).toThrow("It has no premium.");
  expect(findingOf(unfitted, "rules", settings)).toMatch(/no margin/);
  expect(discountedFor({...liability([1000]), payments: [{time: 0.5, amount: -5}]}, rates)).toThrow(/not positive/);
});

test("each estimate of the required return gives the margin that pays it", () => {
  const plain = {...settings, taxRate: 0, investmentSpread: 0, dividendYield: 0.05, dividendGrowth: 0.05};
  const table = requiredReturnTable(discounted(), plain);
  // With capital of half the fair value V held for a year, 1.06 V = 1.06 L + (r - 6%) V / 2.
  const share = (rate) => 1.06 / (1.06 - (rate - 0.06) / 2) - 1;
  for (const [key, rate] of Object.entries({"dividend-growth": 0.1025, capm: 0.12, "in-use": 0.13})) {
    expect(rowOf(table, key).cells.rate).toBeCloseTo(rate, 12);
    expect(rowOf(table, key).cells.share).toBeCloseTo(share(rate), 10);
  }
  expect(adoptedEstimate(plain)).toEqual({requiredReturn: 0.1025});
});

test("with no dividend the other estimates stand, and there is nothing to adopt", () => {
  const table = requiredReturnTable(discounted(), {...settings, dividendYield: 0});
  expect(table.rows.map(({remark}) => remark !== undefined)).toEqual([true, false, false]);
  expect(adoptedEstimate({...settings, dividendYield: 0})).toBeUndefined();
});
