import {range, sum} from "d3";

/** Symmetric, with ones on the diagonal. */
export type CorrelationMatrix = readonly (readonly number[])[];

/** A variance this small is rounding. The covariances beside it may then be as large as its square root. */
const ROUNDING = 1e-12;

export function equalCorrelations(count: number, correlation: number): CorrelationMatrix {
  return range(count).map((i) => range(count).map((j) => (i === j ? 1 : correlation)));
}

/** The lowest correlation that every pair of `count` variables can share. */
export function lowestCorrelation(count: number): number {
  return count < 2 ? -1 : -1 / (count - 1);
}

/** The correlations among some of the variables, in the order given. */
export function submatrix<T>(matrix: readonly (readonly T[])[], indices: readonly number[]): T[][] {
  return indices.map((i) => indices.map((j) => matrix[i][j]));
}

/**
 * The lower triangle L for which L Lᵀ is the matrix, or undefined if that is not positive semi-definite. Unlike
 * `cholesky`, it admits variables that the earlier ones determine, as at a correlation of 1.
 */
export function correlationFactor(matrix: CorrelationMatrix): number[][] | undefined {
  const factor: number[][] = [];
  for (const [i, correlations] of matrix.entries()) {
    const row: number[] = [];
    for (let j = 0; j < i; j++) {
      const unexplained = correlations[j] - sum(row, (entry, k) => entry * factor[j][k]);
      if (factor[j][j] === 0 && unexplained ** 2 > ROUNDING) return undefined;
      row.push(factor[j][j] === 0 ? 0 : unexplained / factor[j][j]);
    }
    const variance = 1 - sum(row, (entry) => entry ** 2);
    if (variance < -ROUNDING) return undefined;
    factor.push([...row, variance > ROUNDING ? Math.sqrt(variance) : 0]);
  }
  return factor;
}

/** Variables whose correlations contradict each other, of which none can be spared. Empty for a valid matrix. */
export function contradictingVariables(matrix: CorrelationMatrix): number[] {
  if (correlationFactor(matrix)) return [];
  let kept = range(matrix.length);
  for (const spared of range(matrix.length)) {
    const rest = kept.filter((k) => k !== spared);
    if (!correlationFactor(submatrix(matrix, rest))) kept = rest;
  }
  return kept;
}

/** The square-root rule, √(xᵀ R x): the standard deviation of a sum, from those of its terms. */
export function correlatedSum(amounts: readonly number[], matrix: CorrelationMatrix): number {
  return Math.sqrt(Math.max(0, sum(covariancesWithSum(amounts, matrix))));
}

/** Euler's split of `correlatedSum`: each amount times the derivative of the whole by it. */
export function correlatedShares(amounts: readonly number[], matrix: CorrelationMatrix): number[] {
  const whole = correlatedSum(amounts, matrix);
  return covariancesWithSum(amounts, matrix).map((covariance) => (whole > 0 ? covariance / whole : 0));
}

function covariancesWithSum(amounts: readonly number[], matrix: CorrelationMatrix): number[] {
  return amounts.map((amount, i) => amount * sum(amounts, (other, j) => matrix[i][j] * other));
}
