// AssemblyScript, compiled by scripts/compile-wasm.js. gapless-particles.ts lays out the lists, which come as addresses.
// A group is four particles, one to a lane. Each future cell enters as its residual from today's posterior mean, so a
// particle's scores start at zero.
import {add, addProduct, all, at, exp, inverse, log, mul, put, sub, subProduct} from "../../math/lanes.as";
import {drawErrors, eliminate, entry, factor, setUpSystem, solve} from "./gapless-system.as";

const STRATA = 6;

let origins = 0;
let ages = 0;
/** The origins before this one no longer develop. */
let closed = 0;
let dates = 0;
let groups = 0;
/** The bytes in a list by origin, then by age. */
let width: usize = 0;
let shapes: usize = 0;
/** By group: terms, means, scores, amounts and the part of the squares explained so far. */
let particles: usize = 0;
/** By date and group: the log of the constant in the density of that date's cells, then the system's table. */
let tables: usize = 0;
/** By date, group and open origin: what multiplies its amount in the mean, then in each sample. */
let factors: usize = 0;
let scratch: usize = 0;

/** The bytes that the kernel needs for itself, from the address `first` on. The shapes are the caller's. */
export function setUp(
  originCount: i32,
  ageCount: i32,
  open: i32,
  dateCount: i32,
  groupCount: i32,
  priorPrecision: f32,
  shapeList: usize,
  first: usize
): usize {
  origins = originCount;
  ages = ageCount;
  closed = origins - open;
  dates = dateCount;
  groups = groupCount;
  width = 16 * (origins + ages);
  shapes = shapeList;
  scratch = first;
  setUpSystem(origins, ages, priorPrecision, scratch + 3 * width);
  particles = scratch + 6 * width + 32;
  tables = particles + groups * 4 * width;
  factors = tableOf(dates, 0) - 16;
  return factorsOf(dates, 0) - first;
}

function shapeOf(date: i32): usize {
  return shapes + date * (width >> 2);
}

function tableOf(date: i32, group: i32): usize {
  return tables + 16 + (date * groups + group) * 16 * (origins + 4 * ages);
}

function factorsOf(date: i32, group: i32): usize {
  return factors + (date * groups + group) * 16 * (1 + STRATA) * (origins - closed);
}

/**
 * Works out a group's tables and samples for every date. `given` holds its terms, then as many normal scores, then the
 * strata's scores. Writes the standard deviations of the ultimate, added over the future years, to `risk`.
 */
export function prepare(group: i32, given: usize, responses: usize, premiums: usize, risk: usize): void {
  const terms = particles + group * 4 * width;
  const scores = terms + 2 * width;
  const amounts = terms + 3 * width;
  memory.copy(terms, given, width);
  memory.fill(scores, 0, width);
  for (let w = 0; w < origins; w++) {
    for (let d = 0; d < entry(shapes, w); d++, responses += 4) addCell(terms, w, d, v128.load32_splat(responses));
  }
  let logDeterminant = factor(shapes, terms, tableOf(0, group), scratch);
  solve(shapes, terms, tableOf(0, group), scores, terms + width);
  const lastVariance = inverse(at(terms, origins + ages - 1));
  memory.fill(amounts, 0, width);
  for (let w = closed; w < origins; w++) {
    const level = addProduct(at(terms + width, w), all(0.5), lastVariance);
    put(amounts, w, mul(v128.load32_splat(premiums + 4 * (w - closed)), exp(level)));
  }
  record(group, 0, given);
  let total = all(0);
  for (let date = 1; date < dates; date++) {
    let logPrecisions = logDeterminant;
    for (let w = closed; w < origins; w++) {
      const age = entry(shapeOf(date - 1), w);
      if (age < ages) logPrecisions = add(logPrecisions, log(at(terms, origins + age)));
    }
    logDeterminant = factor(shapeOf(date), terms, tableOf(date, group), scratch);
    put(tableOf(date, group), -1, mul(all(0.5), sub(logPrecisions, logDeterminant)));
    total = add(total, record(group, date, given));
  }
  put(risk, 0, total);
}

/** Adds a cell to the scores, and returns its weighted square. */
function addCell(terms: usize, origin: i32, age: i32, response: v128): v128 {
  const scores = terms + 2 * width;
  const weighted = mul(at(terms, origins + age), response);
  put(scores, origin, add(at(scores, origin), weighted));
  put(scores, origins + age, addProduct(at(scores, origins + age), at(terms, origin), response));
  return mul(weighted, response);
}

/** As `record` in ultimate-samples.ts, with the levels' variances in `scratch`. Returns the ultimate's standard deviation. */
function record(group: i32, date: i32, given: usize): v128 {
  const terms = particles + group * 4 * width;
  const amounts = terms + 3 * width;
  const covariances = scratch + width;
  const errors = scratch + 2 * width;
  solve(shapeOf(date), terms, tableOf(date, group), amounts, covariances);
  drawErrors(shapeOf(date), terms, tableOf(date, group), given + width, errors);
  let variance = all(1e-30);
  let along = all(0);
  for (let w = closed; w < origins; w++) {
    variance = addProduct(variance, at(amounts, w), at(covariances, w));
    along = addProduct(along, at(amounts, w), at(errors, w));
  }
  const scale = inverse(f32x4.sqrt(variance));
  for (let w = closed, row = factorsOf(date, group); w < origins; w++, row += 16 * (1 + STRATA)) {
    const lead = mul(at(covariances, w), scale);
    let across = subProduct(at(errors, w), mul(along, scale), lead);
    put(row, 0, mul(all(0.5), at(scratch, w)));
    for (let k = 0; k < STRATA; k++, across = f32x4.neg(across))
      put(row, 1 + k, addProduct(across, at(given + 2 * width, k), lead));
    for (let k = 0; k <= STRATA; k++) put(row, k, exp(at(row, k)));
  }
  return mul(variance, scale);
}

/** Takes the diagonal that arrives at `date`, and adds its log likelihood to every particle's entry in `logWeights`. */
export function observe(date: i32, diagonal: usize, logWeights: usize): void {
  const shape = shapeOf(date - 1);
  for (let group = 0; group < groups; group++) {
    const terms = particles + group * 4 * width;
    const means = terms + width;
    // The last age's place among the amounts is never read as a score, so it holds what is explained.
    const explained = terms + 4 * width - 16;
    if (date === 1) memory.fill(terms + 2 * width, 0, width);
    let squares = date === 1 ? all(0) : at(explained, 0);
    for (let w = closed, cell = diagonal; w < origins; w++) {
      const age = entry(shape, w);
      if (age === ages) continue;
      const predicted = addProduct(at(means, w), at(terms, w), at(means, origins + age));
      squares = add(squares, addCell(terms, w, age, sub(v128.load32_splat(cell), predicted)));
      cell += 4;
    }
    const table = tableOf(date, group);
    put(explained, 0, eliminate(shapeOf(date), terms, table, terms + 2 * width));
    const logLikelihood = subProduct(at(table, -1), all(0.5), sub(squares, at(explained, 0)));
    put(logWeights, group, add(at(logWeights, group), logLikelihood));
  }
}

/** Writes a group's mean ultimate at `date`, the latest observed, and then its samples. */
export function sample(group: i32, date: i32, ultimates: usize): void {
  const terms = particles + group * 4 * width;
  if (date === 0) memory.fill(scratch, 0, width);
  else solve(shapeOf(date), terms, tableOf(date, group), terms + 2 * width, scratch);
  for (let k = 0; k <= STRATA; k++) put(ultimates, k, all(0));
  for (let w = closed, row = factorsOf(date, group); w < origins; w++, row += 16 * (1 + STRATA)) {
    const amount = mul(at(terms + 3 * width, w), exp(at(scratch, w)));
    for (let k = 0; k <= STRATA; k++) put(ultimates, k, addProduct(at(ultimates, k), amount, at(row, k)));
  }
}
