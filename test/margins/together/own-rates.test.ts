import {expect, test} from "vitest";
import {flatCurve} from "../../../components/finance/yield-curve.ts";
import {marginOfPaths} from "../../../components/margins/meyers/margin.ts";
import {chargeAtOwnRates} from "../../../components/margins/together/own-rates.ts";
import {about} from "../../support/figures.ts";

const lineAt = (name, requiredReturn) => ({
  name,
  discounted: {curve: flatCurve(0)},
  settings: {requiredReturn},
  margin: {warnings: ["Thin."]}
});
const paths = {
  capital: [30, 10],
  contributions: [
    [10, 10],
    [20, 0]
  ],
  batches: [
    [27, 9],
    [33, 11]
  ],
  effectiveDraws: [],
  warnings: ["Few."]
};
const charged = (...returns) =>
  chargeAtOwnRates(
    {lines: returns.map((rate, k) => lineAt("AB"[k], rate)), discounted: {curve: flatCurve(0)}},
    {},
    paths
  );

test("lines on the same rates are charged as one", () => {
  expect(charged(0.25, 0.25)).toMatchObject(
    about({margin: 30 * 0.2 + 10 * 0.16, charges: {requiredReturn: 0.25}, warnings: ["Few."]})
  );
});

test("each line's share is charged at its own return, and the error keeps its proportion", () => {
  const whole = marginOfPaths(paths, flatCurve(0), 0.25);
  expect(charged(0.25, 1)).toMatchObject(
    about({
      margin: 13.6,
      eulerShares: [3.6, 10],
      capital: [30, 10],
      runOff: [13.6, 2],
      monteCarloError: (13.6 * whole.monteCarloError) / 7.6,
      workings: [{value: [30, 10]}, {label: "Cost of the share of A", value: 3.6}, {value: 10}],
      warnings: ["Few.", "A: Thin.", "B: Thin."]
    })
  );
  expect(charged(0, 1).monteCarloError).toBe(0);
});
