// AssemblyScript, compiled by scripts/compile-wasm.js. The likelihood of `Regression` for a triangle without gaps, in
// double precision. docs/csr.md gives the algebra, and gapless-likelihood.ts lays out the lists, which come as addresses.

/** A running product stands for a sum of logarithms, which would cost more than all the rest. These keep it in range. */
const LARGE = 1e80;
const LOG_LARGE = 80 * Math.LN10;

let origins = 0;
let ages = 0;
let priorPrecision = 0.0;
/** Each origin's cells, then each age's. */
let counts: usize = 0;
/** A row of `stride` bytes for each origin, with zeros after its last cell. */
let responses: usize = 0;
let stride: usize = 0;
let speeds: usize = 0;
let variances: usize = 0;
let precisions: usize = 0;
/** By age, sums over the origins that have reached it: of y², s·y and s². */
let responseSquares: usize = 0;
let speedResponses: usize = 0;
let speedSquares: usize = 0;
/** Over the ages before each: the sum of the precisions, and the product of the variances. */
let throughAges: usize = 0;
/** Over the origins up to each: what eliminating their levels leaves on the βs, the response and logelr. */
let throughLevels: usize = 0;

function at(list: usize, index: i32): f64 {
  return f64.load(list + (index << 3));
}

function put(list: usize, index: i32, value: f64): void {
  f64.store(list + (index << 3), value);
}

function count(index: i32): i32 {
  return i32.load(counts + (index << 2));
}

/** `scratch` has room for six rows and three numbers an origin. */
export function setUp(
  originCount: i32,
  ageCount: i32,
  precision: f64,
  rowBytes: usize,
  countList: usize,
  responseList: usize,
  speedList: usize,
  varianceList: usize,
  scratch: usize
): void {
  origins = originCount;
  ages = ageCount;
  priorPrecision = precision;
  stride = rowBytes;
  counts = countList;
  responses = responseList;
  speeds = speedList;
  variances = varianceList;
  precisions = scratch;
  responseSquares = scratch + stride;
  speedResponses = scratch + 2 * stride;
  speedSquares = scratch + 3 * stride;
  throughAges = scratch + 4 * stride;
  throughLevels = scratch + 6 * stride;
  put(throughAges, 1, 1);
  for (let w = 0, row = responses; w < origins; w++, row += stride)
    for (let d = 0; d < ages; d++) put(responseSquares, d, at(responseSquares, d) + at(row, d) * at(row, d));
}

export function setSpeeds(): void {
  for (let d = 0; d < ages; d++) {
    let withResponses = 0.0;
    let squares = 0.0;
    for (let w = 0, row = responses, reached = count(origins + d); w < reached; w++, row += stride) {
      withResponses += at(speeds, w) * at(row, d);
      squares += at(speeds, w) * at(speeds, w);
    }
    put(speedResponses, d, withResponses);
    put(speedSquares, d, squares);
  }
}

/** Σ precision × value over the first `length` ages, two at a time. */
function weightedSum(values: usize, length: i32): f64 {
  let total = f64x2.splat(0);
  for (let byte = 0, end = length << 3; byte < end; byte += 16)
    total = f64x2.add(total, f64x2.mul(v128.load(precisions + byte), v128.load(values + byte)));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

/** The deviance is `result[0]` plus the log of `result[1]`, which is zero if the system cannot be solved. */
export function fit(result: usize): void {
  const prior = priorPrecision;
  for (let d = 0, total = 0.0, product = 1.0; d < ages; d++) {
    put(precisions, d, 1 / at(variances, d));
    total += at(precisions, d);
    product *= at(variances, d);
    put(throughAges, 2 * d + 2, total);
    put(throughAges, 2 * d + 3, product);
  }
  let deviance = weightedSum(responseSquares, ages);
  let determinant = 1.0;
  let logelrPrecision = prior;
  let logelrScore = 0.0;
  for (let w = 0, onBetas = 0.0, onResponse = 0.0, onLogelr = 0.0; w < origins; w++) {
    const precision = (w === 0 ? 0.0 : prior) + at(throughAges, 2 * count(w));
    const score = weightedSum(responses + w * stride, count(w));
    // The first level is logelr itself, which stays in the system.
    const inverse = w === 0 ? 0.0 : 1 / precision;
    const logelrShare = w === 0 ? 1.0 : prior * inverse;
    const speed = at(speeds, w);
    logelrPrecision += w === 0 ? precision : prior * (1 - logelrShare);
    logelrScore += score * logelrShare;
    deviance -= score * score * inverse;
    onBetas += speed * speed * inverse;
    onResponse += speed * score * inverse;
    onLogelr += speed * logelrShare;
    put(throughLevels, 3 * w, onBetas);
    put(throughLevels, 3 * w + 1, onResponse);
    put(throughLevels, 3 * w + 2, onLogelr);
    determinant *= at(throughAges, 2 * count(w) + 1) * (w === 0 ? 1.0 : precision);
    for (; determinant < 1 / LARGE && determinant > 0; determinant *= LARGE) deviance -= LOG_LARGE;
    for (; determinant > LARGE && determinant < Infinity; determinant /= LARGE) deviance += LOG_LARGE;
  }
  put(result, 1, 0);
  for (let d = 0, carriedBetas = 0.0, carriedScore = 0.0, carriedLogelr = 0.0; d < ages - 1; d++) {
    const sums = 3 * (count(origins + d) - 1);
    const precision = at(precisions, d);
    const later = precision * at(throughLevels, sums);
    const earlier = precision + later * carriedBetas;
    const pivot = prior + precision * at(speedSquares, d) - later * earlier;
    if (!(pivot > 0)) return;
    const score = precision * (at(speedResponses, d) - at(throughLevels, sums + 1)) + later * carriedScore;
    const tie = precision * at(throughLevels, sums + 2) + later * carriedLogelr;
    const inverse = 1 / pivot;
    carriedBetas += earlier * earlier * inverse;
    carriedScore += earlier * score * inverse;
    carriedLogelr += earlier * tie * inverse;
    deviance -= score * score * inverse;
    logelrScore -= tie * score * inverse;
    logelrPrecision -= tie * tie * inverse;
    determinant *= pivot;
    for (; determinant > LARGE && determinant < Infinity; determinant /= LARGE) deviance += LOG_LARGE;
  }
  put(result, 0, deviance - (logelrScore * logelrScore) / logelrPrecision);
  put(result, 1, determinant * logelrPrecision);
}
