import {range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {UnavailableError} from "../../components/errors.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {philbrick} from "../../components/margins/philbrick/method.ts";
import {lognormalAssetRatio, lognormalDeficit} from "../../components/margins/philbrick/required-assets.ts";
import {splitByTotalReturn, splitMargins} from "../../components/margins/philbrick/split.ts";
import {seededRandom} from "../../components/math/random.ts";
import {sampleOf} from "../../components/math/sample.ts";
import {readSettings} from "../../components/settings.ts";
import {discountedLognormal, lognormalLiability} from "../support/liabilities.ts";

const paper = discountedLognormal([300, 200, 100], 0.128, 0.06);
const value = (given, discounted = paper) =>
  philbrick.value(discounted, readSettings(philbrick.parameters, {requiredReturn: 0.15, ...given}));

/** Each year's payment is an independent normal, so the remaining payments grow more variable with age. */
function independentYears(seed, count = 10_000) {
  const {normal} = seededRandom(seed);
  const simulations = Float64Array.from({length: 3 * count}, (_, cell) => [300, 200, 100][cell % 3] + 30 * normal());
  return discountLiability({...lognormalLiability([300, 200, 100], 0.1, 1), simulations}, flatCurve(0));
}

describe("required assets", () => {
  test("the lognormal deficit equals the integral of the shortfall", () => {
    const sigma = Math.sqrt(Math.log(1 + 0.4 ** 2));
    const shortfall = (z) => Math.max(0, Math.exp(sigma * z - sigma ** 2 / 2) - 1.5) * Math.exp(-(z ** 2) / 2);
    const integral = (sum(range(-10, 10, 0.001), shortfall) * 0.001) / Math.sqrt(2 * Math.PI);
    expect(lognormalDeficit(1.5, 0.4)).toBeCloseTo(integral, 7);
  });

  test("the solved ratio leaves the deficit that was asked for, at any CV", () => {
    const [deficits, cvs] = [fc.integer({min: 1, max: 500}), fc.double({min: 0, max: 10, noNaN: true})];
    fc.assert(
      fc.property(deficits, cvs, (points, cv) => {
        expect(lognormalDeficit(lognormalAssetRatio({deficit: points / 1e4}, cv), cv)).toBeCloseTo(points / 1e4, 8);
      })
    );
  });

  test("the paper's 359.42 is a 0.3% deficit at a CV of 0.12848", () => {
    expect((300 / 1.06 ** 0.5) * lognormalAssetRatio({deficit: 0.003}, 0.12848)).toBeCloseTo(359.42, 1);
  });
});

describe("the split of the broad margin", () => {
  test("over one year is (r - i) / (1 + r) of it", () => {
    const [year] = splitMargins([100], {assetRatios: [1.5], curve: flatCurve(0.06), requiredReturn: 0.15});
    expect(year.narrow).toBeCloseTo((0.09 * 50) / 1.15, 12);
    expect(year.surplus).toBeCloseTo((1.06 * 50) / 1.15, 12);
  });

  test("is refused without a ratio of assets to losses", () => {
    expect(() => splitMargins([100], {assetRatios: [], curve: flatCurve(0), requiredReturn: 0.1})).toThrow(
      /assetRatios/
    );
  });

  test("by Appendix B leaves profit over capital at the total return", () => {
    expect(splitByTotalReturn(120, 0.2)).toEqual({profit: 20, capital: 100});
  });
});

describe("the philbrick method", () => {
  test("gives the paper's margins at the ratio of its exhibits", () => {
    const margin = value({philbrickStandard: "ratio", philbrickAssetRatios: [1.2334785]});
    expect(margin.runOff.map((narrow) => narrow.toFixed(2))).toEqual(["16.14", "6.77", "1.77"]);
    expect(margin.capital.map((surplus) => surplus.toFixed(2))).toEqual(["114.87", "59.98", "20.90"]);
    expect(margin.monteCarloError).toBeUndefined();
  });

  test.each([
    ["deficit", 1.232234],
    ["ruin", Math.exp(2.326348 * 0.1274805 - 0.1274805 ** 2 / 2)],
    ["percentile", Math.exp(1.281552 * 0.1274805 - 0.1274805 ** 2 / 2)]
  ])("finds the assets by %s from simulated outcomes and from a lognormal", (philbrickStandard, ratio) => {
    for (const philbrickOutcomes of ["simulated", "lognormal"]) {
      expect(value({philbrickStandard, philbrickOutcomes}).workings[0].value).toBeCloseTo(ratio, 3);
    }
  });

  test("holds the last given ratio for all later years", () => {
    const broad = value({philbrickStandard: "ratio", philbrickAssetRatios: [1.2, 1.5]}).workings[3].value;
    expect(broad.map((amount, year) => amount / paper.reserves[year])).toEqual(
      [0.2, 0.5, 0.5].map((share) => expect.closeTo(share, 12))
    );
  });

  test("measures each age on the payments then remaining, when asked", () => {
    const ratios = value({philbrickStandard: "percentile", philbrickByAge: true}, independentYears(1)).workings[0]
      .value;
    const expected = [600, 300, 100].map((mean, year) => 1 + (1.281552 * 30 * Math.sqrt(3 - year)) / mean);
    for (const [year, ratio] of expected.entries()) expect(ratios[year] / ratio).toBeCloseTo(1, 1.7);
  });

  test("charges the spread over each year's forward rate on a yield curve", () => {
    const curve = [
      {maturity: 1, rate: 0.02},
      {maturity: 2, rate: 0.04}
    ];
    const discounted = discountLiability(lognormalLiability([0, 100], 0.1, 200), curve);
    const forward = 1.04 ** 2 / 1.02 - 1;
    const second = 100 / Math.sqrt(1 + forward);
    const expected = (0.13 * 0.5 * second) / 1.02 / 1.15 + ((0.15 - forward) * 0.5 * second) / 1.15 ** 2;
    expect(value({philbrickStandard: "ratio", philbrickAssetRatios: [1.5]}, discounted).margin).toBeCloseTo(
      expected,
      9
    );
  });

  test("reports a Monte Carlo error within half again of the spread over seeds", () => {
    const margins = range(30).map((seed) => value({philbrickByAge: true}, independentYears(seed, 4000)));
    const spread = sampleOf(margins.map(({margin}) => margin)).standardDeviation;
    const reported = sampleOf(margins.map(({monteCarloError}) => monteCarloError)).mean;
    expect(Math.abs(Math.log(spread / reported))).toBeLessThan(Math.log(1.5));
  });

  test("holds no margin, and says so, where the standard asks for less than expected losses", () => {
    const margin = value({philbrickDeficit: 0.05}, discountedLognormal([100], 0.01, 0.06));
    expect(margin.margin).toBe(0);
    expect(margin.warnings).toEqual([expect.stringContaining("stricter standard")]);
  });

  test("warns of a thin tail, of net recoveries and of a required return below the risk-free rate", () => {
    const few = discountLiability(lognormalLiability([100], 0.2, 200), flatCurve(0.06));
    expect(value({philbrickStandard: "ruin"}, few).warnings).toEqual([expect.stringContaining("of 200 simulations")]);
    expect(value({}, discountedLognormal([100, -5], 0.2, 0.06)).warnings).toEqual([
      expect.stringContaining("recoveries")
    ]);
    expect(value({requiredReturn: 0.02}).warnings).toEqual([expect.stringContaining("negative")]);
  });

  test("is unavailable without a positive best estimate", () => {
    expect(() => value({}, discountedLognormal([-100], 0.2, 0.06))).toThrow(UnavailableError);
  });
});
