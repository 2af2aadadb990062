import {deviation, mean, range} from "d3";
import {expect, test} from "vitest";
import {flatCurve} from "../../../components/finance/yield-curve.ts";
import {costOfCapitalExact as exact} from "../../../components/margins/cost-of-capital.ts";
import {tailValueAtRisk} from "../../../components/math/risk-measures.ts";
import {monteCarloError} from "../../../components/math/sample.ts";
import {credibility} from "../../../components/reserving/credibility/model.ts";
import {discountedOutcomes} from "../../../components/reserving/liability.ts";
import {madeUpLine, without} from "../../support/credibility.ts";
import {futureLines} from "../../support/credibility-futures.ts";
import {commercialAuto, gap, marginsBy} from "../../support/meyers.ts";
import {fit} from "../../support/triangles.ts";

const NO_TAIL = {tail: {factor: 1}};
const {line: book} = madeUpLine(7, {noise: 0.25});

function capitalOf(liability) {
  const outcomes = discountedOutcomes(liability, flatCurve(0));
  return tailValueAtRisk(outcomes, 0.97) - outcomes.mean;
}

test.each([
  ["its own tail", commercialAuto, {}],
  ["paid alone", without(book, "incurred"), {}],
  ["a typed tail", book, {tail: {factor: 1.15, payout: [0.5, 0.3, 0.2]}}],
  ["more origins than ages", madeUpLine(9, {ages: 4}).line, {}],
  ["selections", book, {selections: [{origin: "2007", ultimate: 14_000}], selectedReserve: 20_000}]
])("with %s, today's capital is that of the line's own simulations, and runs off", (_, line, judgment) => {
  const liability = fit(credibility, line, judgment, {simulations: 10_000});
  const [{capital, margin, monteCarloError: error}] = marginsBy(exact, [liability], {exactFutures: 100});
  expect(gap(capital[0], capitalOf(liability))).toBeLessThan(0.08);
  expect(capital).toHaveLength(liability.payments.length);
  expect(capital).toEqual(capital.toSorted((a, b) => b - a));
  expect(error / margin).toBeLessThan(0.02);
});

test.each([
  ["paid and incurred", book],
  ["paid alone", without(book, "incurred")]
])("on %s, mean capital in a future year is the mean over full refits of simulated triangles", (_, line) => {
  const liability = fit(credibility, line, NO_TAIL, {simulations: 4000});
  const [{capital}] = marginsBy(exact, [liability]);
  for (const years of [1, 3]) {
    const refitted = futureLines(line, liability.state, years, 16).map((later, seed) =>
      capitalOf(fit(credibility, later, NO_TAIL, {simulations: 1500, seed}))
    );
    expect(gap(capital[years], mean(refitted))).toBeLessThan(0.12);
  }
});

test("the reported errors of the margin and of the estimate are within a factor of 1.6 of the spread over 24 seeds", () => {
  const line = without(book, "incurred");
  const runs = range(24).map((seed) => {
    const liability = fit(credibility, line, {}, {simulations: 3000, seed});
    const outcomes = discountedOutcomes(liability, flatCurve(0));
    const [margin] = marginsBy(exact, [liability], {seed, exactFutures: 40});
    return [
      [margin.margin, margin.monteCarloError],
      [liability.unpaid, monteCarloError(outcomes, (batch) => batch.mean)]
    ];
  });
  for (const figure of [0, 1]) {
    const [spread, error] = [deviation(runs, (run) => run[figure][0]), mean(runs, (run) => run[figure][1])];
    expect(Math.abs(Math.log(spread / error))).toBeLessThan(Math.log(1.6));
  }
});
