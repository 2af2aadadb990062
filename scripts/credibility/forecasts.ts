import {bisect, cumsum, range, sum} from "d3";
import type {MultivariateNormal} from "../../components/math/multivariate-normal.ts";
import {seededRandom} from "../../components/math/random.ts";
import {simulateOutcomes, stretchOf} from "../../components/reserving/credibility/outcomes.ts";
import type {Stretch} from "../../components/reserving/credibility/structure.ts";
import {rankedProbabilityScore} from "../../components/valuation/backtest/forecast-scores.ts";
import {type Evidence, weigher} from "./learning.ts";

const [DRAWS, SIMULATIONS] = [80, 1600];

export interface Verdict {
  readonly crps: number;
  readonly percentile: number;
}

/** Scores a forecast of the total paid by the last age under each stretch, all from the same simulations. */
export function verdictsOf(
  evidence: Evidence,
  prior: MultivariateNormal,
  stretches: readonly Stretch[],
  outcome: number,
  seed: number
): Verdict[] {
  const {design} = evidence;
  const running = cumsum(weigher(prior)(evidence));
  const draws = range(DRAWS).map((n) => evidence.draws[bisect(running, (n + 0.5) / DRAWS)]);
  const closed = sum(design.origins, ({length, paidToDate}) => (length < design.knownAges ? 0 : paidToDate));
  const totals = stretches.map(() => new Float64Array(SIMULATIONS));
  const random = seededRandom(seed, "forecast");
  let done = 0;
  simulateOutcomes({design, draws}, SIMULATIONS, random, ({centre, score, departure}) => {
    const roughness = random.normal();
    for (const [n, stretch] of stretches.entries()) {
      totals[n][done] = closed + centre + stretchOf(stretch, score, roughness) * departure;
    }
    done++;
  });
  return totals.map((sample) => ({
    crps: rankedProbabilityScore(sample.sort(), outcome),
    percentile: bisect(sample, outcome) / SIMULATIONS
  }));
}
