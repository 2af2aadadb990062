import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {discountedTogether} from "../../components/margins/together/discounted-together.ts";
import {equalCorrelations} from "../../components/math/correlation.ts";
import {copulaRanks} from "../../components/reserving/combine.ts";
import {discountedOutcomes} from "../../components/reserving/liability.ts";
import {lognormalLiability} from "../support/liabilities.ts";

const lines = [
  lognormalLiability([60, 40], 0.05),
  lognormalLiability([100, 50, 50], 0.05),
  lognormalLiability([80], 0.05)
];
const totals = (liability) => discountedOutcomes(liability, flatCurve(0));

function together(parts, correlations, rates = parts.map(() => 0)) {
  const matrix = typeof correlations === "number" ? equalCorrelations(parts.length, correlations) : correlations;
  const bases = parts.map((part, k) => discountLiability(part, flatCurve(rates[k])));
  return discountedTogether(bases, copulaRanks(parts, matrix, 1), matrix);
}

test.each([-0.5, 0, 0.5, 1])(
  "at a correlation of %d, the variance of the sum is that of nearly normal lines",
  (correlation) => {
    const {liability, outcomes} = together(lines, correlation);
    const expected = Math.sqrt(25 + 100 + 16 + 2 * correlation * (50 + 20 + 40));
    expect(outcomes.standardDeviation / expected).toBeCloseTo(1, 1.6);
    expect(liability.standardError).toBeCloseTo(expected, 10);
  }
);

test("each pair of a matrix has its own correlation", () => {
  const matrix = [
    [1, 0.8, -0.3],
    [0.8, 1, 0.1],
    [-0.3, 0.1, 1]
  ];
  const expected = Math.sqrt(141 + 2 * (0.8 * 50 - 0.3 * 20 + 0.1 * 40));
  expect(together(lines, matrix).outcomes.standardDeviation / expected).toBeCloseTo(1, 1.6);
});

test("payments add up by time, and the simulated payments are those of the outcomes", () => {
  const {liability, outcomes} = together(lines.slice(0, 2), 0.3);
  expect(liability.payments.map(({amount}) => amount)).toEqual([160, 90, 50]);
  expect(outcomes.mean).toBeCloseTo(totals(lines[0]).mean + totals(lines[1]).mean, 8);
  expect(totals(liability).draws.every((draw, i) => Math.abs(draw - outcomes.draws[i]) < 1e-9)).toBe(true);
});

test("each line is discounted on its own curve, and the blend of the curves gives the same best estimate", () => {
  const {bestEstimate, curve, liability} = together([lines[0], lines[2]], 0, [0.02, 0.1]);
  expect(bestEstimate).toBeCloseTo(60 / 1.02 ** 0.5 + 40 / 1.02 ** 1.5 + 80 / 1.1 ** 0.5, 9);
  expect(discountLiability(liability, curve).bestEstimate).toBeCloseTo(bestEstimate, 9);
});

test("two copies of one line are independent at a correlation of zero", () => {
  expect(together([lines[0], lines[0]], 0).outcomes.standardDeviation / (5 * Math.SQRT2)).toBeCloseTo(1, 1.6);
});

test("one-year errors combine year by year, over the longer run-off", () => {
  const withErrors = [[3, 1], [4]].map((oneYearErrors, k) => ({...lines[k], oneYearErrors}));
  expect(together(withErrors, 0).liability.oneYearErrors).toEqual([5, 1]);
});

test.each([
  ["errors", {standardError: 2}],
  ["unpaid amounts, at equal errors", {unpaid: 9}]
])("lines with different %s keep their ranks in whichever order they are given", (_, more) => {
  const small = {standardError: 1, unpaid: 5, payments: [{}], simulations: Array(12)};
  const ranksOf = (...parts) => copulaRanks(parts, equalCorrelations(2, 0), 1);
  const [first, second] = ranksOf(small, {...small, ...more});
  expect(ranksOf({...small, ...more}, small)).toEqual([second, first]);
  expect([...first].sort((a, b) => a - b)).toEqual([...Array(12).keys()]);
  expect(first).not.toEqual(second);
});
