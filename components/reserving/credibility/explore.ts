import {max, range, sum} from "d3";
import {UnavailableError} from "../../errors.ts";
import {type LogDensity, laplace} from "../../math/laplace.ts";
import {blend, distanceFrom, fromStandard, type MultivariateNormal, momentsOf} from "../../math/multivariate-normal.ts";
import type {Random} from "../../math/random.ts";
import {studentProposal} from "../../math/student-proposal.ts";
import type {Regression} from "./regression.ts";

/** A sample's moments count against those that gave it as its effective draws do against this many. */
const EARLIER_WEIGHT = 30;
/** A second sample is drawn if less than this share of the first is effective. */
const EFFICIENT = 0.4;

/** An importance sample. The weights add up to 1. */
export interface Weighted {
  readonly points: readonly Float64Array[];
  readonly weights: readonly number[];
}

/** Points are in the prior's standard units, before any bend. */
export interface Exploration {
  readonly logDensity: LogDensity;
  toTheta(point: Float64Array): Float64Array;
  readonly pilot: Weighted;
  /** The posterior's mean and covariance. */
  readonly fitted: MultivariateNormal;
}

/**
 * Finds the posterior's mode, and corrects the normal there by importance samples of `count` points. `bend` changes the
 * coordinates, and must keep volumes.
 */
export function explore(
  regression: Regression,
  prior: MultivariateNormal,
  count: number,
  random: Random,
  bend = (theta: Float64Array): Float64Array => theta
): Exploration {
  const [place, distanceOf] = [fromStandard(prior), distanceFrom(prior)];
  const toTheta = (point: Float64Array): Float64Array => bend(place(point));
  const logDensity: LogDensity = (point) => {
    const theta = toTheta(point);
    const value = regression.fit(theta) - distanceOf(theta) / 2;
    return Number.isNaN(value) ? -Infinity : value;
  };
  const correct = (shape: MultivariateNormal): Exploration => {
    const pilot = importanceSample(logDensity, shape, count, random);
    // Capped weights keep one lucky point from setting the shape.
    const capped = pilot.weights.map((weight) => Math.min(weight, 0.5 / Math.sqrt(count)));
    const share = effectiveCount(capped) / (effectiveCount(capped) + EARLIER_WEIGHT);
    return {logDensity, toTheta, pilot, fitted: blend(shape, momentsOf(pilot.points, capped), share)};
  };
  const first = correct(laplace(logDensity, prior.mean.length));
  return effectiveCount(first.pilot.weights) >= EFFICIENT * count ? first : correct(first.fitted);
}

function effectiveCount(weights: readonly number[]): number {
  return sum(weights) ** 2 / sum(weights, (weight) => weight * weight);
}

function importanceSample(logDensity: LogDensity, shape: MultivariateNormal, count: number, random: Random): Weighted {
  const proposal = studentProposal(shape);
  const points = range(count).map(() => proposal.draw(random));
  const logWeights = points.map((point) => logDensity(point) - proposal.logDensity(point));
  const highest = max(logWeights) ?? -Infinity;
  if (!Number.isFinite(highest)) {
    throw new UnavailableError(
      "The credibility model finds no variances under which these amounts could arise. Check them for a mixed unit, or use Mack or the bootstrap."
    );
  }
  const raw = logWeights.map((logWeight) => Math.exp(logWeight - highest));
  const total = sum(raw);
  return {points, weights: raw.map((weight) => weight / total)};
}
