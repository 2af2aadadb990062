import {mean, range, sort, sum} from "d3";
import type {Random} from "../../math/random.ts";
import {Histogram} from "../histogram.ts";
import {BATCHES, batchSpan, type Forecast, type Reestimation, type ReestimationOptions} from "../reestimation.ts";
import {openRows} from "./projection.ts";
import {type LinkVariance, reReserver} from "./re-reserve.ts";
import type {TimedProjection} from "./timed-projection.ts";

/** A tail needs more outcomes than a mean does. As many as this many times the fit's are run, within a budget of cells. */
const TIMES_THE_FIT = 4;
const MOST_CELLS_DRAWN = 4e6;
const FEWEST_OUTCOMES = 4000;

/** What sets Mack's model and the bootstrap apart. */
export interface ChainLadderRisk {
  readonly timed: TimedProjection;
  readonly linkVariance: LinkVariance;
  /** True where the model is defined by its mean and standard error, to which the simulations are then fitted. */
  readonly matchesMoments: boolean;
  /** Shows `visit` the future increments of each of `timed.count` simulations. */
  simulate(timed: TimedProjection, random: Random, visit: (increments: Float64Array) => void): void;
}

/** By date, from now, with an entry for each simulated outcome. */
interface Outcomes {
  /** The chain ladder's estimate then, less today's, and its standard error then. */
  readonly estimates: readonly Float64Array[];
  readonly errors: readonly Float64Array[];
  /** What each outcome came to, less today's estimate. */
  readonly ultimates: Float64Array;
}

/**
 * Repeats the chain ladder after each year of many simulated futures. A forecast is that year's estimate, plus its
 * standard error times a score whose distribution is pooled over the futures. docs/cost-of-capital.md gives the equations.
 */
export function reestimateChainLadder(risk: ChainLadderRisk, options: ReestimationOptions): Reestimation {
  const outcomes = simulateOutcomes(risk, options);
  const {estimates, errors, ultimates} = outcomes;
  const count = ultimates.length;
  const shapes = errors.map((_, date) => scoresAt(outcomes, date, [0, count], risk.matchesMoments));
  // Every batch takes the pooled shape, since its own would understate a far tail, but stretched as its own would be.
  const stretches = errors.map((_, date) => {
    const capital = range(BATCHES).map((batch) =>
      options.capitalOf(scoresAt(outcomes, date, batchSpan(batch, count), risk.matchesMoments))
    );
    const typical = mean(capital) ?? 0;
    return capital.map((own) => (typical > 0 ? own / typical : 1));
  });
  const room = shapes.map(({values}) => new Float64Array(values.length));
  const forecastAt = (batch: number, outcome: number, date: number): Forecast => {
    const [shape, values, error] = [shapes[date], room[date], errors[date][outcome]];
    const centre = estimates[date][outcome] + error * shape.mean;
    const spread = error * stretches[date][batch];
    for (let i = 0; i < values.length; i++) values[i] = centre + spread * (shape.values[i] - shape.mean);
    return {values, weights: shape.weights, mean: centre};
  };

  return {
    batch(batch, futures, random) {
      // Futures are spread evenly through the outcomes in order of the capital that they will need.
      const byRisk = sort(range(...batchSpan(batch, count)), (outcome) => sum(errors, (column) => column[outcome]));
      function* follow(): Iterable<Forecast[]> {
        for (let k = 0; k < futures; k++) {
          const outcome = byRisk[Math.floor(((k + random.uniform()) * byRisk.length) / futures)];
          yield range(1, errors.length).map((date) => forecastAt(batch, outcome, date));
        }
      }
      return {today: forecastAt(batch, 0, 0), futures: follow()};
    }
  };
}

function simulateOutcomes({timed, linkVariance, simulate}: ChainLadderRisk, options: ReestimationOptions): Outcomes {
  const {projection} = timed;
  const cells = sum(openRows(projection), (row) => projection.factors.length - projection.origins[row].column);
  const affordable = Math.min(TIMES_THE_FIT * timed.count, Math.floor(MOST_CELLS_DRAWN / cells));
  const count = Math.max(FEWEST_OUTCOMES, timed.count, affordable);
  const scales = projection.origins.map(({label}) => options.scaleOf(label));
  const {years, reReserve} = reReserver(projection, scales, linkVariance);
  const columns = (): Float64Array[] => range(Math.max(1, years)).map(() => new Float64Array(count));
  const [estimates, errors, ultimates] = [columns(), columns(), new Float64Array(count)];
  const [moves, openingErrors] = [new Float64Array(years), new Float64Array(years)];
  let outcome = 0;
  simulate({...timed, count}, options.random, (increments) => {
    reReserve(increments, moves, openingErrors);
    for (let date = 0; date < years; date++) {
      estimates[date][outcome] = ultimates[outcome];
      errors[date][outcome] = openingErrors[date];
      ultimates[outcome] += moves[date];
    }
    outcome++;
  });
  return {estimates, errors, ultimates};
}

/**
 * What was still to come at `date`, in standard errors, over a span of the outcomes. Each counts in proportion to its
 * standard error, as it does in the mean capital, so one with almost none cannot distort the rest.
 */
function scoresAt(outcomes: Outcomes, date: number, [from, to]: [number, number], matchesMoments: boolean): Forecast {
  const [estimates, errors] = [outcomes.estimates[date], outcomes.errors[date]];
  const [scores, weights] = [new Float64Array(to - from), new Float64Array(to - from)];
  let count = 0;
  let total = 0;
  let totalError = 0;
  for (let outcome = from; outcome < to; outcome++) {
    if (!(errors[outcome] > 0)) continue;
    const surprise = outcomes.ultimates[outcome] - estimates[outcome];
    total += surprise;
    totalError += errors[outcome];
    weights[count] = errors[outcome];
    scores[count++] = surprise / errors[outcome];
  }
  if (count === 0) return {values: [0], weights: [1], mean: 0};
  const average = total / totalError;
  if (matchesMoments) standardise(scores.subarray(0, count), weights, average);
  return new Histogram().forecast(scores, weights, count, matchesMoments ? 0 : average);
}

/** Shifts and stretches scores so that the surprises behind them have no mean, and the variance that was forecast. */
function standardise(scores: Float64Array, errors: Float64Array, average: number): void {
  let forecast = 0;
  let found = 0;
  for (let i = 0; i < scores.length; i++) {
    forecast += errors[i] ** 2;
    found += (errors[i] * (scores[i] - average)) ** 2;
  }
  const stretch = found > 0 ? Math.sqrt(forecast / found) : 0;
  for (let i = 0; i < scores.length; i++) scores[i] = stretch * (scores[i] - average);
}
