import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {valueAtRisk} from "../../components/math/risk-measures.ts";
import {discountedOutcomes} from "../../components/reserving/liability.ts";
import {pattern} from "../../components/reserving/pattern.ts";
import {fit} from "../support/triangles.ts";

const typed = {patternPayments: [500, 300, 200], patternCv: 0.2, simulations: 10_000};

test("typed payments fall at mid-year, and their total is lognormal with the typed CV", () => {
  const liability = fit(pattern, {name: "Typed"}, {}, typed);
  expect(liability).toMatchObject({
    unpaid: 1000,
    standardError: 200,
    payments: [{time: 0.5, amount: 500}, {time: 1.5}, {time: 2.5}]
  });
  const outcomes = discountedOutcomes(liability, flatCurve(0));
  const sigma = Math.sqrt(Math.log(1.04));
  expect(outcomes.mean).toBeCloseTo(1000, 8);
  expect(outcomes.standardDeviation).toBeCloseTo(200, 0);
  expect(valueAtRisk(outcomes, 0.75)).toBeCloseTo(1000 * Math.exp(0.67449 * sigma - sigma ** 2 / 2), 0);
});

test("a CV of zero gives the typed payments in every simulation", () => {
  const {simulations} = fit(pattern, {name: "Typed"}, {}, {...typed, patternCv: 0});
  expect(new Set(simulations)).toEqual(new Set([500, 300, 200]));
});

test("with no payments it says what to type", () => {
  expect(() => fit(pattern, {name: "Typed"})).toThrow(/patternPayments/);
});

test("it takes a selected reserve, and names the judgments that it cannot apply", () => {
  const {unpaid, warnings} = fit(
    pattern,
    {name: "Typed"},
    {selectedReserve: 1200, tail: {factor: 1.1}, excludedLinks: []},
    typed
  );
  expect(unpaid).toBe(1200);
  expect(warnings).toEqual([expect.stringMatching(/^This model does not apply the tail\./)]);
});

test("payments may cover a hundred years and no more", () => {
  const over = (years) => () => fit(pattern, {name: "Typed"}, {}, {patternPayments: Array(years).fill(1)});
  expect(over(100)).not.toThrow();
  expect(over(101)).toThrow("covers 101");
});
