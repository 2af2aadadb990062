import {max, mean, range, sort, sum} from "d3";
import {expect, onTestFinished, test, vi} from "vitest";
import {UnavailableError} from "../../../components/errors.ts";
import {requiredCapital} from "../../../components/margins/meyers/capital-rule.ts";
import {seededRandom} from "../../../components/math/random.ts";
import {simulateFutures} from "../../../components/reserving/csr/futures.ts";
import {csr} from "../../../components/reserving/csr/model.ts";
import {Draw, thinned} from "../../../components/reserving/csr/posterior.ts";
import {Reweighting} from "../../../components/reserving/csr/reweighting.ts";
import {batchSpan} from "../../../components/reserving/reestimation.ts";
import {about} from "../../support/figures.ts";
import {commercialAuto, exampleFit} from "../../support/meyers.ts";
import {cycling} from "../../support/small-ladder.ts";
import {posteriorOf, TWO_DRAWS} from "../../support/small-posterior.ts";

/** The column's calculation with no short cut: every draw is weighed by every cell so far. */
function byDefinition(posterior, diagonals, years) {
  const draws = range(posterior.count).map((index) => {
    const draw = new Draw(posterior.data).load(posterior, index);
    const logLikelihood = sum(range(years), (year) =>
      sum(posterior.data.diagonals[year], ({origin, age}, i) => {
        const variance = draw.variances[age];
        return -(Math.log(variance) + (diagonals[year][i] - draw.logMean(origin, age)) ** 2 / variance) / 2;
      })
    );
    return {logLikelihood, ultimate: draw.expectedUltimate()};
  });
  const highest = max(draws, ({logLikelihood}) => logLikelihood);
  const total = sum(draws, ({logLikelihood}) => Math.exp(logLikelihood - highest));
  const weightOf = ({logLikelihood}) => Math.exp(logLikelihood - highest) / total;
  const estimate = sum(draws, (draw) => weightOf(draw) * draw.ultimate);
  let left = 0.03;
  const tail = sum(
    sort(draws, ({ultimate}) => -ultimate),
    (draw) => {
      const share = Math.min(left, weightOf(draw));
      left -= share;
      return share * draw.ultimate;
    }
  );
  return {estimate, capital: tail / 0.03 - estimate, effectiveDraws: 1 / sum(draws, (draw) => weightOf(draw) ** 2)};
}

test("the fast weights give the estimate, capital and effective draws of the plain definition", () => {
  const posterior = thinned(exampleFit(csr, commercialAuto).state, 2000);
  const futures = simulateFutures(posterior, range(...batchSpan(3, 2000)), 11, seededRandom(1));
  const followed = new Reweighting(posterior).batch(3, 11, seededRandom(1)).futures;
  for (const k of range(11)) {
    const path = followed.next().value;
    for (const years of [1, 2, 9]) {
      const forecast = path[years - 1];
      const {estimate, capital, effectiveDraws} = byDefinition(posterior, futures[k].diagonals, years);
      expect(forecast.mean).toBeCloseTo(estimate, 0);
      expect(Math.abs(requiredCapital(forecast, {capitalMeasure: "tvar", capitalLevel: 0.97}) - capital)).toBeLessThan(
        1
      );
      expect(forecast.effectiveDraws).toBeCloseTo(effectiveDraws, 1);
    }
  }
});

test("where WebAssembly is switched off, the method says so", () => {
  const posterior = thinned(exampleFit(csr, commercialAuto).state, 100);
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  expect(() => new Reweighting(posterior)).toThrow(UnavailableError);
});

test("today's forecast is the scaled expected ultimates in order, and a batch's is its own share of them", () => {
  const ultimates = [1300 * Math.exp(0.005), 1300 * Math.exp(0.105)];
  const draws = range(40).map((k) => ({...TWO_DRAWS[0], levels: Array(3).fill(k === 2 ? 0.1 : 0)}));
  const reweighting = new Reweighting(posteriorOf(draws), [2, 3]);
  const {values, weights, ...rest} = reweighting.batch(1, 0, cycling(0.5)).today;
  expect([[...values], [...weights], rest]).toEqual(
    about([ultimates, [0.5, 0.5], {mean: mean(ultimates), effectiveDraws: 2}])
  );
  expect(reweighting.today).toMatchObject(about({mean: (39 * ultimates[0] + ultimates[1]) / 40, effectiveDraws: 40}));
});

test("a draw with under a ten-millionth of the true one's likelihood is dropped, whichever lane the future takes", () => {
  // Against the first draw's own means, a gap of g in the second origin's level costs 50 g²: 15.7 and 16.8.
  const draws = [0, 0.56, -0.58].map((gap) => ({...TWO_DRAWS[0], levels: [0, 0.1 + gap, 0.2]}));
  const posterior = posteriorOf(draws);
  const futures = simulateFutures(posterior, [0, 2, 0], 9, cycling(0.5));
  const weights = Array.from(new Reweighting(posterior).followEach(futures), ([first]) => [...first.weights]);
  const odds = Math.exp(-50 * 0.56 ** 2);
  const kept = [1 / (1 + odds), odds / (1 + odds)];
  expect(weights).toEqual(about([kept, kept, kept, [1], [1], [1], kept, kept, kept], 1e-4));
});
