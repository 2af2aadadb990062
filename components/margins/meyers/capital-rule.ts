import {range} from "d3";
import {normalCdf, normalQuantile} from "../../math/distributions.ts";
import type {Forecast} from "../../reserving/reestimation.ts";

export interface CapitalRule {
  readonly capitalMeasure: "tvar" | "var";
  readonly capitalLevel: number;
}

/** Points of the copula that are to fall in the tail, and the bounds on all the points. */
const TAIL_POINTS = 60;
const [FEWEST_POINTS, MOST_POINTS] = [2000, 100_000];
/** A slice's width in normal scores. Putting its mean in its place loses 0.2% of a normal's standard deviation. */
const SLICE_WIDTH = 0.2;
const LOWEST_SCORE = -2.8;

/** The assets that the rule asks for, less the estimate. A percentile below the mean calls for no capital. */
export function requiredCapital(forecast: Forecast, rule: CapitalRule): number {
  return Math.max(0, excessOverMean(forecast, rule));
}

function excessOverMean({values, weights, mean}: Forecast, {capitalMeasure, capitalLevel}: CapitalRule): number {
  const tail = 1 - capitalLevel;
  let index = values.length - 1;
  let left = tail;
  let excess = 0;
  for (; index > 0 && weights[index] < left; index--) {
    excess += weights[index] * (values[index] - mean);
    left -= weights[index];
  }
  const boundary = values[index] - mean;
  return capitalMeasure === "var" ? boundary : (excess + left * boundary) / tail;
}

/**
 * Cuts a forecast into some thirty slices of probability, each standing for a run of the copula's points. One cut falls
 * at the capital level, so the slices need exactly the capital that the forecast does.
 */
export class Slices {
  readonly count: number;
  readonly points: number;
  readonly tailPoints: number;
  /** The slice of each point, from the lowest point up. */
  readonly ofPoint: Uint8Array;
  private readonly rule: CapitalRule;
  private readonly probabilities: Float64Array;

  constructor(rule: CapitalRule) {
    const level = rule.capitalLevel;
    const points = Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, Math.round(TAIL_POINTS / (1 - level))));
    const tailPoints = Math.round(points * (1 - level));
    const body = points - tailPoints;
    const scores = range(LOWEST_SCORE, normalQuantile(1 - 1 / points), SLICE_WIDTH);
    const cuts = [0, ...scores.map((score) => Math.round(points * normalCdf(score))), body, body + 1, points];
    const edges = [...new Set(cuts)].sort((a, b) => a - b);
    const below = (edge: number): number =>
      edge <= body ? (level * edge) / body : 1 - ((1 - level) * (points - edge)) / tailPoints;
    this.count = edges.length - 1;
    this.points = points;
    this.tailPoints = tailPoints;
    this.rule = rule;
    this.ofPoint = new Uint8Array(points);
    for (let slice = 0; slice < this.count; slice++) this.ofPoint.fill(slice, edges[slice], edges[slice + 1]);
    this.probabilities = Float64Array.from(range(this.count), (slice) => below(edges[slice + 1]) - below(edges[slice]));
  }

  /** Writes each slice's mean, less the forecast's, from `slices[first]` on. */
  cut(forecast: Forecast, slices: Float32Array, first: number): void {
    const {values, weights, mean} = forecast;
    const {probabilities} = this;
    let index = values.length - 1;
    let left = weights[index];
    for (let slice = this.count - 1; slice >= 0; slice--) {
      let needed = probabilities[slice];
      let total = 0;
      for (; left < needed && index > 0; left = weights[--index]) {
        total += left * (values[index] - mean);
        needed -= left;
      }
      left -= needed;
      slices[first + slice] = (total + needed * (values[index] - mean)) / probabilities[slice];
    }
    // The lowest point of the tail stands for the percentile itself.
    if (this.rule.capitalMeasure === "var")
      slices[first + this.ofPoint[this.points - this.tailPoints]] = excessOverMean(forecast, this.rule);
  }
}
