import {expect, test} from "vitest";
import {chainLadder} from "../../../components/reserving/chain-ladder/projection.ts";
import {covariancesWithTotal, mackError, oneYearErrors} from "../../../components/reserving/mack/errors.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {THREE_YEARS} from "../../support/small-ladder.ts";

const projection = chainLadder(annualTriangle(THREE_YEARS));
const variances = {process: [50, 2], volumes: [200, 200]};

test("scales multiply each origin's outcome, and the origins share the error of their factors", () => {
  const [process, parameter] = [60.5 * 9 * 200 + 2 * (4 * 300 + 9 * 500), (60.5 * 600 ** 2 + 2 * 2100 ** 2) / 200];
  expect(mackError(projection, variances, [0, 1, 2], [1, 2, 3])).toEqual(
    about({processError: process ** 0.5, parameterError: parameter ** 0.5, standardError: (process + parameter) ** 0.5})
  );
  const last = 2 * 9 * (500 + 500 ** 2 / 500);
  expect(oneYearErrors(projection, variances, [1, 2, 3])).toEqual(
    about([process + parameter - last, last].map(Math.sqrt))
  );
});

test("an origin's covariance with the total is its process variance and its part of the factors' error", () => {
  expect(covariancesWithTotal(projection, variances)).toEqual(
    about([0, 2 * (300 + (300 * 800) / 200), 60.5 * 400 + 2 * (500 + (500 * 800) / 200)])
  );
});
