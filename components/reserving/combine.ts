import {ascending, max, range, sort, sum, union} from "d3";
import {correlatedNormals, matchRanks} from "../math/copula.ts";
import {type CorrelationMatrix, correlatedSum, submatrix} from "../math/correlation.ts";
import {seededRandom} from "../math/random.ts";
import {type Liability, simulationCount} from "./liability.ts";

/** The `model` of a sum of lines that were not all fitted by the same one. */
export const SEVERAL_MODELS = "several";

/**
 * A normal copula: for each line, the rank of its outcome in each simulation of the book. Lines take their random
 * numbers in order of size, so that neither their names nor the order in which they are given change a figure.
 */
export function copulaRanks(lines: readonly Liability[], correlations: CorrelationMatrix, seed: number): Uint32Array[] {
  const count = Math.max(1, ...lines.map(simulationCount));
  const sizes = lines.map(({standardError, unpaid}, k) => [standardError, unpaid, ...sort(correlations[k])]);
  const order = range(lines.length).sort(
    (a, b) => sizes[a].map((size, i) => ascending(sizes[b][i], size)).find((sign) => sign !== 0) ?? 0
  );
  const scores = correlatedNormals(lines.length, count, submatrix(correlations, order), seededRandom(seed, "lines"));
  const ranks = range(count);
  return lines.map((_, k) => matchRanks(ranks, scores[order.indexOf(k)]));
}

/** The sum of several lines. `orders` says which simulation of each line falls in each simulation of the sum. */
export function addLiabilities(
  lines: readonly Liability[],
  correlations: CorrelationMatrix,
  orders: () => readonly Uint32Array[]
): Liability {
  const times = sort(union(lines.flatMap(({payments}) => payments.map(({time}) => time))));
  const flows = lines.flatMap(({payments}) => payments);
  const errorOfSum = (errorOf: (line: Liability) => number): number => correlatedSum(lines.map(errorOf), correlations);
  const years = max(lines, ({oneYearErrors}) => oneYearErrors?.length) ?? 0;
  let simulations: Float64Array | undefined;
  return {
    model: lines.every(({model}) => model === lines[0].model) ? lines[0].model : SEVERAL_MODELS,
    lineCount: lines.length,
    sampled: lines.some(({sampled}) => sampled),
    ultimate: sum(lines, ({ultimate}) => ultimate),
    unpaid: sum(lines, ({unpaid}) => unpaid),
    standardError: errorOfSum(({standardError}) => standardError),
    payments: times.map((time) => ({time, amount: sum(flows, (flow) => (flow.time === time ? flow.amount : 0))})),
    // Few methods read the payments of each simulation, and a book of n lines has n + 1 sums.
    get simulations() {
      simulations ??= addSimulations(lines, orders(), times);
      return simulations;
    },
    ...(lines.every(({oneYearErrors}) => oneYearErrors) && {
      oneYearErrors: range(years).map((year) => errorOfSum(({oneYearErrors}) => oneYearErrors?.[year] ?? 0))
    }),
    origins: [],
    notes: [],
    warnings: []
  };
}

function addSimulations(
  lines: readonly Liability[],
  orders: readonly Uint32Array[],
  times: readonly number[]
): Float64Array {
  const total = new Float64Array(orders[0].length * times.length);
  for (const [k, {payments, simulations}] of lines.entries()) {
    for (const [period, {time}] of payments.entries()) {
      const slot = times.indexOf(time);
      for (let draw = 0; draw < orders[k].length; draw++) {
        total[draw * times.length + slot] += simulations[orders[k][draw] * payments.length + period];
      }
    }
  }
  return total;
}
