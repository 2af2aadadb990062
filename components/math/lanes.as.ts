// AssemblyScript: arithmetic on four single-precision numbers at once, for kernels to import.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** Entry `index` of the list of vectors at `list`. */
export function at(list: usize, index: i32): v128 {
  return v128.load(list + (index << 4));
}

export function put(list: usize, index: i32, value: v128): void {
  v128.store(list + (index << 4), value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a + b c */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(a, f32x4.mul(b, c));
}

/** a − b c */
export function subProduct(a: v128, b: v128, c: v128): v128 {
  return f32x4.sub(a, f32x4.mul(b, c));
}

export function inverse(x: v128): v128 {
  return f32x4.div(all(1), x);
}

/** To seven figures, and kept within single precision. It is 2^k e^r, with r small enough for a short series. */
export function exp(x: v128): v128 {
  const bounded = f32x4.pmin(f32x4.pmax(x, all(-60)), all(60));
  // Adding 1.5 × 2²³ rounds to a whole number, which is left in the low bits.
  const shifted = addProduct(all(12582912), bounded, all(Mathf.LOG2E));
  const r = subProduct(bounded, sub(shifted, all(12582912)), all(Mathf.LN2));
  const high = addProduct(all(1.0 / 24), r, addProduct(all(1.0 / 120), r, all(1.0 / 720)));
  const series = addProduct(all(1), r, addProduct(all(0.5), r, addProduct(all(1.0 / 6), r, high)));
  return i32x4.add(addProduct(all(1), r, series), i32x4.shl(shifted, 23));
}

/** Of a positive number, to six places. It is k log 2 + log m, with m near 1. */
export function log(x: v128): v128 {
  const k = i32x4.shr_s(i32x4.sub(x, all(Mathf.SQRT1_2)), 23);
  const m = i32x4.sub(x, i32x4.shl(k, 23));
  const z = f32x4.div(sub(m, all(1)), add(m, all(1)));
  const square = mul(z, z);
  const series = addProduct(all(2.0 / 3), square, addProduct(all(2.0 / 5), square, all(2.0 / 7)));
  return addProduct(mul(z, addProduct(all(2), square, series)), f32x4.convert_i32x4_s(k), all(Mathf.LN2));
}
