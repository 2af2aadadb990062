import {range} from "d3";
import {seededRandom} from "../../math/random.ts";
import {RunningMoments} from "../moments.ts";
import {BATCHES} from "../reestimation.ts";
import {agesOf, type Fitted, type Outcome, simulateOutcomes, yearsOf} from "./outcomes.ts";
import {ShapeFit, type TotalShape} from "./total-shape.ts";

/** Means and spreads over the simulations. Lists by origin follow the design's origins. */
export interface Prediction {
  readonly years: number;
  readonly simulations: Float64Array;
  readonly origins: readonly PredictedOrigin[];
  readonly total: TotalShape;
  /** The same from each batch of the simulations alone. */
  readonly batchTotals: readonly TotalShape[];
}

export interface PredictedOrigin {
  /** By future year: all its payments, and those made after the last age. */
  readonly payments: readonly number[];
  readonly tailPayments: readonly number[];
  /** The part of its tail that falls before the valuation date. */
  readonly elapsed: number;
  readonly standardError: number;
  readonly varianceShare: number;
  /** The mean of `Outcome.slopes`. */
  readonly slope: number;
}

export interface Simulating {
  readonly seed: number;
  readonly simulations: number;
}

/** Shows `visit` each simulation's payments, at `origin * years + year`, with the outcome behind them. */
export function simulatePayments(
  fitted: Fitted,
  {seed, simulations}: Simulating,
  visit: (payments: Float64Array, outcome: Outcome) => void
): void {
  const {origins, knownAges} = fitted.design;
  const [ages, years] = [agesOf(fitted), yearsOf(fitted)];
  const payments = new Float64Array(origins.length * years);
  simulateOutcomes(fitted, simulations, seededRandom(seed, "credibility", "outcomes"), (outcome) => {
    payments.fill(0);
    for (let w = 0; w < origins.length; w++) {
      const {length, ageNow, paidToDate} = origins[w];
      for (let d = length, before = paidToDate; d < ages; d++) {
        const amount = outcome.amounts[w * ages + d];
        if (d > ageNow || d < knownAges) payments[w * years + Math.max(0, d - ageNow - 1)] += amount - before;
        before = amount;
      }
    }
    visit(payments, outcome);
  });
}

export function predict(fitted: Fitted, simulating: Simulating): Prediction {
  const {origins, knownAges} = fitted.design;
  const [ages, years, count] = [agesOf(fitted), yearsOf(fitted), simulating.simulations];
  const simulations = new Float64Array(count * years);
  const means = new Float64Array(origins.length * years);
  const [totals, elapsed, slopes] = [0, 1, 2].map(() => new Float64Array(origins.length));
  const moments = new RunningMoments(origins.length);
  const [shape, ...batchShapes] = range(1 + BATCHES).map(() => new ShapeFit());
  let done = 0;
  simulatePayments(fitted, simulating, (payments, outcome) => {
    for (let w = 0, cell = 0; w < origins.length; w++) {
      let total = 0;
      for (let year = 0; year < years; year++, cell++) {
        total += payments[cell];
        means[cell] += payments[cell] / count;
        simulations[done * years + year] += payments[cell];
      }
      totals[w] = total;
      slopes[w] += outcome.slopes[w] / count;
      if (origins[w].ageNow >= knownAges && ages > knownAges) {
        elapsed[w] += (outcome.amounts[(w + 1) * ages - 1] - origins[w].paidToDate - total) / count;
      }
    }
    moments.add(totals);
    shape.add(outcome);
    batchShapes[Math.floor((BATCHES * done++) / count)].add(outcome);
  });
  const [errors, shares] = [moments.standardDeviations(), moments.varianceShares()];
  return {
    years,
    simulations,
    origins: origins.map(({ageNow}, w) => {
      const payments = [...means.subarray(w * years, (w + 1) * years)];
      return {
        payments,
        tailPayments: payments.map((amount, year) => (ages > knownAges && ageNow + 1 + year >= knownAges ? amount : 0)),
        elapsed: elapsed[w],
        standardError: errors[w],
        varianceShare: shares[w],
        slope: slopes[w]
      };
    }),
    total: shape.result(),
    batchTotals: batchShapes.map((each) => each.result())
  };
}
