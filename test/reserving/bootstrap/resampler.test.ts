import {expect, test} from "vitest";
import {resampler} from "../../../components/reserving/bootstrap/resampler.ts";
import {poissonFit} from "../../../components/reserving/bootstrap/residuals.ts";
import {chainLadder} from "../../../components/reserving/chain-ladder/projection.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {centralGamma, cycling} from "../../support/small-ladder.ts";

function drawn(values, residuals, random, judgment = {}) {
  const projection = chainLadder(annualTriangle(values), judgment);
  const pseudo = resampler(
    projection,
    {...poissonFit(projection), residuals: residuals.map((value) => ({value})), dispersion: 2},
    random
  );
  pseudo.draw();
  return {sound: pseudo.draw(), factors: [...pseudo.factors], amounts: [...pseudo.amounts]};
}
const SQUARES = [[100, 500], [25]];

test("each increment moves by a residual times the root of its mean", () => {
  expect(drawn(SQUARES, [-1, 2], cycling(0.9, 0.1, 0.6))).toEqual(
    about({sound: true, factors: [500 / 120], amounts: [500, 35]})
  );
});

test("a selected factor moves as the average does, and excluded pairs stay out of it", () => {
  const judgment = {selectedFactors: [{age: 12, factor: 3}], excludedLinks: [{origin: "2001", age: 12}]};
  expect(drawn([[4, 8], ...SQUARES], [1], cycling(0.5), judgment).factors).toEqual(about([530 / 110 - 2]));
});

test("tail factors are drawn from a gamma, and the part of the tail gone by stays in the amounts", () => {
  const {factors, amounts} = drawn([[100, 500], [100, 500], [0]], [], cycling(0.5), {
    tail: {factor: 2, payout: [0.5, 0.5]}
  });
  expect(factors).toEqual(about([5, ...[0.5, 1 / 3].map((growth) => 1 + centralGamma(growth, (2 * growth) / 200))]));
  expect(amounts).toEqual([750, 500, 0]);
});

test("a factor on a negative volume, or with no average, is drawn from a gamma too", () => {
  expect(drawn([[-100, -500], [25]], [1], cycling(0.5)).factors).toEqual(about([1 + centralGamma(4, 0.08)]));
  expect(drawn([[100, -50], [25]], [1], cycling(0.5), {selectedFactors: [{age: 12, factor: 5}]}).factors).toEqual(
    about([1 + centralGamma(4, 0.08)])
  );
});

test.each([
  [-9, 0, true],
  [-9.1, 0, false],
  [0, -24.9, true],
  [0, -25, false]
])("a draw needs a tenth of its volume and a positive factor: residuals of %d and %d", (first, second, sound) => {
  expect(drawn(SQUARES, [first, second], cycling(0.1, 0.9, 0.1)).sound).toBe(sound);
});
