import {sum} from "d3";
import type {Random} from "../../math/random.ts";
import {type Sample, sampleOf} from "../../math/sample.ts";
import {RunningMoments} from "../moments.ts";
import type {CsrData} from "./data.ts";
import {Draw, type Posterior} from "./posterior.ts";

export interface Prediction {
  /** Expected payments by future year. */
  readonly payments: readonly number[];
  /** One simulation of those payments for each draw. */
  readonly simulations: Float64Array;
  /** Of the simulated total. */
  readonly standardError: number;
  /** Each draw's expected ultimate, for the open origins together. */
  readonly expected: Sample;
  /** By label, for the open origins. */
  readonly origins: ReadonlyMap<string, PredictedOrigin>;
}

interface PredictedOrigin {
  readonly ultimate: number;
  readonly standardError: number;
  readonly varianceShare: number;
  readonly payments: readonly number[];
}

/**
 * Projects every future cell from every draw. An origin's first payment is its next cell less what it has paid.
 * `visit` sees each simulation's payments, at `origin * years + year`.
 */
export function predict(posterior: Posterior, random: Random, visit?: (payments: Float64Array) => void): Prediction {
  const {data, count} = posterior;
  const {origins, diagonals, open} = data;
  const draw = new Draw(data);
  const paths = new Paths(data);
  const years = diagonals.length;
  const moments = new RunningMoments(origins.length);
  const simulations = new Float64Array(count * years);
  const [expectedTotals, simulatedTotals] = [new Float64Array(count), new Float64Array(count)];
  for (let index = 0; index < count; index++) {
    paths.follow(draw.load(posterior, index), random, simulations, index * years);
    visit?.(paths.cells);
    moments.add(paths.simulated);
    expectedTotals[index] = totalOf(open, paths.expected);
    simulatedTotals[index] = totalOf(open, paths.simulated);
  }
  return {
    ...byOrigin(posterior, paths.totals, moments),
    simulations,
    standardError: sampleOf(simulatedTotals).standardDeviation,
    expected: sampleOf(expectedTotals)
  };
}

function totalOf(open: readonly number[], amounts: Float64Array): number {
  let total = 0;
  for (let i = 0; i < open.length; i++) total += amounts[open[i]];
  return total;
}

/** `totals` are the expected payments by origin and year, added over the draws. */
function byOrigin(
  {data: {origins, diagonals, open}, count}: Posterior,
  totals: Float64Array,
  moments: RunningMoments
): Pick<Prediction, "payments" | "origins"> {
  const [errors, shares] = [moments.standardDeviations(), moments.varianceShares()];
  const predicted = open.map((w): PredictedOrigin => {
    const payments = diagonals.map((_, year) => totals[w * diagonals.length + year] / count);
    return {ultimate: origins[w].paid + sum(payments), standardError: errors[w], varianceShare: shares[w], payments};
  });
  return {
    payments: diagonals.map((_, year) => sum(predicted, ({payments}) => payments[year])),
    origins: new Map(open.map((w, i) => [origins[w].label, predicted[i]]))
  };
}

/** Each origin's expected and simulated amounts under one draw after another. */
class Paths {
  /** By origin, at the last age. */
  readonly expected: Float64Array;
  readonly simulated: Float64Array;
  /** By origin and year: the simulated payments, and the expected ones added over the draws so far. */
  readonly cells: Float64Array;
  readonly totals: Float64Array;
  private readonly years: number;
  private readonly paid: Float64Array;
  private readonly premiums: Float64Array;
  /** For each future cell: its origin, its age and its year. */
  private readonly places: Int32Array;

  constructor({origins, diagonals}: CsrData) {
    this.years = diagonals.length;
    this.paid = Float64Array.from(origins, ({paid}) => paid);
    this.premiums = Float64Array.from(origins, ({premium}) => premium);
    this.places = Int32Array.from(
      diagonals.flatMap((cells, year) => cells.flatMap(({origin, age}) => [origin, age, year]))
    );
    this.expected = new Float64Array(origins.length);
    this.simulated = new Float64Array(origins.length);
    this.cells = new Float64Array(origins.length * this.years);
    this.totals = new Float64Array(origins.length * this.years);
  }

  /** Adds the simulated payments by year to `payments`, from `first` on. */
  follow({levels, betas, speeds, variances}: Draw, random: Random, payments: Float64Array, first: number): void {
    const {expected, simulated, cells, totals, places, premiums, years} = this;
    expected.set(this.paid);
    simulated.set(this.paid);
    for (let at = 0; at < places.length; at += 3) {
      const origin = places[at];
      const age = places[at + 1];
      const year = places[at + 2];
      const logMean = levels[origin] + betas[age] * speeds[origin];
      const mean = premiums[origin] * Math.exp(logMean + variances[age] / 2);
      const amount = premiums[origin] * Math.exp(logMean + Math.sqrt(variances[age]) * random.normal());
      totals[origin * years + year] += mean - expected[origin];
      cells[origin * years + year] = amount - simulated[origin];
      payments[first + year] += amount - simulated[origin];
      expected[origin] = mean;
      simulated[origin] = amount;
    }
  }
}
