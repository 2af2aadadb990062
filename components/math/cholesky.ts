/**
 * Overwrites the lower triangle of a symmetric matrix (`size` rows, each `stride` long) with L, where L Lᵀ is the matrix.
 * Returns false if it is not positive definite.
 */
export function cholesky(matrix: Float64Array, size: number, stride = size): boolean {
  for (let j = 0; j < size; j++) {
    const pivotRow = j * stride;
    let pivot = matrix[pivotRow + j];
    for (let k = 0; k < j; k++) pivot -= matrix[pivotRow + k] * matrix[pivotRow + k];
    if (!(pivot > 0)) return false;
    matrix[pivotRow + j] = Math.sqrt(pivot);
    const inverse = 1 / matrix[pivotRow + j];
    let row = pivotRow + stride;
    // Four rows at a time, so that four sums are under way at once. Each is added up in the same order as alone.
    for (; row + 3 * stride < size * stride; row += 4 * stride) {
      const second = row + stride;
      const third = second + stride;
      const fourth = third + stride;
      let a = matrix[row + j];
      let b = matrix[second + j];
      let c = matrix[third + j];
      let d = matrix[fourth + j];
      for (let k = 0; k < j; k++) {
        const shared = matrix[pivotRow + k];
        a -= matrix[row + k] * shared;
        b -= matrix[second + k] * shared;
        c -= matrix[third + k] * shared;
        d -= matrix[fourth + k] * shared;
      }
      matrix[row + j] = a * inverse;
      matrix[second + j] = b * inverse;
      matrix[third + j] = c * inverse;
      matrix[fourth + j] = d * inverse;
    }
    for (; row < size * stride; row += stride) {
      let entry = matrix[row + j];
      for (let k = 0; k < j; k++) entry -= matrix[row + k] * matrix[pivotRow + k];
      matrix[row + j] = entry * inverse;
    }
  }
  return true;
}

/** Overwrites `vector` with the x for which L x is `vector`. */
export function solveLower(factor: Float64Array, size: number, vector: Float64Array, stride = size): void {
  for (let i = 0; i < size; i++) {
    let entry = vector[i];
    for (let k = 0; k < i; k++) entry -= factor[i * stride + k] * vector[k];
    vector[i] = entry / factor[i * stride + i];
  }
}

/** Overwrites `vector` with the x for which Lᵀ x is `vector`. */
export function solveUpper(factor: Float64Array, size: number, vector: Float64Array, stride = size): void {
  for (let i = size - 1; i >= 0; i--) {
    const entry = vector[i] / factor[i * stride + i];
    vector[i] = entry;
    for (let k = 0; k < i; k++) vector[k] -= factor[i * stride + k] * entry;
  }
}
