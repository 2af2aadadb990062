import {range} from "d3";
import {correlatedNormals, matchRanks} from "../../math/copula.ts";
import type {CorrelationMatrix} from "../../math/correlation.ts";
import type {Random} from "../../math/random.ts";
import {type CapitalRule, Slices} from "./capital-rule.ts";

/**
 * Adds the lines' forecasts under a normal copula. Every line takes each of its own points once, so it brings exactly
 * its own distribution, and a small line's marginal capital is not lost in noise.
 */
export class Copula {
  readonly slices: Slices;
  private readonly rule: CapitalRule;
  private readonly correlations: CorrelationMatrix;
  /** For each line, its slice at each point, and its excess over its estimate there. */
  private sliceAt: Uint8Array[] = [];
  private readonly excesses: readonly Float64Array[];
  /** The sum over all the lines, and over one portfolio. */
  private readonly whole: Float64Array;
  private readonly totals: Float64Array;
  /** The largest totals so far, as a heap with the least on top. */
  private readonly largest: Float64Array;
  private isAdded = false;

  constructor(correlations: CorrelationMatrix, rule: CapitalRule) {
    this.slices = new Slices(rule);
    const {points, tailPoints} = this.slices;
    this.rule = rule;
    this.correlations = correlations;
    this.excesses = correlations.map(() => new Float64Array(points));
    this.whole = new Float64Array(points);
    this.totals = new Float64Array(points);
    this.largest = new Float64Array(tailPoints);
  }

  /** `count` correlated normal scores for each line. */
  scores(count: number, random: Random): Float64Array[] {
    return correlatedNormals(this.correlations.length, count, this.correlations, random);
  }

  /** Draws new points. */
  shuffle(random: Random): void {
    const {ofPoint, points} = this.slices;
    const ranks = range(points);
    this.sliceAt = this.scores(points, random).map((line) =>
      Uint8Array.from(matchRanks(ranks, line), (rank) => ofPoint[rank])
    );
  }

  /** Takes a line's forecast from the slices that start at `first`, multiplied by `scale`. */
  set(line: number, slices: Float32Array, first: number, scale: number): void {
    const [sliceAt, excesses] = [this.sliceAt[line], this.excesses[line]];
    for (let point = 0; point < excesses.length; point++) excesses[point] = scale * slices[first + sliceAt[point]];
    this.isAdded = false;
  }

  /** The capital of `members`. Adds to `shares`, by line, each one's mean excess where that capital is set. */
  requiredCapital(members: readonly number[], shares?: Float64Array): number {
    const {largest} = this;
    const totals = this.add(members);
    largest.fill(-Infinity);
    for (let point = 0, least = -Infinity; point < totals.length; point++)
      if (totals[point] > least) least = replaceLeast(largest, totals[point]);
    let total = 0;
    for (let i = 0; i < largest.length; i++) total += largest[i];
    const tailMean = total / largest.length;
    const isVar = this.rule.capitalMeasure === "var";
    // One point is too few to share out a percentile, so those within a quarter of the way to the tail's mean serve.
    const reach = (tailMean - largest[0]) / 4;
    if (shares)
      this.share(members, totals, largest[0] - (isVar ? reach : 0), isVar ? largest[0] + reach : Infinity, shares);
    return Math.max(0, isVar ? largest[0] : tailMean);
  }

  private share(
    members: readonly number[],
    totals: Float64Array,
    from: number,
    to: number,
    shares: Float64Array
  ): void {
    const points: number[] = [];
    for (let point = 0; point < totals.length; point++)
      if (totals[point] >= from && totals[point] <= to) points.push(point);
    for (const line of members) {
      const excesses = this.excesses[line];
      let total = 0;
      for (const point of points) total += excesses[point];
      shares[line] += total / Math.max(1, points.length);
    }
  }

  /** A portfolio of most of the lines is the whole less the rest, which keeps the work in proportion to the lines. */
  private add(members: readonly number[]): Float64Array {
    const {whole, totals, excesses} = this;
    if (2 * members.length <= excesses.length) {
      totals.fill(0);
      for (const line of members) addTo(totals, excesses[line], 1);
      return totals;
    }
    if (!this.isAdded) {
      whole.fill(0);
      for (const line of excesses) addTo(whole, line, 1);
      this.isAdded = true;
    }
    if (members.length === excesses.length) return whole;
    totals.set(whole);
    for (let line = 0; line < excesses.length; line++) if (!members.includes(line)) addTo(totals, excesses[line], -1);
    return totals;
  }
}

function addTo(totals: Float64Array, values: Float64Array, sign: number): void {
  for (let point = 0; point < totals.length; point++) totals[point] += sign * values[point];
}

/** Returns the least that is left. */
function replaceLeast(heap: Float64Array, value: number): number {
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1] < heap[child]) child++;
    if (heap[child] >= value) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = value;
  return heap[0];
}
