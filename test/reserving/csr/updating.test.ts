import {deviation, mean, range, sum} from "d3";
import {expect, test} from "vitest";
import {requiredCapital} from "../../../components/margins/meyers/capital-rule.ts";
import {seededRandom} from "../../../components/math/random.ts";
import {tailValueAtRisk, valueAtRisk} from "../../../components/math/risk-measures.ts";
import {sampleOf} from "../../../components/math/sample.ts";
import {prepareData} from "../../../components/reserving/csr/data.ts";
import {simulateFutures} from "../../../components/reserving/csr/futures.ts";
import {csr} from "../../../components/reserving/csr/model.ts";
import {Draw} from "../../../components/reserving/csr/posterior.ts";
import {samplePosterior} from "../../../components/reserving/csr/sampler.ts";
import {Strata} from "../../../components/reserving/csr/strata.ts";
import {Updating} from "../../../components/reserving/csr/updating.ts";
import {BATCHES} from "../../../components/reserving/reestimation.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {commercialAuto, exampleFit, gap} from "../../support/meyers.ts";
import {cycling} from "../../support/small-ladder.ts";
import {levelsAfter, NEW_DIAGONALS, posteriorOf, TWO_DRAWS, ultimatesAfter} from "../../support/small-posterior.ts";
import {fit} from "../../support/triangles.ts";

const REFIT_DRAWS = 30_000;
const TVAR = {capitalMeasure: "tvar", capitalLevel: 0.97};
const VAR = {capitalMeasure: "var", capitalLevel: 0.97};

/** Adds the first `years` diagonals to the triangle, runs the sampler afresh, and gives the expected ultimates. */
function refit({data}, diagonals, years) {
  const {paid, premium} = commercialAuto;
  const rows = paid.values.map((row) => [...row]);
  for (const year of range(years)) {
    for (const [i, {origin}] of data.diagonals[year].entries()) {
      rows[origin].push(premium[origin] * Math.exp(diagonals[year][i]));
    }
  }
  const longer = prepareData(annualTriangle(rows), premium).data;
  const {posterior} = samplePosterior(longer, {withDelta: false, seed: 7, draws: REFIT_DRAWS});
  const draw = new Draw(longer);
  return sampleOf(
    range(posterior.count).map((index) => {
      draw.load(posterior, index);
      return sum(data.open, (origin) => draw.expectedAmount(origin, 9));
    })
  );
}

test("capital in a future year is what refitting the model to that future gives", () => {
  // With 10,000 draws, one future's capital has an error of 2%, which is half of the tolerance.
  const posterior = fit(csr, commercialAuto, {}, {simulations: 60_000}).state;
  const futures = simulateFutures(posterior, range(posterior.count), 3, seededRandom(5));
  const cases = futures.flatMap(({diagonals}) => [2, 4].map((years) => ({diagonals, years, found: []})));
  const updating = new Updating(posterior, Array(9).fill(1), 0.97);
  for (const batch of range(BATCHES)) {
    updating.batch(batch, 0, seededRandom(batch));
    for (const {diagonals, years, found} of cases) {
      const forecast = updating.forecastsAfter(diagonals)[years - 1];
      found.push([forecast.mean, requiredCapital(forecast, TVAR), requiredCapital(forecast, VAR)]);
    }
  }
  const ratios = cases.map(({diagonals, years, found}) => {
    const [estimate, tvar, percentile] = range(3).map((k) => mean(found, (figures) => figures[k]));
    const refitted = refit(posterior, diagonals, years);
    const ratio = tvar / (tailValueAtRisk(refitted, 0.97) - refitted.mean);
    const standardError = Math.hypot(
      deviation(found, ([batchEstimate]) => batchEstimate) / Math.sqrt(BATCHES),
      refitted.standardDeviation / Math.sqrt(REFIT_DRAWS)
    );
    expect(Math.abs(estimate - refitted.mean)).toBeLessThan(3 * standardError);
    expect(gap(ratio, 1)).toBeLessThan(0.04);
    expect(gap(percentile, valueAtRisk(refitted, 0.97) - refitted.mean)).toBeLessThan(0.04);
    return ratio;
  });
  expect(gap(mean(ratios), 1)).toBeLessThan(0.02);
});

test("the first one-year error is the spread of the estimate over next year's diagonals", () => {
  const {state: posterior, oneYearErrors} = exampleFit(csr, commercialAuto);
  const updating = new Updating(posterior, Array(9).fill(1), 0.97);
  updating.batch(0, 0, seededRandom(1));
  const futures = simulateFutures(posterior, range(posterior.count), 4000, seededRandom(1));
  const estimates = futures.map(({diagonals}) => updating.forecastsAfter(diagonals.slice(0, 1))[0].mean);
  expect(gap(oneYearErrors[0], deviation(estimates))).toBeLessThan(0.06);
});

test("one-year errors follow each origin's own scale", () => {
  const fitted = csr.fit.definition.fit(commercialAuto, {seed: 1, simulations: 400});
  // Only the second origin is left, and its last cell arrives next year.
  const {oneYearErrors} = fitted.scaledErrors(range(10).map((row) => (row === 1 ? 3 : 0)));
  expect(oneYearErrors).toEqual(
    range(9).map((year) => expect.closeTo(year === 0 ? 3 * fitted.origins[1].standardError : 0, 3))
  );
});

/** One batch's particles are `draws`. */
function updatingOf(draws) {
  const updating = new Updating(
    posteriorOf(range(BATCHES).flatMap((batch) => (batch === 3 ? draws : draws.map(() => TWO_DRAWS[0])))),
    [2, 3],
    0.97
  );
  return {updating, ...updating.batch(3, draws.length, cycling(0.5))};
}
const estimateOf = (draw, years) => sum(ultimatesAfter(draw, years, [400, 900]));

test("a forecast weighs each particle's updated mean by its likelihood, and leaves out the true one", () => {
  const close = [TWO_DRAWS[1], {...TWO_DRAWS[1], variances: [0.3, 0.2, 0.06]}];
  const {updating, today} = updatingOf(close);
  expect([updating.draws, today.mean, today.effectiveDraws]).toEqual(
    about([2, mean(close, (draw) => estimateOf(draw, 0)), 2], 1e-4)
  );
  for (const years of [1, 2]) {
    const weights = close.map((draw) => Math.exp(levelsAfter(draw, years).logLikelihood));
    expect(updating.forecastsAfter(NEW_DIAGONALS)[years - 1]).toMatchObject(
      about(
        {
          mean: sum(close, (draw, k) => weights[k] * estimateOf(draw, years)) / sum(weights),
          effectiveDraws: sum(weights) ** 2 / sum(weights, (weight) => weight ** 2)
        },
        1e-4
      )
    );
  }
  expect(updating.forecastsAfter(NEW_DIAGONALS, 0)[0]).toMatchObject(
    about({mean: estimateOf(close[1], 1), effectiveDraws: 1}, 1e-4)
  );
  expect(updating.batch(3, 0, cycling(0.5)).today.effectiveDraws).toBe(2);
});

test("a lone particle's forecast has the strata's probabilities", () => {
  expect([...updatingOf([TWO_DRAWS[1]]).today.weights]).toEqual(about([...new Strata(0.97).probabilities]));
});

test.each([1, 3, 5, 7])(
  "%d light particles are stood for by the nearest number with 0.4 of a typical weight",
  (count) => {
    const vague = {...TWO_DRAWS[0], variances: [0.5, 0.4, 0.3]};
    const weight = Math.exp(levelsAfter(vague, 1).logLikelihood - levelsAfter(TWO_DRAWS[0], 1).logLikelihood);
    const light = (0.4 * (1 + count * weight ** 2)) / (1 + count * weight);
    const taken = Math.round((count * weight) / light);
    expect(weight).toBeLessThan(light);
    const [forecast] = updatingOf([...Array(count).fill(vague), TWO_DRAWS[0]]).updating.forecastsAfter(NEW_DIAGONALS);
    expect(forecast.mean).toEqual(
      about((estimateOf(TWO_DRAWS[0], 1) + taken * light * estimateOf(vague, 1)) / (1 + taken * light), 1e-4)
    );
  }
);

test("futures come from the batch's particles in order of risk, and each is judged by the others", () => {
  const {futures} = updatingOf(TWO_DRAWS.toReversed());
  const found = Array.from(futures, ([first]) => first.mean);
  const expected = range(2).map((k) => {
    const [{diagonals}] = simulateFutures(posteriorOf(TWO_DRAWS), [k], 1, cycling(0.5));
    return updatingOf([TWO_DRAWS[1 - k]]).updating.forecastsAfter(diagonals)[0].mean;
  });
  expect(found).toEqual(about(expected, 1e-5));
});
