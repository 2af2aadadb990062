import {range, sum} from "d3";
import {cholesky, solveLower, solveUpper} from "./cholesky.ts";
import type {MultivariateNormal} from "./multivariate-normal.ts";

const STEP = 0.03;
const MOST_ITERATIONS = 20;
/** The search stops once a Newton step promises less than this gain in log density. */
const CLOSE_ENOUGH = 0.5;

export type LogDensity = (point: Float64Array) => number;

/** The normal that matches a density at its mode, found by Newton's method from the origin. A unit is a prior standard deviation. */
export function laplace(logDensity: LogDensity, size: number): MultivariateNormal {
  let point = new Float64Array(size);
  let height = logDensity(point);
  for (let iteration = 1; ; iteration++) {
    const {gradient, factor} = slopeAndCurvature(logDensity, point, height);
    const solved = (vector: Float64Array): Float64Array => {
      const solution = vector.slice();
      solveLower(factor, size, solution);
      solveUpper(factor, size, solution);
      return solution;
    };
    const step = solved(gradient);
    const start = point;
    for (let length = Math.min(1, 3 / Math.hypot(...step)); length > 1e-3 && point === start; length /= 2) {
      const next = start.map((value, i) => value + length * step[i]);
      const nextHeight = logDensity(next);
      if (nextHeight > height) [point, height] = [next, nextHeight];
    }
    const gain = sum(gradient, (slope, i) => slope * step[i]) / 2;
    if (gain < CLOSE_ENOUGH || point === start || iteration === MOST_ITERATIONS) {
      return {mean: [...point], covariance: range(size).map((i) => [...solved(point.map((_, j) => Number(i === j)))])};
    }
  }
}

/** By differences. The factor is of minus the Hessian, stiffened until no direction is much flatter than the prior. */
function slopeAndCurvature(
  logDensity: LogDensity,
  point: Float64Array,
  height: number
): {gradient: Float64Array; factor: Float64Array} {
  const size = point.length;
  const moved = (step: number, i: number, j = -1): number =>
    logDensity(point.map((value, k) => (k === i || k === j ? value + step : value)));
  const finite = (value: number): number => (Number.isFinite(value) ? value : 0);
  const [up, down] = [STEP, -STEP].map((step) => point.map((_, i) => moved(step, i)));
  const curvature = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    curvature[i * size + i] = finite((2 * height - up[i] - down[i]) / STEP ** 2);
    for (let j = 0; j < i; j++)
      curvature[i * size + j] = finite((up[i] + up[j] - height - moved(STEP, i, j)) / STEP ** 2);
  }
  const stiffened = (extra: number): Float64Array =>
    curvature.map((entry, at) => entry + (at % (size + 1) ? 0 : extra));
  let extra = 0;
  while (!cholesky(stiffened(extra - 0.4), size)) extra = Math.max(0.25, 2 * extra);
  const factor = stiffened(extra);
  cholesky(factor, size);
  return {gradient: up.map((value, i) => finite((value - down[i]) / (2 * STEP))), factor};
}
