import {range, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {cholesky, solveLower, solveUpper} from "../../components/math/cholesky.ts";

const matrix = () => Float64Array.of(4, 0, 0, 12, 37, 0, -16, -43, 98);

test("the factor of a textbook matrix is its known lower triangle", () => {
  const factor = matrix();
  expect(cholesky(factor, 3)).toBe(true);
  expect([...factor]).toEqual([2, 0, 0, 6, 1, 0, -8, 5, 3]);
});

test("the two triangular solves together solve the system", () => {
  const factor = matrix();
  cholesky(factor, 3);
  const vector = Float64Array.of(4 + 24 - 48, 12 + 74 - 129, -16 - 86 + 294);
  solveLower(factor, 3, vector);
  solveUpper(factor, 3, vector);
  expect([...vector]).toEqual([1, 2, 3]);
});

test("a factor of any size is found again from its square, and nothing else is written", () => {
  const entries = fc.array(fc.integer({min: -3, max: 3}), {minLength: 196, maxLength: 196});
  fc.assert(
    fc.property(fc.integer({min: 1, max: 14}), fc.nat(2), entries, (size, spare, drawn) => {
      const lower = (i, j) => (i === j ? 4 : j < i ? drawn[14 * i + j] : 0);
      const filled = (entry) => range(size).flatMap((i) => range(size + spare).map((j) => (j <= i ? entry(i, j) : 99)));
      const square = Float64Array.from(filled((i, j) => sum(range(size), (k) => lower(i, k) * lower(j, k))));
      expect(cholesky(square, size, size + spare)).toBe(true);
      expect([...square]).toEqual(filled(lower));
    })
  );
});

test("a matrix that is not positive definite is refused", () => {
  expect(cholesky(Float64Array.of(1, 0, 2, 1), 2)).toBe(false);
});
