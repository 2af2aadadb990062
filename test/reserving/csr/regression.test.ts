import {range, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {prepareData} from "../../../components/reserving/csr/data.ts";
import {Filter} from "../../../components/reserving/csr/filter.ts";
import {GaplessLikelihood, isGapless} from "../../../components/reserving/csr/gapless-likelihood.ts";
import {Draw} from "../../../components/reserving/csr/posterior.ts";
import {settlementSpeeds} from "../../../components/reserving/csr/priors.ts";
import {Regression} from "../../../components/reserving/csr/regression.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {growingTriangles} from "../../support/triangles.ts";

const gammas = fc.double({min: -0.1, max: 0.1, noNaN: true});

function setUp(rows, gamma) {
  const {data} = prepareData(annualTriangle(rows));
  const draw = new Draw(data);
  draw.variances.set(data.ages.map((_, d) => 0.05 / (1 + d) ** 2));
  draw.speeds.set(data.origins.map((_, w) => (1 - gamma) ** w));
  const cells = data.origins.flatMap(({cells}, origin) => cells.map((cell) => ({origin, ...cell})));
  return {data, draw, cells};
}

/**
 * The model as one joint normal, conditioned on a cell at a time. Gives the log likelihood, and the posterior means and
 * covariances of the `wanted` cells' μ.
 */
function byConditioning({data, draw}, cells, wanted = []) {
  const all = [...cells, ...wanted];
  const priorCovariance = (a, b) =>
    10 +
    (a.origin === b.origin && a.origin > 0 ? 10 : 0) +
    (a.age === b.age && a.age < data.ages.length - 1 ? 10 * draw.speeds[a.origin] * draw.speeds[b.origin] : 0);
  let covariance = all.map((a) => all.map((b) => priorCovariance(a, b)));
  let means = all.map(() => -0.4);
  let logLikelihood = 0;
  for (const [k, {age, logRatio}] of cells.entries()) {
    const [row, surprise] = [covariance[k], logRatio - means[k]];
    const variance = row[k] + draw.variances[age];
    logLikelihood -= (Math.log(variance) + surprise ** 2 / variance) / 2;
    means = means.map((mean, i) => mean + (row[i] * surprise) / variance);
    covariance = covariance.map((entries, i) => entries.map((entry, j) => entry - (row[i] * row[j]) / variance));
  }
  const covariances = covariance.slice(cells.length).map((row) => row.slice(cells.length));
  return {logLikelihood, means: means.slice(cells.length), covariances};
}

/** Puts back the constant that the model leaves out: the determinant of the linear terms' prior. */
function logLikelihoodBy(Kind, {data, draw}) {
  const likelihood = new Kind(data);
  likelihood.setSpeeds(draw.speeds);
  return likelihood.fit(draw.variances) - ((data.ages.length + data.origins.length - 1) * Math.log(10)) / 2;
}

const withGaps = (rows) => rows.map((row, w) => row.map((amount, d) => (w + 2 * d === 2 ? null : amount)));

test("the likelihood with the linear terms integrated out is that of the joint normal, with or without gaps", () => {
  fc.assert(
    fc.property(growingTriangles, gammas, fc.boolean(), (rows, gamma, gaps) => {
      const model = setUp(gaps ? withGaps(rows) : rows, gamma);
      expect(isGapless(model.data)).toBe(!gaps);
      const {logLikelihood} = byConditioning(model, model.cells);
      for (const Kind of gaps ? [Regression] : [Regression, GaplessLikelihood]) {
        expect(logLikelihoodBy(Kind, model)).toBeCloseTo(logLikelihood, 6);
      }
    }),
    {numRuns: 40}
  );
});

test("the two likelihoods agree on a trapezoid too long for its determinant to fit in a number", () => {
  const rows = range(50).map((w) => range(Math.min(40, 50 - w)).map((d) => 100 + d + Math.sin(w * d)));
  const model = setUp(rows, 0.01);
  expect(logLikelihoodBy(GaplessLikelihood, model)).toBeCloseTo(logLikelihoodBy(Regression, model), 4);
});

test("the filter gives the joint normal's levels before and after a future diagonal", () => {
  fc.assert(
    fc.property(growingTriangles, gammas, (rows, gamma) => {
      const model = setUp(withGaps(rows), gamma);
      const {data, draw, cells} = model;
      const levels = data.open.map((origin) => ({origin, age: data.ages.length - 1}));
      const filter = new Filter(data);
      filter.start(draw);
      const state = [...filter.mean];
      const expectLevels = ({means, covariances}) => {
        for (const i of levels.keys()) {
          expect(state[i]).toBeCloseTo(means[i], 7);
          for (const j of range(i + 1))
            expect(filter.covariance[i * filter.size + j]).toBeCloseTo(covariances[i][j], 8);
        }
      };
      expectLevels(byConditioning(model, cells, levels));

      const diagonal = filter.diagonals[0].map((cell) => ({...cell, logRatio: -0.1 * cell.origin}));
      const surprises = diagonal.map((cell) => {
        const surprise = cell.logRatio - state[cell.levelSlot] - draw.speeds[cell.origin] * state[cell.betaSlot];
        const variance = filter.observe(cell, draw);
        for (const i of range(cell.live)) state[i] += filter.gain[i] * surprise;
        return -(Math.log(variance) + surprise ** 2 / variance) / 2;
      });
      const after = byConditioning(model, [...cells, ...diagonal], levels);
      expectLevels(after);
      expect(sum(surprises)).toBeCloseTo(after.logLikelihood - byConditioning(model, cells).logLikelihood, 5);
    }),
    {numRuns: 15}
  );
});

test("s[w] = s[w−1](1 − γ − (w − 2)δ), counting the years that a triangle skips", () => {
  const speeds = new Float64Array(3);
  settlementSpeeds(0.1, 0.01, Int32Array.of(0, 1, 3), speeds);
  expect([...speeds]).toEqual([1, 0.9, expect.closeTo(0.9 * 0.89 * 0.88, 12)]);
});
