import {deviation, range} from "d3";
import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {valueAtRisk} from "../../components/math/risk-measures.ts";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {chainLadder} from "../../components/reserving/chain-ladder/projection.ts";
import {reReserver} from "../../components/reserving/chain-ladder/re-reserve.ts";
import {discountedOutcomes} from "../../components/reserving/liability.ts";
import {mack} from "../../components/reserving/mack.ts";
import {exampleLines} from "../../data/examples.ts";
import {testWithData} from "../support/needs.ts";
import {fit, paidLine, textbookLine} from "../support/triangles.ts";

const gap = (ours, theirs) => Math.abs(ours / theirs - 1);

testWithData("Taylor-Ashe: the mean, standard deviation and 75th percentile are R ChainLadder's", () => {
  const liability = fit(bootstrap, textbookLine("genins"), {}, {simulations: 10_000});
  expect(gap(liability.unpaid, 18.9e6)).toBeLessThan(0.01);
  expect(gap(liability.standardError, 3.04e6)).toBeLessThan(0.04);
  expect(gap(valueAtRisk(discountedOutcomes(liability, flatCurve(0)), 0.75), 20.78e6)).toBeLessThan(0.01);
});

testWithData("Taylor-Ashe: the dispersion is 52,601, and the process variance is that times the reserve", () => {
  const {details, unpaid} = fit(bootstrap, textbookLine("genins"), {}, {simulations: 10_000});
  expect(details.dispersion).toBeCloseTo(52_601, -0.5);
  expect(gap(details.processError, Math.sqrt(52_601 * unpaid))).toBeLessThan(0.03);
});

test("re-reserving moves the estimate as a fresh chain ladder on the longer triangle would", () => {
  const known = [[100, 150, 165], [110, 170], [120]];
  const moves = new Float64Array(2);
  reReserver(chainLadder(paidLine(known).paid)).reReserve(Float64Array.of(0, 0, 0, 30, 50, 10), moves);
  const ultimate = (values) => fit(mack, paidLine(values)).ultimate;
  const nextYear = ultimate([
    [100, 150, 165],
    [110, 170, 200],
    [120, 170]
  ]);
  expect(moves[0]).toBeCloseTo(nextYear - ultimate(known), 9);
  expect(moves[1]).toBeCloseTo(165 + 200 + 180 - nextYear, 9);
});

test("the one-year errors add in squares to about the whole error", () => {
  const {oneYearErrors, standardError} = fit(bootstrap, exampleLines[0], {}, {simulations: 10_000});
  expect(oneYearErrors).toHaveLength(9);
  expect(gap(Math.hypot(...oneYearErrors), standardError)).toBeLessThan(0.05);
});

test("the seed fixes the figures, and different seeds differ by the sampling error", () => {
  const run = (seed) => fit(bootstrap, exampleLines[0], {}, {seed, simulations: 400});
  expect(run(7)).toEqual(run(7));
  const spread = deviation(range(30), (seed) => run(seed).unpaid);
  expect(gap(spread, run(0).standardError / 20)).toBeLessThan(0.4);
});

test("an excluded outlier leaves the dispersion about where it was without the outlier", () => {
  const {values} = exampleLines[1].paid;
  const spoilt = paidLine(values.map((row, i) => row.map((amount, j) => (i === 4 && j >= 2 ? 2 * amount : amount))));
  const dispersion = (line, judgment) => fit(bootstrap, line, judgment).details.dispersion;
  const clean = dispersion(paidLine(values));
  expect(dispersion(spoilt)).toBeGreaterThan(4 * clean);
  expect(gap(dispersion(spoilt, {excludedLinks: [{origin: "2005", age: 24}]}), clean)).toBeLessThan(0.15);
});
