import {cumsum, range} from "d3";
import {expect, test} from "vitest";
import {laplace} from "../../../components/math/laplace.ts";
import {seededRandom} from "../../../components/math/random.ts";
import {studentProposal} from "../../../components/math/student-proposal.ts";
import {explore} from "../../../components/reserving/credibility/explore.ts";
import {ontoRidge, widenAlongRidge} from "../../../components/reserving/credibility/ridge.ts";
import {samplePosterior} from "../../../components/reserving/credibility/sampler.ts";
import {AT, varianceCount} from "../../../components/reserving/credibility/variances.ts";

// The two entries under test are those whose moves are bent.
const [X, Y] = [AT.lossRatio, AT.cycle];
const zeros = Array(varianceCount(false)).fill(0);
const standard = {mean: zeros.with(Y, 1), covariance: zeros.map((_, i) => zeros.with(i, i === Y ? 4 : 1))};

test("Laplace's approximation of a normal is that normal", () => {
  const {mean, covariance} = laplace(([x, y]) => -(2 * (x - 1) ** 2 + 2 * (x - 1) * (y + 2) + 3 * (y + 2) ** 2) / 2, 2);
  for (const [i, value] of [1, -2].entries()) expect(mean[i]).toBeCloseTo(value, 6);
  for (const [i, value] of [0.6, -0.2, -0.2, 0.4].entries()) expect(covariance.flat()[i]).toBeCloseTo(value, 6);
});

test("the chains find a skewed posterior whose moments are known", () => {
  // The first is a standard normal tilted by 2 Φ(4x), a skew normal. The second has one observation of 3 ± 1.
  const delta = 4 / Math.sqrt(17);
  const tilt = (x) => -Math.log1p(Math.exp(-1.5976 * 4 * x * (1 + 0.04417 * 16 * x * x)));
  const regression = {fit: (theta) => tilt(theta[X]) - (theta[Y] - 3) ** 2 / 2};
  const {convergence, converged} = samplePosterior(regression, standard, {seed: 1, effectiveDraws: 3000});
  expect(converged).toBe(true);
  const expected = [
    [X, delta * Math.sqrt(2 / Math.PI), Math.sqrt(1 - (2 * delta ** 2) / Math.PI)],
    [Y, 2.6, Math.sqrt(0.8)]
  ];
  for (const [i, mean, spread] of expected) {
    expect(Math.abs(convergence[i].mean - mean)).toBeLessThan((3.5 * spread) / Math.sqrt(3000));
    expect(Math.abs(convergence[i].standardDeviation / spread - 1)).toBeLessThan(0.05);
  }
});

test("a likelihood that is nowhere finite is refused with a reason", () => {
  expect(() => samplePosterior({fit: () => Number.NaN}, standard, {seed: 1, effectiveDraws: 30})).toThrow(
    /finds no variances/
  );
});

test("the chains run from three times the draws wanted, a multiple at a time, until every parameter has them", () => {
  const shares = [];
  const sampling = {seed: 1, effectiveDraws: 40, progress: (share) => shares.push(share)};
  const {draws, convergence, converged} = samplePosterior({fit: () => 0}, standard, sampling);
  expect(shares).toEqual(shares.map((_, look) => 1 - 2 / (3 + look)));
  expect([draws.length, converged]).toEqual([40 * (2 + shares.length), true]);
  expect(convergence.filter(({effectiveDraws, rHat}) => effectiveDraws < 40 || rHat > 1.1)).toEqual([]);
});

test("chains that stick start again at 8 and 16 times the draws wanted, and give up at 60", () => {
  const multiples = [];
  const progress = (share) => multiples.push(Math.round(2 / (1 - share)));
  // A likelihood this jagged holds each chain at the best point that it has met.
  const fit = ([x]) => (Math.abs(x) < 0.1 ? 0 : 300 * Math.sin(1e6 * x));
  const {draws, converged} = samplePosterior({fit}, standard, {seed: 1, effectiveDraws: 60, progress});
  expect(multiples).toEqual([...range(3, 9), ...range(11, 17), ...range(19, 61)]);
  expect([draws.length, converged]).toEqual([44 * 60, false]);
});

test("a chain starts from a pilot point drawn by weight, and takes Metropolis moves of which every third is short", () => {
  const regression = {fit: (theta) => -((theta[Y] - 3) ** 2) / 2};
  const {draws} = samplePosterior(regression, standard, {seed: 5, effectiveDraws: 100});
  const {logDensity, toTheta, pilot, fitted} = explore(
    regression,
    standard,
    150,
    seededRandom(5, "credibility", "pilot"),
    ontoRidge
  );
  const proposal = studentProposal(widenAlongRidge(fitted, toTheta));
  const weightAt = (point) => Math.exp(logDensity(point) - proposal.logDensity(point));
  const random = seededRandom(5, "credibility", "chain", 0);
  const chosen = random.uniform();
  let point = pilot.points[cumsum(pilot.weights).findIndex((reached) => reached > chosen)];
  const expected = range(30).map((move) => {
    const next = proposal.step(point, [0, 0, 0.6][move % 3], random);
    if (random.uniform() < weightAt(next) / weightAt(point)) point = next;
    return toTheta(point);
  });
  expect(draws.slice(0, 30)).toEqual(expected);
});
