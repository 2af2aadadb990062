import {range} from "d3";
import {Histogram} from "../histogram.ts";
import type {Forecast} from "../reestimation.ts";
import type {Design} from "./design.ts";
import {stretchOf, tailMultiple} from "./outcomes.ts";

export interface Spreads {
  readonly spread: number;
  readonly bend: number;
  /** Of the log of the spread, over what is not known of θ. */
  readonly logVariance: number;
  readonly typedTail: number;
}

/** Integrates over the score, the roughness and the typed tail on a grid, so that the tail has no Monte Carlo error. */
export function shapeOf({structure}: Design, {spread, bend, logVariance, typedTail}: Spreads): Forecast {
  const stretch = {...structure, volatility: Math.sqrt(structure.volatility ** 2 + logVariance)};
  const grid = (matters: boolean, step: number): number[] => (matters ? range(-5, 5.01, step) : [0]);
  const [scores, roughnesses, tails] = [
    grid(spread > 0, 0.08),
    grid(spread > 0, 0.4),
    grid(typedTail !== 0, spread > 0 ? 0.5 : 0.01)
  ];
  const count = scores.length * roughnesses.length * tails.length;
  const [values, weights] = [new Float64Array(count), new Float64Array(count)];
  let [at, total, totalWeight] = [0, 0, 0];
  for (const tail of tails) {
    const added = typedTail * tailMultiple(tail);
    for (const score of scores) {
      const departure = spread * (bend > 0 ? Math.expm1(bend * score) / bend : score);
      for (const roughness of roughnesses) {
        values[at] = added + departure * stretchOf(stretch, score, roughness);
        weights[at] = Math.exp(-(tail ** 2 + score ** 2 + roughness ** 2) / 2);
        total += weights[at] * values[at];
        totalWeight += weights[at++];
      }
    }
  }
  return count === 1
    ? {values, weights, mean: values[0]}
    : new Histogram().forecast(values, weights, count, total / totalWeight);
}
