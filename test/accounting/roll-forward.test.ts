import {sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {advance, rollForward} from "../../components/accounting/roll-forward.ts";
import {periodAfter, rollForwardParameters} from "../../components/accounting/roll-forward-scenario.ts";
import {rollForwardExhibits} from "../../components/exhibits/roll-forward.ts";
import {midYearFlows} from "../../components/finance/cash-flows.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {readSettings} from "../../components/settings.ts";
import {discountedLognormal} from "../support/liabilities.ts";

const opening = {payments: midYearFlows([600, 400]), curve: flatCurve(0.04), margin: 50, marginRunOff: [50, 18]};
const near = (bestEstimate, margin) => ({
  bestEstimate: expect.closeTo(bestEstimate, 9),
  margin: expect.closeTo(margin, 9)
});
const settings = (given) => readSettings(rollForwardParameters, given);

test("a year's movements agree with a calculation by hand", () => {
  const review = {payments: midYearFlows([440]), margin: 25};
  const steps = rollForward(opening, {years: 1, paid: 630, curve: flatCurve(0.06), review});
  const [old, fresh] = [1.04 ** -0.5, 1.06 ** -0.5];
  const start = 600 * old + 400 * 1.04 ** -1.5;
  expect(steps).toMatchObject({
    opening: near(start, 50),
    payments: near(-630, 0),
    experience: near(30, 0),
    // A year's interest on the opening estimate, less half a year's on what was paid at mid-year.
    unwinding: near(0.04 * start - 600 * (1.04 ** 0.5 - 1), 0),
    marginRelease: near(0, -32),
    interestRates: near(400 * (fresh - old), 18 * (fresh / old - 1)),
    interim: near(400 * fresh, (18 * fresh) / old),
    assumptions: near(40 * fresh, 25 - (18 * fresh) / old),
    closing: near(440 * fresh, 25)
  });
});

test("a curve that moves to its own forward rates is no change in interest rates", () => {
  const curve = [
    {maturity: 1, rate: 0.02},
    {maturity: 2, rate: 0.05}
  ];
  const steps = rollForward({...opening, curve}, {years: 1, paid: 600, curve: flatCurve(1.05 ** 2 / 1.02 - 1)});
  expect(steps.interestRates).toEqual(near(0, 0));
});

test("new origin periods are kept apart from changes in the estimate for the old ones", () => {
  const newer = 100 * 1.04 ** -0.5 + 500 * 1.04 ** -1.5;
  const newClaims = {paid: 250, bestEstimate: newer, margin: 27};
  const review = {payments: midYearFlows([400 + 100, 500]), margin: 45, newClaims};
  const steps = rollForward(opening, {years: 1, paid: 600, curve: opening.curve, review});
  expect(steps.newClaims).toEqual(near(250 + newer, 27));
  expect(steps.assumptions).toEqual(near(0, 0));
});

test("a quarter expects a quarter of the year's payments, and the rest at the middle of the months left", () => {
  expect(advance(opening.payments, 0.25)).toEqual({
    expectedPaid: 150,
    remaining: [
      {time: 0.375, amount: 450},
      {time: 1.25, amount: 400}
    ]
  });
});

test("without a review the closing value is the interim valuation, and a margin with no run-off follows the estimate", () => {
  const steps = rollForward(
    {...opening, curve: flatCurve(0), marginRunOff: undefined},
    {years: 1, paid: 0, curve: flatCurve(0)}
  );
  expect(steps.closing).toEqual(near(400, 20));
  expect(steps.assumptions).toEqual(near(0, 0));
});

test("an interim valuation that keeps the ultimate takes extra payments off the future ones", () => {
  const kept = (paidInPeriod) =>
    periodAfter(opening, settings({monthsElapsed: 12, paidInPeriod, discountedClosing: "interim-ultimate"}));
  expect(kept(700).review.payments).toEqual([{time: 0.5, amount: 300}]);
  expect(() => kept(1200)).toThrow("leave no future payments");
});

test("the movements always sum to the change in value, recoveries and run-off included", () => {
  const amount = fc.integer({min: -200, max: 1000});
  const flows = fc.array(amount, {maxLength: 12}).map(midYearFlows);
  const curve = fc.integer({min: -200, max: 1500}).map((points) => flatCurve(points / 1e4));
  const amounts = fc.record({bestEstimate: amount, margin: amount});
  const revalued = fc.record({newData: amounts, newRates: amounts, newAssumptions: amounts});
  const review = fc.record({
    payments: flows,
    margin: amount,
    newClaims: fc.record({paid: amount, bestEstimate: amount, margin: amount}),
    revaluations: fc.oneof(revalued, fc.constantFrom(undefined, "unknown"))
  });
  const years = fc.integer({min: 1, max: 180}).map((months) => months / 12);
  const period = fc.record({years, paid: amount, curve, review: fc.option(review, {nil: undefined})});
  fc.assert(
    fc.property(fc.record({payments: flows, curve, margin: amount}), period, (position, after) => {
      const {closing, interim: _, ...parts} = rollForward(position, after);
      for (const part of ["bestEstimate", "margin"]) {
        expect(Object.values(parts).reduce((total, step) => total + step[part], 0)).toBeCloseTo(closing[part], 7);
      }
    })
  );
});

test("the exhibit's rows foot, and its chart's bars sum to the change", () => {
  const [table, chart] = rollForwardExhibits(discountedLognormal([600, 400], 0.1, 0.04), {margin: 50}, settings({}));
  const values = table.rows.filter(({key}) => key !== "interim").map(({cells}) => cells.fairValue.value);
  expect(sum(values.slice(0, -1))).toBeCloseTo(values.at(-1), 9);
  expect(sum(chart.layers[0].points, ({x}) => x)).toBeCloseTo(values.at(-1) - values[0], 9);
});
