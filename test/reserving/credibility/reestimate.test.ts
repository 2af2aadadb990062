import {deviation, mean, range, sum} from "d3";
import {describe, expect, test} from "vitest";
import {flatCurve} from "../../../components/finance/yield-curve.ts";
import {costOfCapitalExact as exact} from "../../../components/margins/cost-of-capital.ts";
import {normalQuantile} from "../../../components/math/distributions.ts";
import {varianceAlong} from "../../../components/math/multivariate-normal.ts";
import {tailValueAtRisk} from "../../../components/math/risk-measures.ts";
import {monteCarloError} from "../../../components/math/sample.ts";
import {shapeOf} from "../../../components/reserving/credibility/forecast-shape.ts";
import {credibility} from "../../../components/reserving/credibility/model.ts";
import {priorFor} from "../../../components/reserving/credibility/prior.ts";
import {reestimate} from "../../../components/reserving/credibility/reestimate.ts";
import {sensitivityOf, spreadAfter} from "../../../components/reserving/credibility/run-off.ts";
import {discountedOutcomes} from "../../../components/reserving/liability.ts";
import {madeUpLine, without} from "../../support/credibility.ts";
import {smallFit} from "../../support/credibility-design.ts";
import {futureLines} from "../../support/credibility-futures.ts";
import {about} from "../../support/figures.ts";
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

describe("a future with given random numbers", () => {
  const prior = priorFor(true);
  const spreadOf = ({values, weights, mean}) => Math.sqrt(sum(values, (value, i) => weights[i] * (value - mean) ** 2));
  const random = {uniform: () => 0.3, normal: () => 1.5};
  const follow = (fitted, more, capitalOf = spreadOf) =>
    reestimate(
      {
        ...{...fitted, posterior: prior, total: {gain: 1.2, bend: 0.1}},
        batchTotals: range(20).map((batch) => ({gain: batch === 1 ? 2 : 1, bend: 0, slope: 3})),
        ...more
      },
      {scaleOf: (label) => (label === "2004" ? 2 : 1), capitalOf}
    );

  test.each([
    ["learns of θ in step with its cells", 0.25, 0.25],
    ["learns nothing where the data have taught nothing, and is normal with no skew", 1.5, 0]
  ])("%s", (_, doubt, skew) => {
    const fitted = smallFit({closing: true, structure: {skew}});
    const {design} = fitted;
    const years = design.patterns.gap.length - 1;
    const posterior = {mean: prior.mean, covariance: prior.covariance.map((row) => row.map((entry) => doubt * entry))};
    const draws = range(20).map((batch) => prior.mean.with(0, prior.mean[0] + batch / 50));
    const origins = [10, 20, 30, 40].map((slope) => ({slope, payments: range(years)}));
    const {today, batch} = follow(fitted, {posterior, draws, origins});

    const after = (date) => spreadAfter(design, date, [10, 20, 30, 80]);
    const exactly = (date) => sensitivityOf(after(date), posterior);
    const [second, fourth] = [2, 4].map(exactly);
    const third = {
      slopes: second.slopes.map((slope, i) => (slope + fourth.slopes[i]) / 2),
      lift: (second.lift + fourth.lift) / 2
    };
    const dated = [exactly(0), exactly(1), second, third].map(({slopes, lift}, date) => {
      const now = varianceAlong(posterior, slopes);
      const left = now / (1 + Math.max(0, 1 - doubt) * 0.4 * date);
      const [own, first] = [date, 0].map((each) => after(each)(prior.mean));
      const spread = 1.2 * own * Math.exp(lift + (now - left) / 2);
      const byBatch = range(20).map((k) => Math.exp((slopes[0] * k) / 50));
      const learnt = [0.15, 0.65].map((level) => Math.exp(Math.sqrt(now - left) * normalQuantile(level)));
      return {
        error: spreadOf(shapeOf(design, {spread, bend: (0.1 * own) / first, logVariance: left, typedTail: 0})),
        scale: (2 / 1.05) * (byBatch[1] / mean(byBatch)) * (learnt[1] / mean(learnt))
      };
    });
    const news = skew === 0 ? 1.5 : (Math.exp(0.375 - 1 / 32) - 1) / Math.sqrt(Math.exp(1 / 16) - 1);
    const steps = [1, 2, 3].map(
      (date) => news * dated[date].scale * Math.sqrt(dated[date - 1].error ** 2 - dated[date].error ** 2)
    );

    const drawn = batch(1, 2, random);
    const futures = Array.from(drawn.futures, (future) =>
      future.map((forecast) => [forecast.mean, spreadOf(forecast)])
    );
    expect([spreadOf(today), spreadOf(drawn.today)]).toEqual(
      about([dated[0].error, dated[0].scale * dated[0].error], 1e-6)
    );
    expect(futures.map(({length}) => length)).toEqual([years - 1, years - 1]);
    expect(futures[1].slice(0, 3)).toEqual(
      about(
        [1, 2, 3].map((date) => [sum(steps.slice(0, date)), dated[date].scale * dated[date].error]),
        1e-6
      )
    );
  });

  test("with only a typed tail to pay has its CV of 0.3, for as long as some is left", () => {
    const origins = [0, 0, 0, 1].map((part) => ({
      slope: 0,
      payments: range(4),
      tailPayments: [20 * part, 30 * part, 0, 0]
    }));
    const {today, futures} = follow(smallFit({tail: {factor: 1.1}}), {origins}, () => 0).batch(1, 1, random);
    expect([today, ...[...futures][0]].map((forecast) => Math.round(10 * spreadOf(forecast)))).toEqual([300, 180]);
  });
});
