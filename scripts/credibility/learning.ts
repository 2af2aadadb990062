import {max, range, sum} from "d3";
import {blend, distanceFrom, type MultivariateNormal, momentsOf} from "../../components/math/multivariate-normal.ts";
import {seededRandom} from "../../components/math/random.ts";
import {credibilityData} from "../../components/reserving/credibility/data.ts";
import {type Design, designOf} from "../../components/reserving/credibility/design.ts";
import {explore} from "../../components/reserving/credibility/explore.ts";
import {Regression} from "../../components/reserving/credibility/regression.ts";
import type {Structure} from "../../components/reserving/credibility/structure.ts";
import {isPower, VARIANCE_NAMES, varianceCount} from "../../components/reserving/credibility/variances.ts";
import type {Line} from "../../components/triangles/triangle.ts";

/** The starting prior counts as this many triangles, which keeps weakly identified variances from collapsing. */
const STARTING_WEIGHT = 15;
const EM_STEPS = 4;

/** What one triangle's known cells say of θ: draws, and the log of their likelihood over the density that gave them. */
export interface Evidence {
  readonly design: Design;
  readonly draws: readonly Float64Array[];
  readonly logWeights: readonly number[];
}

/** Round figures: standard deviations of 5% within a factor of e, and powers of 0.8 ± 0.3. */
export function startingPrior(hasIncurred: boolean): MultivariateNormal {
  const powers = VARIANCE_NAMES.slice(0, varianceCount(hasIncurred)).map(isPower);
  return {
    mean: powers.map((power) => (power ? 0.8 : -3)),
    covariance: powers.map((power, i) => powers.map((_, j) => (i === j ? (power ? 0.3 : 1) ** 2 : 0)))
  };
}

/** `guide` only says where to look: its density is divided out. */
export function evidenceOf(
  line: Line,
  structure: Structure,
  guide: MultivariateNormal,
  count: number,
  seed: number
): Evidence {
  const design = designOf(credibilityData(line), structure, false);
  const {pilot, toTheta} = explore(new Regression(design), guide, count, seededRandom(seed, "learning"));
  return {
    design,
    draws: pilot.points.map(toTheta),
    logWeights: pilot.points.map((point, n) => Math.log(pilot.weights[n]) + sum(point, (x) => x * x) / 2)
  };
}

/** Returns the function that gives the posterior weights of a triangle's draws under a prior. */
export function weigher(prior: MultivariateNormal): (evidence: Evidence) => number[] {
  const distance = distanceFrom(prior);
  return ({draws, logWeights}) => {
    const logs = draws.map((theta, n) => logWeights[n] - distance(theta) / 2);
    const highest = max(logs) ?? 0;
    const weights = logs.map((log) => Math.exp(log - highest));
    const total = sum(weights);
    return weights.map((weight) => weight / total);
  };
}

/** Steps of Monte Carlo EM: the prior becomes the mean and covariance of all the triangles' posteriors together. */
export function refine(prior: MultivariateNormal, evidence: readonly Evidence[], steps = EM_STEPS): MultivariateNormal {
  const start = startingPrior(evidence[0].design.hasIncurred);
  const draws = evidence.flatMap((each) => each.draws);
  return range(steps).reduce((current) => {
    const pooled = momentsOf(draws, evidence.flatMap(weigher(current)));
    const {covariance} = blend(start, pooled, evidence.length / (evidence.length + STARTING_WEIGHT));
    return {mean: pooled.mean, covariance};
  }, prior);
}
