import type {Forecast} from "./reestimation.ts";

const BINS = 512;
/** Half of the bins lie within this many mean absolute deviations of the centre; the rest widen without end. */
const REACH = 4;

/** Puts a weighted sample in order without sorting it, by merging close values into their weighted mean. */
export class Histogram {
  private readonly bins: Float64Array;
  private readonly values: Float64Array;
  private readonly weights: Float64Array;

  constructor(count = BINS) {
    this.bins = new Float64Array(2 * (count + 1));
    this.values = new Float64Array(count + 1);
    this.weights = new Float64Array(count + 1);
  }

  /** From the first `count` values, whose weights may have any total. The result holds until the next call. */
  forecast(values: ArrayLike<number>, weights: ArrayLike<number>, count: number, mean: number): Forecast {
    const {bins} = this;
    const half = (this.values.length - 1) / 2;
    let total = 0;
    let spread = 0;
    for (let i = 0; i < count; i++) {
      total += weights[i];
      spread += weights[i] * Math.abs(values[i] - mean);
    }
    spread *= REACH / total;
    bins.fill(0);
    for (let i = 0; i < count; i++) {
      const deviation = values[i] - mean;
      const bin = 2 * ((half * (1 + deviation / (spread + Math.abs(deviation)))) | 0);
      bins[bin] += weights[i];
      bins[bin + 1] += weights[i] * deviation;
    }
    let used = 0;
    for (let bin = 0; bin < bins.length; bin += 2) {
      if (bins[bin] === 0) continue;
      this.weights[used] = bins[bin] / total;
      this.values[used++] = mean + bins[bin + 1] / bins[bin];
    }
    return {values: this.values.subarray(0, used), weights: this.weights.subarray(0, used), mean};
  }
}
