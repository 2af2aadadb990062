import type {Random} from "../../math/random.ts";
import {type Sample, sampleOf} from "../../math/sample.ts";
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
  const paid = Float64Array.from(origins, (origin) => origin.paid);
  const [expected, simulated, ultimates, outcomes, squares] = [0, 1, 2, 3, 4].map(() => new Float64Array(paid.length));
  const payments = new Float64Array(diagonals.length);
  const byOrigin = origins.map(() => new Float64Array(diagonals.length));
  const cells = new Float64Array(origins.length * diagonals.length);
  const simulations = new Float64Array(count * diagonals.length);
  const [expectedTotals, simulatedTotals] = [new Float64Array(count), new Float64Array(count)];

  for (let index = 0; index < count; index++) {
    draw.load(posterior, index);
    expected.set(paid);
    simulated.set(paid);
    for (let year = 0; year < diagonals.length; year++) {
      for (const {origin, age} of diagonals[year]) {
        const mean = draw.expectedAmount(origin, age);
        const variance = draw.variances[age];
        const amount = mean * Math.exp(Math.sqrt(variance) * random.normal() - variance / 2);
        payments[year] += (mean - expected[origin]) / count;
        simulations[index * diagonals.length + year] += amount - simulated[origin];
        byOrigin[origin][year] += (mean - expected[origin]) / count;
        cells[origin * diagonals.length + year] = amount - simulated[origin];
        expected[origin] = mean;
        simulated[origin] = amount;
      }
    }
    visit?.(cells);
    for (const w of open) {
      ultimates[w] += expected[w] / count;
      outcomes[w] += simulated[w] / count;
      squares[w] += simulated[w] ** 2 / count;
      expectedTotals[index] += expected[w];
      simulatedTotals[index] += simulated[w];
    }
  }
  const errorOf = (w: number): number => Math.sqrt(((squares[w] - outcomes[w] ** 2) * count) / (count - 1));
  return {
    payments: [...payments],
    simulations,
    standardError: sampleOf(simulatedTotals).standardDeviation,
    expected: sampleOf(expectedTotals),
    origins: new Map(
      open.map((w) => [
        origins[w].label,
        {ultimate: ultimates[w], standardError: errorOf(w), payments: [...byOrigin[w]]}
      ])
    )
  };
}
