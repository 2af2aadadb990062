import {expect, test} from "vitest";
import {methods} from "../../components/margins/registry.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {calibrate} from "../../components/valuation/calibrate.ts";
import {calibrationParameterOf} from "../../components/valuation/calibration-parameter.ts";
import {portfoliosOf} from "../../components/valuation/portfolio.ts";
import {marginOf} from "../../components/valuation/portfolio-margin.ts";
import {shocks} from "../../components/valuation/sensitivity.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {exampleLines} from "../../data/examples.ts";

const assumptions = assumptionsOf({simulations: 2000, exactFutures: 100, reweightedFutures: 100});
const {settings} = assumptions;
const [portfolio] = portfoliosOf(simulate([exampleLines[0]], assumptions, {models: []}), assumptions);
const method = (wanted) => methods.find(({id}) => id === wanted);

test.each(methods.map((each) => [each.id, each]))(
  "%s is calibrated back to the setting that made the margin",
  (_, each) => {
    const {key, max} = calibrationParameterOf(each);
    const setting = Math.min(1.15 * settings[key] || 0.01, (settings[key] + max) / 2);
    const {margin} = marginOf(portfolio, each, {...settings, [key]: setting});
    expect(calibrate(portfolio, each, settings, margin).setting / setting).toBeCloseTo(1, 5);
  }
);

test("a margin out of a method's reach is said to be so", () => {
  expect(calibrate(portfolio, method("ifrs-17"), settings, 1e9).unavailable).toBe(
    "No setting from 50% to 99.9% gives that margin."
  );
});

test("a margin proportional to its rate moves by a quarter when the rate does", () => {
  const {margin} = marginOf(portfolio, method("solvency-uk"), settings);
  const {down, up} = shocks(portfolio, method("solvency-uk"), settings).find(({key}) => key === "solvencyUkCost");
  expect([down.setting, up.setting]).toEqual([0.03, 0.05]);
  expect([down.margin / margin, up.margin / margin]).toEqual([expect.closeTo(0.75, 10), expect.closeTo(1.25, 10)]);
});
