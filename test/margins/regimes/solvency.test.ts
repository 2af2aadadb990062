import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {flatCurve} from "../../../components/finance/yield-curve.ts";
import {discountLiability} from "../../../components/margins/discounted-liability.ts";
import {solvencyII, solvencyII2027, solvencyUK} from "../../../components/margins/regimes/solvency.ts";
import {readLines} from "../../../components/reading/read-lines.ts";
import {defaultSettings} from "../../../components/settings.ts";
import {assumptionsOf} from "../../../components/valuation/assumptions.ts";
import {value} from "../../../components/valuation/value.ts";
import {about} from "../../support/figures.ts";
import {lognormalLiability} from "../../support/liabilities.ts";
import {valueBy} from "../../support/margins.ts";
import {sharedData, testWithData} from "../../support/needs.ts";

const valued = (method, amounts, given = {}, {curve = flatCurve(0), ...more} = {}) =>
  method.value(discountLiability({...lognormalLiability(amounts, 0.1, 200), ...more}, curve), {
    ...defaultSettings(method.parameters),
    ...given
  });
const standard = {solvencyCapital: "standard-formula"};

testWithData("England's worked example on Taylor-Ashe gives 17,381,602 and a margin of 801,951", async () => {
  const {lines} = await readLines([{name: "genins.csv", bytes: readFileSync(sharedData("triangles/genins.csv"))}], {});
  const assumptions = assumptionsOf({model: "mack", riskFreeRate: 0.03, solvencyOpeningCapital: 4_771_636});
  const result = value(lines, assumptions, {models: [], methods: ["solvency-ii"]}).lines[0].methods["solvency-ii"];
  expect(Math.round(result.bestEstimate)).toBe(17_381_602);
  expect(Math.round(result.margin)).toBe(801_951);
});

test("the standard formula holds three σ of the best estimate, run off with it", () => {
  const {capital, margin} = valued(solvencyII, [600, 400], {...standard, solvencySegment: "general-liability"});
  expect(capital).toEqual([expect.closeTo(330, 9), expect.closeTo(132, 9)]);
  expect(margin).toBeCloseTo(0.06 * 462, 9);
  expect(valued(solvencyUK, [600, 400], {...standard, solvencySigma: 0.11}).margin).toBeCloseTo(0.04 * 462, 9);
});

test.each([
  ["medical-expense", 171],
  ["income-protection", 420],
  ["workers-compensation", 330],
  ["non-proportional-health", 510]
])("the health segment %s holds %d on a best estimate of 1,000", (solvencySegment, capital) => {
  expect(valued(solvencyII, [1000], {...standard, solvencySegment}).capital[0]).toBeCloseTo(capital, 9);
});

test("each year's charge is discounted from its end at that maturity's spot rate", () => {
  const curve = [0.02, 0.03].map((rate, t) => ({maturity: t + 1, rate}));
  const given = {solvencyOpeningCapital: 100, solvencyRunOff: "one-year-errors"};
  const {margin, runOff} = valued(solvencyII, [600, 400], given, {curve, oneYearErrors: [50, 20]});
  expect(margin).toBeCloseTo(6 / 1.02 + 2.4 / 1.03 ** 2, 12);
  expect(runOff[1]).toBeCloseTo((2.4 * 1.02) / 1.03 ** 2, 12);
});

test("a one-year error of 10% needs the lognormal's 28.66%", () => {
  // exp(2.575829 σ - σ²/2) - 1, with σ² = ln 1.01
  expect(valued(solvencyII, [1000], {}, {oneYearErrors: [100]}).capital[0]).toBeCloseTo(286.55, 1);
});

test("from 2027 the weight falls by 0.96 a year, down to a half", () => {
  const level = [...Array(29).fill(0), 1000];
  const weights = (1 - 0.96 ** 17) / 0.04 + 13 * 0.5;
  expect(valued(solvencyII2027, level, {solvencyOpeningCapital: 100}).margin).toBeCloseTo(4.75 * weights, 9);
});

test("capital cannot run off with a best estimate that turns negative", () => {
  expect(() => valued(solvencyII, [600, 400, -50], standard)).toThrow("negative at the start of year 3");
});

test("a trifling negative best estimate holds no capital, with a warning", () => {
  const {capital, warnings} = valued(solvencyII, [601, 400, -1], standard);
  expect(capital).toEqual([expect.closeTo(270, 9), expect.closeTo(107.73, 9), 0]);
  expect(warnings[0]).toContain("slightly negative at the start of year 3");
});

test("a model with no one-year errors is told the cure", () => {
  expect(() => valued(solvencyII, [600])).toThrow("Set solvencyCapital to standard-formula");
});

test("the tapered margin restarts its weights in each later year, and shows each step", () => {
  const discounted = {curve: flatCurve(0.25), bestEstimate: 10, reserves: [10, 5]};
  const given = {solvencyOpeningCapital: 100, solvency2027Cost: 0.1, solvency2027Taper: 0.75};
  expect(valueBy(solvencyII2027, discounted, given)).toMatchObject(
    about({
      runOff: [8 + 3.75 * 0.64, 4],
      charges: {kind: "prescribed", rate: 0.1, weights: [1, 0.75]},
      workings: [{value: 0.1}, {value: [100, 50]}, {value: [1, 0.75]}, {value: [0.8, 0.64]}]
    })
  );
  expect(valueBy(solvencyII, discounted, {solvencyOpeningCapital: 100}).workings).toHaveLength(3);
});

test("only capital from a simulated one-year error has a Monte Carlo error of its own", () => {
  const discounted = discountLiability(
    {...lognormalLiability([100], 0.1, 200), oneYearErrors: [10], sampled: true},
    flatCurve(0)
  );
  const errorAt = (given) => valueBy(solvencyII, discounted, given).monteCarloError;
  expect(errorAt({})).toBeGreaterThan(0);
  expect([{solvencyOpeningCapital: 5}, {solvencyCapital: "standard-formula"}].map(errorAt)).toEqual([
    undefined,
    undefined
  ]);
});
