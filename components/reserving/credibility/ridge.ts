import {sum} from "d3";
import {type MultivariateNormal, varianceAlong} from "../../math/multivariate-normal.ts";
import {STRUCTURE} from "./structure.ts";
import {AT} from "./variances.ts";

/** Moves have this multiple of the fitted posterior's variance, and twice that along the ridge. */
const WIDER = 1.1;
/** From one origin to the next, a shared shock adds 1 / (1 + ρ) of the variance that an own one does. This is half that log. */
const CORNER = Math.log(1 + STRUCTURE.originPersistence) / 2;

/**
 * The data fix the sum of the loss ratio's two variances far better than its split, so their logs lie along a bent ridge.
 * This takes a straight line to that ridge. It moves both by a function of their difference, so its Jacobian is 1.
 */
export function ontoRidge(theta: Float64Array): Float64Array {
  const fall = Math.log(Math.cosh(splitOf(theta) + CORNER)) / 2;
  return theta.map((value, i) => (i === AT.lossRatio || i === AT.cycle ? value - fall : value));
}

/** A fit around the mode sees one arm of the ridge, and a chain that found the other would be held there. */
export function widenAlongRidge(
  fitted: MultivariateNormal,
  toTheta: (point: Float64Array) => Float64Array
): MultivariateNormal {
  const splitAt = (axis: number): number =>
    splitOf(toTheta(Float64Array.from(fitted.mean, (_, i) => Number(i === axis))));
  const slopes = fitted.mean.map((_, axis) => splitAt(axis) - splitAt(-1));
  const along = fitted.covariance.map((row) => sum(row, (entry, j) => entry * slopes[j]));
  const variance = varianceAlong(fitted, slopes);
  return {
    mean: fitted.mean,
    covariance: fitted.covariance.map((row, i) =>
      row.map((entry, j) => WIDER * (entry + (along[i] * along[j]) / variance))
    )
  };
}

function splitOf(theta: Float64Array): number {
  return theta[AT.lossRatio] - theta[AT.cycle];
}
