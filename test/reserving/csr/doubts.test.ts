import {expect, test} from "vitest";
import {convergenceWarning, tailWarnings} from "../../../components/reserving/csr/doubts.ts";
import {saying} from "../../support/figures.ts";

/** A hundred draws that add up to 9,900, of which the largest is `percent`. */
const withLargest = (percent) => ({sorted: Float64Array.of(...Array(99).fill(100 - percent), 99 * percent), mean: 99});

test("the largest 1% of draws may make up 5% of the mean, are warned of up to 30%, and are refused beyond", () => {
  expect(tailWarnings(withLargest(5))).toEqual([]);
  expect(tailWarnings(withLargest(6))).toEqual(saying("make up 6% of"));
  expect(tailWarnings(withLargest(30))).toEqual(saying(/make up 30% of.* 1\.4 times the median/));
  for (const sample of [withLargest(31), {sorted: Float64Array.of(1, Infinity), mean: Infinity}])
    expect(() => tailWarnings(sample)).toThrow("decide its mean");
});

test("the convergence warning names the highest R-hat and the fewest effective draws", () => {
  const parameters = [
    ["a", 1, 900],
    ["b", 1.5, 500],
    ["c", 1.1, 120]
  ].map(([name, rHat, effectiveDraws]) => ({name, rHat, effectiveDraws}));
  expect(convergenceWarning(parameters)).toMatch(/reaches 1\.50* for b .* c has 120 effective/);
});
