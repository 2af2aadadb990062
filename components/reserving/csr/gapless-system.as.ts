// AssemblyScript. The linear terms' normal equations for a triangle without gaps, solved for four particles at once in
// time proportional to the origins plus the ages. docs/csr.md gives the algebra.
//
// A `shape` holds each origin's length, then the last origin to reach each age. `terms` are the speeds, then the
// precisions. `scores` are Σ precision × response for each origin, then Σ speed × response for each age. A `table`
// holds 1 / precision for each level, logelr's first, and then four entries for each β.
import {add, addProduct, all, at, inverse, log, mul, put, sub, subProduct} from "../../math/lanes.as";

let origins = 0;
/** The last age, whose β is zero. */
let last = 0;
let priorPrecision: f32 = 0;
/** Running sums over the origins and over the ages, and what `eliminate` leaves of the βs' scores, then logelr's. */
let byOrigin: usize = 0;
let byAge: usize = 0;
let reduced: usize = 0;

/** `scratch` has room for 3 × origins + 3 × ages + 2 vectors. */
export function setUpSystem(originCount: i32, ages: i32, precision: f32, scratch: usize): void {
  origins = originCount;
  last = ages - 1;
  priorPrecision = precision;
  byOrigin = scratch;
  reduced = byOrigin + 48 * origins;
  byAge = reduced + 16 * ages;
}

export function entry(shape: usize, index: i32): i32 {
  return i32.load(shape + (index << 2));
}

/** Fills the table, writes each level's posterior variance, and returns the log of the determinant. */
export function factor(shape: usize, terms: usize, table: usize, variances: usize): v128 {
  const prior = all(priorPrecision);
  put(byAge, 0, all(0));
  for (let d = 0; d <= last; d++) put(byAge, d + 1, add(at(byAge, d), at(terms, origins + d)));
  let logelrPrecision = add(prior, at(byAge, entry(shape, 0)));
  let logInverse = all(0);
  put(byOrigin, 0, all(0));
  put(byOrigin, 1, all(1));
  put(byOrigin, 2, all(1));
  for (let w = 1; w < origins; w++) {
    const speed = at(terms, w);
    const variance = inverse(add(prior, at(byAge, entry(shape, w))));
    put(table, w, variance);
    logInverse = add(logInverse, log(variance));
    logelrPrecision = addProduct(logelrPrecision, prior, subProduct(all(1), prior, variance));
    put(byOrigin, 3 * w, addProduct(at(byOrigin, 3 * w - 3), mul(speed, speed), variance));
    put(byOrigin, 3 * w + 1, addProduct(at(byOrigin, 3 * w - 2), mul(speed, prior), variance));
    put(byOrigin, 3 * w + 2, addProduct(at(byOrigin, 3 * w - 1), speed, speed));
  }
  put(byAge, 0, all(0));
  put(byAge, 1, all(0));
  for (let d = 0, row = table + 16 * origins; d < last; d++, row += 64) {
    const sums = 3 * entry(shape, origins + d);
    const precision = at(terms, origins + d);
    const later = mul(precision, at(byOrigin, sums));
    const earlier = addProduct(precision, later, at(byAge, 2 * d));
    const variance = inverse(subProduct(addProduct(prior, precision, at(byOrigin, sums + 2)), later, earlier));
    const tie = addProduct(mul(precision, at(byOrigin, sums + 1)), later, at(byAge, 2 * d + 1));
    put(row, 0, later);
    put(row, 1, mul(earlier, variance));
    put(row, 2, mul(tie, variance));
    put(row, 3, variance);
    put(byAge, 2 * d + 2, addProduct(at(byAge, 2 * d), earlier, at(row, 1)));
    put(byAge, 2 * d + 3, addProduct(at(byAge, 2 * d + 1), earlier, at(row, 2)));
    logelrPrecision = subProduct(logelrPrecision, tie, at(row, 2));
    logInverse = add(logInverse, log(variance));
  }
  put(table, 0, inverse(logelrPrecision));
  levelVariances(shape, terms, table, variances);
  return sub(log(logelrPrecision), logInverse);
}

/** The sums that `factor` leaves in `byAge` become the variance of Σ precision × β given logelr, and minus its slope. */
function levelVariances(shape: usize, terms: usize, table: usize, variances: usize): void {
  let slope = all(0);
  let variance = all(0);
  for (let d = last - 1; d >= 0; d--) {
    const row = table + 16 * origins + 64 * d;
    const growth = addProduct(all(1), at(row, 0), at(row, 1));
    const carried = at(byAge, 2 * d);
    slope = subProduct(mul(growth, slope), at(row, 0), at(row, 2));
    variance = addProduct(mul(mul(growth, growth), variance), mul(at(row, 0), at(row, 0)), at(row, 3));
    put(byAge, 2 * d, addProduct(carried, carried, mul(carried, variance)));
    put(byAge, 2 * d + 1, subProduct(at(byAge, 2 * d + 1), carried, slope));
  }
  put(variances, 0, at(table, 0));
  for (let w = 1; w < origins; w++) {
    const sums = 2 * min(last, entry(shape, w));
    const onBetas = mul(at(terms, w), at(table, w));
    const onLogelr = addProduct(mul(all(priorPrecision), at(table, w)), onBetas, at(byAge, sums + 1));
    const own = addProduct(at(table, w), mul(onBetas, onBetas), at(byAge, sums));
    put(variances, w, addProduct(own, mul(onLogelr, onLogelr), at(table, 0)));
  }
}

/** The forward pass. Returns the part of the sum of squares that the linear terms explain. */
export function eliminate(shape: usize, terms: usize, table: usize, scores: usize): v128 {
  let explained = all(0);
  let levels = all(0);
  let total = all(0);
  put(byOrigin, 0, total);
  for (let w = 1; w < origins; w++) {
    const level = mul(at(scores, w), at(table, w));
    explained = addProduct(explained, level, at(scores, w));
    levels = add(levels, level);
    total = addProduct(total, level, at(terms, w));
    put(byOrigin, w, total);
  }
  let logelr = addProduct(at(scores, 0), all(priorPrecision), levels);
  let carried = all(0);
  for (let d = 0, row = table + 16 * origins; d < last; d++, row += 64) {
    const own = sub(at(scores, origins + d), at(byOrigin, entry(shape, origins + d)));
    const score = addProduct(mul(at(terms, origins + d), own), at(row, 0), carried);
    const beta = mul(score, at(row, 3));
    carried = addProduct(carried, at(row, 1), score);
    logelr = subProduct(logelr, at(row, 2), score);
    explained = addProduct(explained, score, beta);
    put(reduced, d, beta);
  }
  put(reduced, last, mul(logelr, at(table, 0)));
  return addProduct(explained, logelr, at(reduced, last));
}

/** Writes the posterior means of the levels, then of the βs. */
export function solve(shape: usize, terms: usize, table: usize, scores: usize, means: usize): void {
  eliminate(shape, terms, table, scores);
  for (let w = 1; w < origins; w++) put(means, w, mul(at(scores, w), at(table, w)));
  substitute(shape, terms, table, means);
}

/** Writes a draw of the linear terms' errors, from a standard normal score for each. */
export function drawErrors(shape: usize, terms: usize, table: usize, normals: usize, errors: usize): void {
  for (let d = 0; d < last; d++)
    put(reduced, d, mul(at(normals, origins + d), f32x4.sqrt(at(table, origins + 4 * d + 3))));
  for (let w = 0; w < origins; w++) put(errors, w, mul(at(normals, w), f32x4.sqrt(at(table, w))));
  put(reduced, last, at(errors, 0));
  substitute(shape, terms, table, errors);
}

/** The backward pass: finds the βs and logelr from `reduced`, and adds their effect to the levels in `values`. */
function substitute(shape: usize, terms: usize, table: usize, values: usize): void {
  const logelr = at(reduced, last);
  let carried = all(0);
  let total = all(0);
  put(byAge, last, total);
  put(byAge, last + 1, total);
  put(values, origins + last, total);
  for (let d = last - 1; d >= 0; d--) {
    const row = table + 16 * origins + 64 * d;
    const beta = addProduct(subProduct(at(reduced, d), at(row, 2), logelr), at(row, 1), carried);
    carried = addProduct(carried, at(row, 0), beta);
    total = addProduct(total, at(terms, origins + d), beta);
    put(byAge, d, total);
    put(values, origins + d, beta);
  }
  put(values, 0, logelr);
  for (let w = 1; w < origins; w++) {
    const pull = subProduct(mul(all(priorPrecision), logelr), at(terms, w), sub(total, at(byAge, entry(shape, w))));
    put(values, w, addProduct(at(values, w), pull, at(table, w)));
  }
}
