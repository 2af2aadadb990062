import {expect, test} from "vitest";
import {laplace} from "../../../components/math/laplace.ts";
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
