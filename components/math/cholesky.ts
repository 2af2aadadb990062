/**
 * Overwrites the lower triangle of a symmetric matrix (`size` rows, each `stride` long) with L, where L Lᵀ is the matrix.
 * Returns false if it is not positive definite.
 */
export function cholesky(matrix: Float64Array, size: number, stride = size): boolean {
  for (let first = 0; first < size; first += 3) {
    const blocked = first + 3 * Math.floor((size - first) / 3);
    for (let i = first + 3; i < blocked; i += 3) subtractBlock(matrix, i * stride, first, stride);
    for (let j = first; j < Math.min(first + 3, size); j++) {
      const pivotRow = j * stride;
      let inverse = 0;
      for (let i = j, row = pivotRow; i < size; i++, row += stride) {
        let entry = matrix[row + j];
        for (let k = i >= first + 3 && i < blocked ? first : 0; k < j; k++)
          entry -= matrix[row + k] * matrix[pivotRow + k];
        if (i > j) matrix[row + j] = entry * inverse;
        else if (entry > 0) {
          matrix[row + j] = Math.sqrt(entry);
          inverse = 1 / matrix[row + j];
        } else return false;
      }
    }
  }
  return true;
}

/**
 * Takes what the earlier columns explain from three rows' entries in the three columns from `first` on. The nine sums
 * stay in registers, and each is added up in the same order as alone.
 */
function subtractBlock(matrix: Float64Array, rowA: number, first: number, stride: number): void {
  const rowB = rowA + stride;
  const rowC = rowB + stride;
  let ax = matrix[rowA + first];
  let ay = matrix[rowA + first + 1];
  let az = matrix[rowA + first + 2];
  let bx = matrix[rowB + first];
  let by = matrix[rowB + first + 1];
  let bz = matrix[rowB + first + 2];
  let cx = matrix[rowC + first];
  let cy = matrix[rowC + first + 1];
  let cz = matrix[rowC + first + 2];
  for (let k = 0, at = first * stride; k < first; k++, at++) {
    const x = matrix[at];
    const y = matrix[at + stride];
    const z = matrix[at + 2 * stride];
    const a = matrix[rowA + k];
    ax -= a * x;
    ay -= a * y;
    az -= a * z;
    const b = matrix[rowB + k];
    bx -= b * x;
    by -= b * y;
    bz -= b * z;
    const c = matrix[rowC + k];
    cx -= c * x;
    cy -= c * y;
    cz -= c * z;
  }
  matrix[rowA + first] = ax;
  matrix[rowA + first + 1] = ay;
  matrix[rowA + first + 2] = az;
  matrix[rowB + first] = bx;
  matrix[rowB + first + 1] = by;
  matrix[rowB + first + 2] = bz;
  matrix[rowC + first] = cx;
  matrix[rowC + first + 1] = cy;
  matrix[rowC + first + 2] = cz;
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
