import {reestimateChainLadder} from "../chain-ladder/reestimate.ts";
import type {TimedProjection} from "../chain-ladder/timed-projection.ts";
import type {Reestimation, ReestimationOptions} from "../reestimation.ts";
import type {PoissonFit} from "./residuals.ts";
import {simulateBootstrap} from "./simulate.ts";

export interface BootstrapState {
  readonly timed: TimedProjection;
  readonly fit: PoissonFit;
}

/** Given the amount to date, the Poisson model's next increment is negative binomial, with a variance of φ f (f − 1) a unit. */
export function reestimateBootstrap({timed, fit}: BootstrapState, options: ReestimationOptions): Reestimation {
  return reestimateChainLadder(
    {
      timed,
      linkVariance: (_, factor) => fit.dispersion * Math.abs(factor * (factor - 1)),
      matchesMoments: false,
      simulate: (run, random, visit) => simulateBootstrap(run, fit, random, {visit})
    },
    options
  );
}
