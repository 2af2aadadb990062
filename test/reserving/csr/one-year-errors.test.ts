import {sum} from "d3";
import {expect, test} from "vitest";
import {oneYearErrors, resolvedVariances} from "../../../components/reserving/csr/one-year-errors.ts";
import {about} from "../../support/figures.ts";
import {levelsAfter, posteriorOf, TWO_DRAWS, ultimatesAfter} from "../../support/small-posterior.ts";

test("the variance is shared among the years as they resolve it", () => {
  expect(oneYearErrors([9, 16], 10)).toEqual(about([6, 8]));
  expect(oneYearErrors([0, 0], 10)).toEqual([0, 0]);
});

test.each([
  [undefined, [200, 300]],
  [
    [2, 3],
    [400, 900]
  ]
])("each year resolves the lognormal variance that the joint normal gives, with scales of %j", (scales, premiums) => {
  function known(draw, years) {
    const [before, after, means] = [
      levelsAfter(draw, 0).covariances,
      levelsAfter(draw, years).covariances,
      ultimatesAfter(draw, 0, premiums)
    ];
    // Open origin i has its last cell, and so all of its variance, after i + 1 years.
    const resolved = (i, j) =>
      Math.min(i, j) < years ? before[i][j] + (i === j ? draw.variances[2] : 0) : before[i][j] - after[i][j];
    return sum(means, (one, i) => sum(means, (other, j) => one * other * Math.expm1(resolved(i, j))));
  }
  const expected = [1, 2].map((years) => sum(TWO_DRAWS, (draw) => known(draw, years) - known(draw, years - 1)));
  expect(resolvedVariances(posteriorOf(TWO_DRAWS), scales)).toEqual(about(expected));
});
