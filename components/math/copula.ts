import {type CorrelationMatrix, correlationFactor, equalCorrelations} from "./correlation.ts";
import type {Random} from "./random.ts";

export {lowestCorrelation} from "./correlation.ts";

/** `draws` standard normal scores for each of `count` variables. One number is the correlation of every pair. */
export function correlatedNormals(
  count: number,
  draws: number,
  correlations: CorrelationMatrix | number,
  random: Random
): Float64Array[] {
  const matrix = typeof correlations === "number" ? equalCorrelations(count, correlations) : correlations;
  const factor = correlationFactor(matrix);
  if (!factor) throw new RangeError("The correlation matrix is not positive semi-definite.");
  const scores = factor.map(() => new Float64Array(draws));
  const independent = new Float64Array(count);
  for (let draw = 0; draw < draws; draw++) {
    for (let i = 0; i < count; i++) {
      independent[i] = random.normal();
      const weights = factor[i];
      let score = 0;
      for (let j = 0; j <= i; j++) score += weights[j] * independent[j];
      scores[i][draw] = score;
    }
  }
  return scores;
}

/** For each score, the index of the value with the same rank. Reading values in that order gives them the copula. */
export function matchRanks(values: ArrayLike<number>, scores: ArrayLike<number>): Uint32Array {
  const byValue = ascendingIndices(values);
  const order = new Uint32Array(scores.length);
  const byScore = ascendingIndices(scores);
  for (let rank = 0; rank < byScore.length; rank++) {
    order[byScore[rank]] = byValue[Math.floor(((rank + 0.5) * values.length) / scores.length)];
  }
  return order;
}

/** Ties keep their order. Sorting the values themselves is several times quicker than sorting indices by them. */
function ascendingIndices(values: ArrayLike<number>): Uint32Array {
  const sorted = new Float64Array(values).sort();
  const [indices, tied] = [new Uint32Array(sorted.length), new Uint32Array(sorted.length)];
  for (let index = 0; index < sorted.length; index++) {
    // d3.bisectLeft takes a fifth longer here.
    let first = 0;
    for (let end = sorted.length; first < end; ) {
      const middle = (first + end) >>> 1;
      if (sorted[middle] < values[index]) first = middle + 1;
      else end = middle;
    }
    indices[first + tied[first]++] = index;
  }
  return indices;
}
