import {expect, test} from "vitest";
import {credibilityOf, priorFor} from "../../../components/reserving/credibility/prior.ts";
import {varianceCount} from "../../../components/reserving/credibility/variances.ts";

const normal = (variance) => ({mean: [0, 0, 0], covariance: [0, 1, 2].map((i) => [0, 0, 0].with(i, variance))});

test("θ has eleven entries with incurred, and seven without", () => {
  expect([true, false].flatMap((has) => [priorFor(has).mean.length, varianceCount(has)])).toEqual([11, 11, 7, 7]);
});

test.each([
  ["the share that the σs govern, times the doubt removed", [0.2, 5, 0.4], 1, 0.45],
  ["at most the doubt removed", [0.8, 0, 0.7], 1, 0.75],
  ["zero where the data add doubt", [0.2, 0, 0.4], 5, 0],
  ["zero where the slopes are negative", [-0.2, 1, 0], 1, 0],
  ["zero where nothing depends on θ", [0, 0, 0], 1, 0]
])("the triangle's weight is %s", (_, slopes, variance, weight) => {
  expect(credibilityOf(slopes, normal(4), normal(variance))).toBeCloseTo(weight, 12);
});
