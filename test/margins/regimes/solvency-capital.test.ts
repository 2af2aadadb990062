import {expect, test} from "vitest";
import {solvencyCapital, solvencyCapitalParameters} from "../../../components/margins/regimes/solvency-capital.ts";
import {readSettings} from "../../../components/settings.ts";
import {about, saying} from "../../support/figures.ts";

const capitalOf = (reserves, given, liability = {}) =>
  solvencyCapital({bestEstimate: reserves[0], reserves, liability}, readSettings(solvencyCapitalParameters, given));
const typed = {solvencyOpeningCapital: 50};

test("typed capital runs off with the best estimate, and has no workings", () => {
  expect(capitalOf([100, 40, 0, -1e-11], typed)).toEqual({capital: [50, 20, 0, 0], workings: [], warnings: []});
});

test("a best estimate may dip to minus a hundredth of today's, with a warning, and no further", () => {
  expect(capitalOf([100, -1, 10], typed)).toMatchObject({capital: [50, 0, 5], warnings: saying("start of year 2.")});
  expect(() => capitalOf([100, 5, -1.01], typed)).toThrow("negative at the start of year 3,");
  expect(() => capitalOf([0, 5], typed)).toThrow("not positive");
});

test("capital may run off with the one-year errors, and there is none if the first is zero", () => {
  const by = (oneYearErrors) => capitalOf([-1], {...typed, solvencyRunOff: "one-year-errors"}, {oneYearErrors}).capital;
  expect([by([10, 4]), by([0, 4])]).toEqual([
    [50, 20],
    [0, 0]
  ]);
});

test("the one-year error is a share of the undiscounted amount, applied to the discounted one", () => {
  const excess = Math.exp(2.5758293 * Math.sqrt(Math.log(1.01))) / Math.sqrt(1.01) - 1;
  expect(capitalOf([100], {}, {unpaid: 200, oneYearErrors: [20]})).toMatchObject(
    about({capital: [100 * excess], workings: [{value: 20}, {value: 0.1}, {value: excess}]}, 1e-6)
  );
  expect(() => capitalOf([100], {}, {unpaid: 0, oneYearErrors: [20]})).toThrow("unpaid amount is not positive");
});

test("the standard formula shows the σ that it used", () => {
  expect(capitalOf([100], {solvencyCapital: "standard-formula", solvencySigma: 0.2})).toMatchObject(
    about({capital: [60], workings: [{value: 0.2}]})
  );
});
