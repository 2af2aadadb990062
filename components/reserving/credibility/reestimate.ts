import {interpolate, mean, range, sum} from "d3";
import {normalQuantile} from "../../math/distributions.ts";
import {type MultivariateNormal, varianceAlong} from "../../math/multivariate-normal.ts";
import {BATCHES, batchSpan, type Forecast, type Reestimation, type ReestimationOptions} from "../reestimation.ts";
import type {Design} from "./design.ts";
import {shapeOf} from "./forecast-shape.ts";
import type {Fitted} from "./outcomes.ts";
import type {Prediction} from "./predict.ts";
import {priorFor} from "./prior.ts";
import {exposureOf, type Sensitivity, sensitivityOf, spreadAfter} from "./run-off.ts";

/** The dates at which the spread's sensitivity to θ is found. It changes slowly, and is interpolated between them. */
const SAMPLED_DATES = [0, 1, 2, 4, 7, 12, 20, 35];

export interface CredibilityState extends Fitted, Pick<Prediction, "origins" | "total" | "batchTotals"> {
  readonly posterior: MultivariateNormal;
}

/** The forecast at one date, apart from its mean, and what a future may have learnt of θ by then. */
interface DatedShape {
  readonly shape: Forecast;
  readonly standardDeviation: number;
  /** The standard deviation, over futures, of the log of the spread that they have come to expect. */
  readonly learnt: number;
  /** By batch: the spread under its own draws of θ, over that under them all. */
  readonly batchScales: readonly number[];
}

/**
 * Given θ, the variance that is left after each diagonal does not depend on what the diagonal holds, so no future needs
 * a refit and no weights thin out. docs/credibility.md gives the equations.
 */
export function reestimate(state: CredibilityState, {scaleOf, capitalOf}: ReestimationOptions): Reestimation {
  const dated = datedShapes(
    state,
    state.design.origins.map(({label}) => scaleOf(label))
  );
  const {skew} = state.design.structure;
  const noise = simulationNoise(state, capitalOf);
  const room = dated.map(({shape}) => new Float64Array(shape.values.length));
  const forecastAt = (date: number, centre: number, scale: number, values = room[date]): Forecast => {
    const {shape} = dated[date];
    for (let i = 0; i < values.length; i++) values[i] = centre + scale * (shape.values[i] - shape.mean);
    return {values, weights: shape.weights, mean: centre};
  };

  return {
    today: forecastAt(0, 0, 1, room[0].slice()),
    batch(batch, futures, random) {
      const scores = range(futures).map((k) => normalQuantile((k + random.uniform()) / futures));
      const scales = dated.map(({learnt, batchScales}) => {
        const raw = scores.map((score) => Math.exp(learnt * score));
        return raw.map((scale) => (noise[batch] * batchScales[batch] * scale) / (mean(raw) ?? 1));
      });
      function* follow(): Iterable<Forecast[]> {
        for (let k = 0; k < futures; k++) {
          let estimate = 0;
          yield range(1, dated.length).map((date) => {
            const resolved = dated[date - 1].standardDeviation ** 2 - dated[date].standardDeviation ** 2;
            estimate += scales[date][k] * Math.sqrt(Math.max(0, resolved)) * skewedNews(skew, random.normal());
            return forecastAt(date, estimate, scales[date][k]);
          });
        }
      }
      return {today: forecastAt(0, 0, noise[batch] * dated[0].batchScales[batch]), futures: follow()};
    }
  };
}

/** By batch: the capital that its own simulations would give the total's shape, over the mean of them all. */
function simulationNoise(
  {design, batchTotals}: CredibilityState,
  capitalOf: ReestimationOptions["capitalOf"]
): number[] {
  const capital = batchTotals.map(({gain, bend, slope}) =>
    capitalOf(shapeOf(design, {spread: gain * slope, bend, logVariance: 0, typedTail: 0}))
  );
  const typical = mean(capital) ?? 0;
  return capital.map((own) => (typical > 0 ? own / typical : 1));
}

/** A lognormal, shifted and scaled to a mean of 0 and a variance of 1. */
function skewedNews(skew: number, score: number): number {
  return skew === 0 ? score : Math.expm1(skew * (score - skew / 2)) / Math.sqrt(Math.expm1(skew * skew));
}

function datedShapes(state: CredibilityState, scales: readonly number[]): DatedShape[] {
  const {design, draws, posterior, total} = state;
  const {weights, typedTail} = exposureOf(state, state.origins, scales);
  const spreads = typedTail.map((_, date) => spreadAfter(design, date, weights)(posterior.mean));
  const dates = range(
    1 +
      Math.max(
        0,
        spreads.findLastIndex((spread, date) => spread > 0 || typedTail[date] !== 0)
      )
  );
  const sensitivityAt = sensitivities(
    design,
    weights,
    posterior,
    spreads.findLastIndex((spread) => spread > 0)
  );
  const cellsBy = (date: number): number =>
    sum(design.origins, ({ageNow}) => Math.min(design.patterns.gap.length, ageNow + 1 + date));

  return dates.map((date) => {
    const {slopes, lift} = sensitivityAt(date);
    // The data's precision for the log spread grows in step with the cells.
    const [before, today] = [priorFor(design.hasIncurred), posterior].map((normal) => varianceAlong(normal, slopes));
    const gained = today < before ? (1 - today / before) * (cellsBy(date) / cellsBy(0) - 1) : 0;
    const left = today / (1 + gained);
    const spread = total.gain * (spreads[date] ?? 0) * Math.exp(lift + (today - left) / 2);
    const bend = spreads[0] > 0 ? (total.bend * spreads[date]) / spreads[0] : 0;
    const shape = shapeOf(design, {spread, bend, logVariance: left, typedTail: typedTail[date] ?? 0});
    const under = draws.map((theta) => Math.exp(sum(slopes, (slope, i) => slope * (theta[i] - posterior.mean[i]))));
    const byBatch = range(BATCHES).map((batch) => mean(under.slice(...batchSpan(batch, under.length))) ?? 1);
    const overall = mean(byBatch) ?? 1;
    return {
      shape,
      standardDeviation: Math.sqrt(
        sum(range(shape.values.length), (i) => shape.weights[i] * (shape.values[i] - shape.mean) ** 2)
      ),
      learnt: Math.sqrt(today - left),
      batchScales: byBatch.map((own) => own / overall)
    };
  });
}

function sensitivities(
  design: Design,
  weights: readonly number[],
  posterior: MultivariateNormal,
  lastDate: number
): (date: number) => Sensitivity {
  const dates = [...SAMPLED_DATES.filter((date) => date < lastDate), Math.max(0, lastDate)];
  const found = dates.map((date) => sensitivityOf(spreadAfter(design, date, weights), posterior));
  return (date) => {
    const next = dates.findIndex((each) => each >= date);
    if (next < 1) return found.at(next) as Sensitivity;
    return interpolate(found[next - 1], found[next])((date - dates[next - 1]) / (dates[next] - dates[next - 1]));
  };
}
