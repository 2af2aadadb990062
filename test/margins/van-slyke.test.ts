import jStat from "jstat";
import {expect, test} from "vitest";
import {UnavailableError} from "../../components/errors.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {vanSlyke} from "../../components/margins/van-slyke.ts";
import {readSettings} from "../../components/settings.ts";
import {discountedLognormal, lognormalLiability} from "../support/liabilities.ts";

const value = (discounted, given = {}) => vanSlyke.value(discounted, readSettings(vanSlyke.parameters, given));

test("simulated gamma payments reach equation A-2: Scenario 1's first outflow of 21.3 is worth 23.5", () => {
  const simulations = Float64Array.from({length: 5000}, (_, i) => jStat.gamma.inv((i + 0.5) / 5000, 4, 21.3 / 4));
  const liability = {...lognormalLiability([21.3], 0, 1), simulations};
  const {margin, warnings} = value(discountLiability(liability, flatCurve(0)), {riskCapacity: 30});
  expect(21.3 + margin).toBeCloseTo(-120 * Math.log(1 - 21.3 / 120), 1);
  expect(warnings).toEqual([]);
});

test("the default gives the same margin in any unit of money", () => {
  const [ones, millions] = [1, 1e6].map((unit) => value(discountedLognormal([60 * unit, 40 * unit], 0.08, 0.04)));
  expect(millions.margin / 1e6).toBeCloseTo(ones.margin, 9);
  expect(ones.monteCarloError).toBeGreaterThan(0);
});

test("payments are discounted on the curve before their risk is valued", () => {
  const liability = {...lognormalLiability([0, 100], 0, 1), simulations: Float64Array.of(0, 80, 0, 120)};
  const curve = [
    {maturity: 0.5, rate: 0.01},
    {maturity: 1.5, rate: 0.06}
  ];
  const {margin} = value(discountLiability(liability, curve), {riskCapacity: 10});
  expect(margin).toBeCloseTo(10 * Math.log(Math.cosh(20 / 1.06 ** 1.5 / 10)), 10);
});

test("it warns when a few draws of a lognormal tail decide the margin", () => {
  expect(value(discountedLognormal([100], 0.3, 0.04), {riskCapacityShare: 0.1}).warnings).toEqual([
    expect.stringMatching(/Raise riskCapacityShare/)
  ]);
});

test("expected recoveries need the capacity as an amount", () => {
  const discounted = discountedLognormal([-100], 0.1, 0);
  expect(() => value(discounted)).toThrow(UnavailableError);
  expect(value(discounted, {riskCapacity: 100}).margin).toBeCloseTo(0.5, 1);
});
