import {expect, test} from "vitest";
import {seededRandom} from "../../../components/math/random.ts";
import {reestimateBootstrap} from "../../../components/reserving/bootstrap/reestimate.ts";
import {poissonFit} from "../../../components/reserving/bootstrap/residuals.ts";
import {simulateBootstrap} from "../../../components/reserving/bootstrap/simulate.ts";
import {reestimateChainLadder} from "../../../components/reserving/chain-ladder/reestimate.ts";
import {about} from "../../support/figures.ts";
import {cycling, THREE_YEARS, timedRows} from "../../support/small-ladder.ts";

test("forecasts keep the mean of the simulations, though it is not the chain ladder's", () => {
  const timed = timedRows(THREE_YEARS);
  const state = {timed, fit: {...poissonFit(timed.projection), residuals: [], dispersion: 3}};
  const {today, futures} = reestimateBootstrap(state, {
    scaleOf: () => 1,
    capitalOf: () => 1,
    random: cycling(0.5)
  }).batch(0, 1, cycling(0.5));
  expect([today.mean, [...futures][0][0].mean]).toEqual(about([-3, -3]));
});

test("a future's standard error rests on a variance of φ f (f − 1) for each unit to date", () => {
  const timed = timedRows(THREE_YEARS);
  const fitted = poissonFit(timed.projection);
  const risk = {
    timed,
    linkVariance: (_, f) => (125 / 9) * (f * f - f),
    matchesMoments: false,
    simulate: (run, random, visit) => simulateBootstrap(run, fitted, random, {visit})
  };
  const [found, expected] = [
    (options) => reestimateBootstrap({timed, fit: fitted}, options),
    (options) => reestimateChainLadder(risk, options)
  ].map((reestimate) => {
    const [[forecast]] = reestimate({scaleOf: () => 1, capitalOf: () => 1, random: seededRandom(1)}).batch(
      0,
      1,
      cycling(0.9)
    ).futures;
    return [forecast.mean, forecast.values.at(-1)];
  });
  expect(found).toEqual(about(expected));
});
