import {bisect, cumsum, range} from "d3";
import {type Convergence, convergenceOf} from "../../math/convergence.ts";
import {blend, type MultivariateNormal, momentsOf} from "../../math/multivariate-normal.ts";
import {seededRandom} from "../../math/random.ts";
import {studentProposal} from "../../math/student-proposal.ts";
import {noProgress, type Progress} from "../../progress.ts";
import {explore} from "./explore.ts";
import type {Regression} from "./regression.ts";
import {ontoRidge, widenAlongRidge} from "./ridge.ts";

export const CHAINS = 4;
/** Every third move is a short one, which keeps this share of the way from the centre. */
const SHORT_MOVE = 0.6;
/** Draws, as multiples of the effective draws that are wanted. Only chains that have not converged outrun a long run. */
const [PILOT, FIRST_LOOK, LONG_RUN, LONGEST_RUN] = [1.5, 3, 30, 60];
/** Chains that have not converged at these lengths are held where the moves seldom reach. */
const REFIT_AT = [8, 16];
const FEWEST_IN_PILOT = 120;

export interface Posterior {
  /** Draws of θ, one chain after another. A rejected move repeats the same array. */
  readonly draws: readonly Float64Array[];
  readonly convergence: readonly Convergence[];
  /** Whether the chains came at least within a third of the effective draws that were wanted, and its R-hat. */
  readonly converged: boolean;
}

export interface Sampling {
  readonly seed: number;
  /** Of every parameter. R-hat must also fall to 1 + 4 / this, which is 1.02 at 200, and need never be below 1.01. */
  readonly effectiveDraws: number;
  readonly progress?: Progress;
}

/** Metropolis, with moves fitted to the posterior beforehand. The chains start from draws of it, and need no warm-up. */
export function samplePosterior(regression: Regression, prior: MultivariateNormal, sampling: Sampling): Posterior {
  const {seed, effectiveDraws, progress = noProgress} = sampling;
  const pilotSize = Math.max(FEWEST_IN_PILOT, Math.ceil(PILOT * effectiveDraws));
  const {logDensity, toTheta, pilot, fitted} = explore(
    regression,
    prior,
    pilotSize,
    seededRandom(seed, "credibility", "pilot"),
    ontoRidge
  );
  let proposal = studentProposal(widenAlongRidge(fitted, toTheta));
  let visited: Float64Array[] = [];
  let dropped = 0;
  const logWeightAt = (point: Float64Array): number => logDensity(point) - proposal.logDensity(point);
  const chains = range(CHAINS).map((index) => {
    const random = seededRandom(seed, "credibility", "chain", index);
    const point = pilot.points[bisect(cumsum(pilot.weights), random.uniform(), 0, pilotSize - 1)];
    return {random, point, theta: toTheta(point), logWeight: logWeightAt(point), draws: [] as Float64Array[]};
  });
  for (let multiple = FIRST_LOOK; ; multiple++) {
    for (const chain of chains) {
      while (chain.draws.length < ((multiple - dropped) * effectiveDraws) / CHAINS) {
        const point = proposal.step(chain.point, chain.draws.length % 3 === 2 ? SHORT_MOVE : 0, chain.random);
        const logWeight = logWeightAt(point);
        if (Math.log(chain.random.uniform()) < logWeight - chain.logWeight) {
          Object.assign(chain, {point, theta: toTheta(point), logWeight});
        }
        chain.draws.push(chain.theta);
        visited.push(chain.point);
      }
    }
    progress(1 - 2 / multiple);
    const draws = chains.flatMap((chain) => chain.draws);
    const convergence = prior.mean.map((_, i) =>
      convergenceOf(
        Float64Array.from(draws, (theta) => theta[i]),
        CHAINS
      )
    );
    const reaches = (wanted: number): boolean =>
      convergence.every((each) => each.effectiveDraws >= wanted && each.rHat <= Math.max(1.01, 1 + 4 / wanted));
    const converged = reaches(effectiveDraws / 3);
    if (reaches(effectiveDraws) || multiple >= (converged ? LONG_RUN : LONGEST_RUN))
      return {draws, convergence, converged};
    if (REFIT_AT.includes(multiple) && !converged) {
      // The draws so far shape the new moves, and so are not kept.
      const weights = visited.map(() => 1);
      proposal = studentProposal(widenAlongRidge(blend(fitted, momentsOf(visited, weights), 0.8), toTheta));
      for (const chain of chains) Object.assign(chain, {logWeight: logWeightAt(chain.point), draws: []});
      [visited, dropped] = [[], multiple];
      multiple += FIRST_LOOK - 1;
    }
  }
}
