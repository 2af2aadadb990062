import {noProgress} from "../../progress.ts";
import {reestimateChainLadder} from "../chain-ladder/reestimate.ts";
import type {TimedProjection} from "../chain-ladder/timed-projection.ts";
import type {Reestimation, ReestimationOptions} from "../reestimation.ts";
import {simulateMack} from "./simulate.ts";
import type {Variances} from "./variances.ts";

export interface MackState {
  readonly timed: TimedProjection;
  readonly variances: Variances;
}

/** The factors are estimated again each year. Sigma is taken as known, as in Merz and Wüthrich's one-year errors. */
export function reestimateMack({timed, variances}: MackState, options: ReestimationOptions): Reestimation {
  return reestimateChainLadder(
    {
      timed,
      linkVariance: (column) => variances.process[column],
      matchesMoments: true,
      simulate: (run, random, visit) => simulateMack(run, variances, random, noProgress, visit)
    },
    options
  );
}
