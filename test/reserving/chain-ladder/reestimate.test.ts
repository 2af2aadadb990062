import {range} from "d3";
import {expect, test} from "vitest";
import {reestimateChainLadder} from "../../../components/reserving/chain-ladder/reestimate.ts";
import {about} from "../../support/figures.ts";
import {cycling, THREE_YEARS, timedRows} from "../../support/small-ladder.ts";

const LAST_CELL = [[100, 200], [100]];

/** Outcomes take their increments from `incrementsOf`. On LAST_CELL, 100 is expected, with a standard error of 20. */
function reestimated(
  incrementsOf,
  {rows = LAST_CELL, simulations = 2, matchesMoments = false, variance = 2, scale = 1} = {}
) {
  const counts = [];
  function simulate({count}, _, visit) {
    counts.push(count);
    for (const outcome of range(count)) visit(incrementsOf(outcome));
  }
  const risk = {timed: timedRows(rows, {}, simulations), linkVariance: () => variance, matchesMoments, simulate};
  const capitalOf = (forecast) => forecast.values.at(-1) - forecast.mean;
  return {counts, ...reestimateChainLadder(risk, {scaleOf: () => scale, capitalOf})};
}
const plain = (forecast) => [[...forecast.values], [...forecast.weights], forecast.mean];
const today = (reestimation, batch = 0) => plain(reestimation.batch(batch, 0, cycling(0.5)).today);
const lowOrHigh = (outcome) => [0, outcome % 2 ? 150 : 70];

test("four times the fit's simulations are run, and at least 4,000", () => {
  expect([2, 1100].flatMap((simulations) => reestimated(lowOrHigh, {simulations}).counts)).toEqual([4000, 4400]);
});

test("today's forecast is the distribution of the scaled surprises", () => {
  expect(today(reestimated(lowOrHigh, {scale: 2}))).toEqual(about([[-60, 100], [0.5, 0.5], 20]));
});

test("a model defined by its moments has them exactly", () => {
  expect(today(reestimated(lowOrHigh, {matchesMoments: true}))).toEqual(about([[-20, 20], [0.5, 0.5], 0]));
});

test("with no variance, or no scatter to stretch, the forecast is certain", () => {
  expect(today(reestimated(lowOrHigh, {variance: 0}))).toEqual(about([[0], [1], 0]));
  expect(today(reestimated(() => [0, 120], {matchesMoments: true}))).toEqual(about([[0], [1], 0]));
});

test("a batch takes the pooled shape, stretched by its own capital over the mean capital", () => {
  // The first ten batches miss by 10 and the others by 30.
  const reestimation = reestimated((outcome) => [0, 100 + (outcome % 2 ? 1 : -1) * (outcome < 2000 ? 10 : 30)]);
  expect([0, 19].map((batch) => today(reestimation, batch)[0])).toEqual(
    about([
      [-15, -5, 5, 15],
      [-45, -15, 15, 45]
    ])
  );
});

test("futures come in order of risk, each centred on its own estimate with its own standard error", () => {
  // The youngest origin reaches 1,000 or 500, which it was expected to, and then misses by 10 either way.
  const reached = (outcome) => (outcome % 4 < 2 ? 1000 : 500);
  const increments = (outcome) => [
    0,
    0,
    0,
    30,
    reached(outcome) - 200,
    reached(outcome) / 10 + (outcome % 2 ? 10 : -10)
  ];
  const {futures} = reestimated(increments, {rows: THREE_YEARS, matchesMoments: true}).batch(3, 2, cycling(0.25));
  const [small, large] = [500, 1000].map((amount) => Math.sqrt(2 * (amount + amount ** 2 / 500)));
  const stretch = Math.sqrt((small ** 2 + large ** 2) / 200);
  const scores = [-10 / small, -10 / large, 10 / large, 10 / small].map((score) => stretch * score);
  const weights = [small, large, large, small].map((error) => error / (2 * (small + large)));
  const around = (centre, error) => [[scores.map((score) => centre + error * score), weights, centre]];
  expect(Array.from(futures, (path) => path.map(plain))).toEqual(about([around(0, small), around(550, large)]));
});
