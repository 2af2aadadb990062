import {expect, test} from "vitest";
import {developmentCurve} from "../../../components/reserving/quarter-end/development-curve.ts";
import {about} from "../../support/figures.ts";

/** The pattern of an exponential delay with a mean of ten months. */
const exponential = (age) => {
  const passed = Math.min(age, 12);
  return (passed - 10 * (Math.exp((passed - age) / 10) - Math.exp(-age / 10))) / 12;
};

test.each([
  ["falls", 0.1],
  ["is level", exponential(12)],
  ["is complete", 1]
])("where the next share %s, the first year follows an exponential delay and the second a straight line", (_, next) => {
  const curve = developmentCurve([12, 24], [exponential(12), next], 12);
  expect([3, 9].map(curve)).toEqual(about([3, 9].map(exponential), 1e-3));
  expect([15, 24, 99].map(curve)).toEqual(about([0.75 * exponential(12) + 0.25 * next, next, next]));
});

test.each([
  ["nothing", 0],
  ["all that has occurred", 0.5],
  ["more than has occurred", 0.6]
])("a first share of %s is joined to its neighbours by straight lines", (_, share) => {
  expect([3, 9].map(developmentCurve([6, 18], [share, 0.9], 12))).toEqual(about([share / 2, 0.75 * share + 0.225]));
});

test("each span takes the delay that passes through its own two ends", () => {
  const curve = developmentCurve([6, 18, 30], [0.01, exponential(18), exponential(30)], 12);
  expect(curve(22)).toEqual(about(exponential(22), 1e-4));
});
