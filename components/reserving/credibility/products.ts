import type {OriginFilter} from "./filter.ts";

/**
 * Adds the products of an origin's columns to one side or the other of the diagonal. Where WebAssembly is off, a long
 * triangle's fit spends most of its time here, so it takes three columns by three, which keeps nine sums in registers.
 */
export function addProducts(filter: OriginFilter, places: Int32Array, matrix: Float64Array, stride: number): void {
  const {innovations, length, origin} = filter;
  const width = places.length;
  const [columns, end] = [length > 0 ? origin.reached[length - 1] : 0, 2 * length * width];
  for (let i = 0, age = 0; i < columns; i += 3) {
    while (origin.reached[age] <= i) age++;
    const rowA = places[i] * stride;
    const rowB = i + 1 < columns ? places[i + 1] * stride : -1;
    const rowC = i + 2 < columns ? places[i + 2] * stride : -1;
    for (let j = 0; j <= i; j += 3) {
      let ax = 0;
      let ay = 0;
      let az = 0;
      let bx = 0;
      let by = 0;
      let bz = 0;
      let cx = 0;
      let cy = 0;
      let cz = 0;
      for (let at = 2 * age * width + i, other = at - i + j; at < end; at += width, other += width) {
        const x = innovations[other];
        const y = innovations[other + 1];
        const z = innovations[other + 2];
        const a = innovations[at];
        ax += a * x;
        ay += a * y;
        az += a * z;
        const b = innovations[at + 1];
        bx += b * x;
        by += b * y;
        bz += b * z;
        const c = innovations[at + 2];
        cx += c * x;
        cy += c * y;
        cz += c * z;
      }
      // On the diagonal, a block holds each product twice.
      const whole = j < i;
      matrix[rowA + places[j]] += ax;
      if (whole) matrix[rowA + places[j + 1]] += ay;
      if (whole) matrix[rowA + places[j + 2]] += az;
      if (rowB < 0) continue;
      matrix[rowB + places[j]] += bx;
      matrix[rowB + places[j + 1]] += by;
      if (whole) matrix[rowB + places[j + 2]] += bz;
      if (rowC < 0) continue;
      matrix[rowC + places[j]] += cx;
      matrix[rowC + places[j + 1]] += cy;
      matrix[rowC + places[j + 2]] += cz;
    }
  }
}
