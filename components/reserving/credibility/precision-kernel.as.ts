// AssemblyScript, compiled by scripts/compile-wasm.js. precision.ts lays out the lists, which come as addresses.

function number(list: usize, index: i32): f64 {
  return load<f64>(list + (index << 3));
}

function integer(list: usize, index: i32): i32 {
  return load<i32>(list + (index << 2));
}

/** a + b c */
function plus(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c));
}

/** As products.ts, four columns by four. `block` is room for their 16 sums. */
export function addProducts(
  innovations: usize,
  width: i32,
  length: i32,
  reached: usize,
  places: usize,
  matrix: usize,
  stride: i32,
  block: usize
): void {
  const columns = length > 0 ? integer(reached, length - 1) : 0;
  const step: usize = width << 3;
  const end = innovations + 2 * length * step;
  for (let i = 0, age = 0; i < columns; i += 4) {
    while (integer(reached, age) <= i) age++;
    for (let j = 0; j <= i; j += 4) {
      let ax = f64x2.splat(0);
      let ay = ax;
      let bx = ax;
      let by = ax;
      let cx = ax;
      let cy = ax;
      let dx = ax;
      let dy = ax;
      const back: usize = (i - j) << 3;
      for (let at = innovations + 2 * age * step + (i << 3); at < end; at += step) {
        const x = v128.load(at - back);
        const y = v128.load(at - back, 16);
        const a = v128.load64_splat(at);
        ax = plus(ax, a, x);
        ay = plus(ay, a, y);
        const b = v128.load64_splat(at, 8);
        bx = plus(bx, b, x);
        by = plus(by, b, y);
        const c = v128.load64_splat(at, 16);
        cx = plus(cx, c, x);
        cy = plus(cy, c, y);
        const d = v128.load64_splat(at, 24);
        dx = plus(dx, d, x);
        dy = plus(dy, d, y);
      }
      v128.store(block, ax);
      v128.store(block, ay, 16);
      v128.store(block, bx, 32);
      v128.store(block, by, 48);
      v128.store(block, cx, 64);
      v128.store(block, cy, 80);
      v128.store(block, dx, 96);
      v128.store(block, dy, 112);
      for (let r = 0; r < min(4, columns - i); r++) {
        const row = matrix + ((integer(places, i + r) * stride) << 3);
        for (let s = 0, count = j < i ? 4 : r + 1; s < count; s++) {
          const entry = row + (integer(places, j + s) << 3);
          store<f64>(entry, load<f64>(entry) + number(block, 4 * r + s));
        }
      }
    }
  }
}

/** As math/cholesky.ts, two columns at a time. Returns 0 if the matrix is not positive definite. */
export function factorise(matrix: usize, size: i32): i32 {
  const step: usize = size << 3;
  for (let first = 0; first < size; first += 2) {
    const pivots = matrix + first * step;
    const blocked = first + 2 + 4 * max(0, (size - first - 2) / 4);
    for (let i = first + 2; i < blocked; i += 4) subtractBlock(matrix + i * step, pivots, step, first << 3);
    for (let j = first; j < min(first + 2, size); j++) {
      const pivot = matrix + j * step;
      let inverse: f64 = 0;
      for (let i = j, row = pivot; i < size; i++, row += step) {
        let entry = number(row, j);
        for (let k = i >= first + 2 && i < blocked ? first : 0; k < j; k++) entry -= number(row, k) * number(pivot, k);
        if (i === j && !(entry > 0)) return 0;
        if (i === j) inverse = 1 / sqrt(entry);
        store<f64>(row + (j << 3), i === j ? sqrt(entry) : entry * inverse);
      }
    }
  }
  return 1;
}

/** Takes from two entries in each of four rows their products with the two pivots' rows, over the first `bytes`. */
function subtractBlock(row: usize, pivots: usize, step: usize, bytes: usize): void {
  let ax = f64x2.splat(0);
  let ay = ax;
  let bx = ax;
  let by = ax;
  let cx = ax;
  let cy = ax;
  let dx = ax;
  let dy = ax;
  for (let k: usize = 0; k < bytes; k += 16) {
    const x = v128.load(pivots + k);
    const y = v128.load(pivots + step + k);
    const a = v128.load(row + k);
    ax = plus(ax, a, x);
    ay = plus(ay, a, y);
    const b = v128.load(row + step + k);
    bx = plus(bx, b, x);
    by = plus(by, b, y);
    const c = v128.load(row + 2 * step + k);
    cx = plus(cx, c, x);
    cy = plus(cy, c, y);
    const d = v128.load(row + 3 * step + k);
    dx = plus(dx, d, x);
    dy = plus(dy, d, y);
  }
  subtractSums(row + bytes, ax, ay);
  subtractSums(row + step + bytes, bx, by);
  subtractSums(row + 2 * step + bytes, cx, cy);
  subtractSums(row + 3 * step + bytes, dx, dy);
}

function subtractSums(at: usize, x: v128, y: v128): void {
  const sums = f64x2.add(v128.shuffle<f64>(x, y, 0, 2), v128.shuffle<f64>(x, y, 1, 3));
  v128.store(at, f64x2.sub(v128.load(at), sums));
}
