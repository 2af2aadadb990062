// AssemblyScript, compiled by scripts/compile-wasm.js. likelihood-kernel.ts describes the arrays, which come as addresses.

/** Adds one year's log likelihood under every draw to the totals of eight futures, four to a vector. */
export function addYear(
  table: usize,
  draws: i32,
  cells: usize,
  cellCount: i32,
  totals: usize,
  floors: usize,
  contenders: usize
): i32 {
  const firstFloors = v128.load(floors);
  const secondFloors = v128.load(floors, 16);
  const cellsEnd = cells + 32 * cellCount;
  let count = 0;
  for (let draw = 0; draw < draws; draw++, totals += 32) {
    const constant = v128.load32_splat(table);
    let first = f32x4.add(v128.load(totals), constant);
    let second = f32x4.add(v128.load(totals, 16), constant);
    table += 4;
    for (let cell = cells; cell < cellsEnd; cell += 32, table += 8) {
      const mean = v128.load32_splat(table);
      const scale = v128.load32_splat(table, 4);
      const firstScores = f32x4.mul(f32x4.sub(v128.load(cell), mean), scale);
      const secondScores = f32x4.mul(f32x4.sub(v128.load(cell, 16), mean), scale);
      first = f32x4.sub(first, f32x4.mul(firstScores, firstScores));
      second = f32x4.sub(second, f32x4.mul(secondScores, secondScores));
    }
    v128.store(totals, first);
    v128.store(totals, second, 16);
    // Writing first and counting after avoids a branch that could not be predicted.
    i32.store(contenders + 4 * count, draw);
    count += i32(v128.any_true(v128.or(f32x4.gt(first, firstFloors), f32x4.gt(second, secondFloors))));
  }
  return count;
}
