import {cholesky, solveLower} from "./cholesky.ts";

export interface MultivariateNormal {
  readonly mean: readonly number[];
  readonly covariance: readonly (readonly number[])[];
}

/** Returns the function that takes independent standard normals to a draw of the distribution. */
export function fromStandard({mean, covariance}: MultivariateNormal): (standard: Float64Array) => Float64Array {
  const size = mean.length;
  const factor = factorOf(covariance);
  return (standard) =>
    standard.map((_, i) => {
      let value = mean[i];
      for (let j = 0; j <= i; j++) value += factor[i * size + j] * standard[j];
      return value;
    });
}

/** The weighted mean and covariance of some points. */
export function momentsOf(points: readonly ArrayLike<number>[], weights: ArrayLike<number>): MultivariateNormal {
  const size = points[0].length;
  const mean = new Array<number>(size).fill(0);
  const covariance = mean.map(() => [...mean]);
  let total = 0;
  for (let n = 0; n < points.length; n++) total += weights[n];
  for (const [n, point] of points.entries()) {
    for (let i = 0; i < size; i++) mean[i] += (weights[n] / total) * point[i];
  }
  for (const [n, point] of points.entries()) {
    for (let i = 0; i < size; i++) {
      const weighted = (weights[n] / total) * (point[i] - mean[i]);
      for (let j = 0; j < size; j++) covariance[i][j] += weighted * (point[j] - mean[j]);
    }
  }
  return {mean, covariance};
}

/** The mean and covariance that lie `share` of the way from those of `from` to those of `to`. */
export function blend(from: MultivariateNormal, to: MultivariateNormal, share: number): MultivariateNormal {
  const between = (a: readonly number[], b: readonly number[]): number[] =>
    a.map((value, i) => value + share * (b[i] - value));
  return {
    mean: between(from.mean, to.mean),
    covariance: from.covariance.map((row, i) => between(row, to.covariance[i]))
  };
}

/** Returns the function that gives a point's squared Mahalanobis distance from the mean. */
export function distanceFrom({mean, covariance}: MultivariateNormal): (point: Float64Array) => number {
  const factor = factorOf(covariance);
  return (point) => {
    const standard = point.map((value, i) => value - mean[i]);
    solveLower(factor, mean.length, standard);
    return standard.reduce((total, value) => total + value * value, 0);
  };
}

/** The variance of the sum of `weights` times the coordinates. */
export function varianceAlong({covariance}: MultivariateNormal, weights: readonly number[]): number {
  return covariance.reduce(
    (total, row, i) => total + weights[i] * row.reduce((inner, entry, j) => inner + entry * weights[j], 0),
    0
  );
}

function factorOf(covariance: MultivariateNormal["covariance"]): Float64Array {
  const factor = Float64Array.from(covariance.flat());
  if (!cholesky(factor, covariance.length)) throw new RangeError("The covariance is not positive definite.");
  return factor;
}
