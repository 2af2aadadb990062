import fc from "fast-check";
import jStat from "jstat";
import {expect, test} from "vitest";
import {creditStandingParameters} from "../../components/accounting/credit-parameters.ts";
import {creditStanding} from "../../components/accounting/credit-standing.ts";
import {creditStandingExhibits} from "../../components/exhibits/credit-standing.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {readSettings} from "../../components/settings.ts";
import {discountedLognormal, lognormalLiability} from "../support/liabilities.ts";

const settings = (given = {}) => readSettings(creditStandingParameters, given);
const N = (z) => jStat.normal.cdf(z, 0, 1);
const small = (amounts, cv = 0.1, rate = 0.04) =>
  discountLiability(lognormalLiability(amounts, cv, 500), flatCurve(rate));
/** The value of the right to swap lognormal `assets` for lognormal `claims` (Margrabe). */
function exchange(claims, assets, spread) {
  const d = Math.log(claims / assets) / spread + spread / 2;
  return claims * N(d) - assets * N(d - spread);
}

test("the put option is Merton's, for a company whose shares were priced from known assets", () => {
  const [assets, volatility, years] = [1.25, 0.15, 2.5];
  const spread = volatility * Math.sqrt(years);
  const equity = exchange(assets, 1, spread);
  const equityVolatility = (volatility * assets * N(Math.log(assets) / spread + spread / 2)) / equity;
  const discounted = small([0, 0, 1000]);
  const given = settings({creditEquityRatio: equity, creditEquityVolatility: equityVolatility});
  const {defaultValue} = creditStanding(discounted, 40, given)["put-option"];
  expect(defaultValue).toBeCloseTo((1000 * 1.04 ** -2.5 + 40) * exchange(1, assets, spread), 6);
});

test("with one payment and no intervention, the stochastic run-off is Margrabe's exchange option", () => {
  const discounted = discountedLognormal([0, 0, 0, 1000], 0.2, 0.04);
  const given = settings({creditSurplusRatio: 0.15, creditAssetVolatility: 0.1, creditInterventionLevel: -1});
  const {defaultValue, monteCarloError} = creditStanding(discounted, 0, given)["stochastic-run-off"];
  const expected = 1000 * 1.04 ** -3.5 * exchange(1, 1.15, Math.sqrt(Math.log(1.04) + 0.01 * 3.5));
  expect(Math.abs(defaultValue - expected)).toBeLessThan(3 * monteCarloError);
  expect(monteCarloError).toBeLessThan(0.02 * expected);
});

test("a company wound up at once has no asset risk, and leaves the claims' own stop-loss deficit", () => {
  const discounted = discountedLognormal([500, 300, 200], 0.2, 0.04);
  const given = settings({creditSurplusRatio: 0.1, creditAssetVolatility: 0.5, creditInterventionLevel: 0.5});
  const {defaultValue} = creditStanding(discounted, 0, given)["stochastic-run-off"];
  expect(defaultValue).toBeCloseTo(discounted.bestEstimate * exchange(1, 1.1, Math.sqrt(Math.log(1.04))), 1);
});

test("rating default rates follow a level hazard, within the table and beyond its last horizon", () => {
  const creditDefaultRates = [{rating: "BBB", oneYear: 0.02, fiveYears: 1 - 0.98 ** 5, tenYears: 1 - 0.98 ** 10}];
  const discounted = small([600, ...Array(11).fill(0), 400]);
  const {defaultValue} = creditStanding(discounted, 0, settings({creditDefaultRates, creditRecovery: 0.4}))[
    "rating-defaults"
  ];
  expect(defaultValue).toBeCloseTo(
    0.6 * (600 * 1.04 ** -0.5 * (1 - 0.98 ** 0.5) + 400 * 1.04 ** -12.5 * (1 - 0.98 ** 12.5)),
    9
  );
});

test("debt spreads discount at the company's own rate, and a late guaranty fund makes good only part", () => {
  const given = settings({creditSpreads: [{maturity: 3, spread: 0.02}], guarantyFundCover: 0.75, guarantyFundDelay: 2});
  const value = (rate) => 600 / rate ** 0.5 + 400 / rate ** 1.5;
  const lost = value(1.04) - value(1.06);
  const {defaultValue, adjustment} = creditStanding(small([600, 400]), 0, given)["debt-spreads"];
  expect(defaultValue).toBeCloseTo(lost, 9);
  expect(adjustment).toBeCloseTo(lost * (1 - 0.75 / 1.04 ** 2), 9);
});

test("a method that lacks its input says so, as all do when nothing is owed", () => {
  const results = creditStanding(small([600]), 0, settings({creditSpreads: [], creditDefaultRates: []}));
  expect(results["debt-spreads"].unavailable).toContain("Give the spread");
  expect(results["rating-defaults"].unavailable).toContain("Add a row for BBB");
  for (const result of Object.values(creditStanding(small([]), 0, settings())))
    expect(result).toHaveProperty("unavailable");
});

test("default rates that fall with the horizon are refused", () => {
  const creditDefaultRates = [{rating: "A", oneYear: 0.02, fiveYears: 0.01, tenYears: 0.03}];
  expect(() => settings({creditDefaultRates})).toThrow("cumulative");
});

test("over the whole range of its inputs, the adjustment lies between nothing and the liability", () => {
  const discounted = small([500, 300, 200]);
  const numbers = creditStandingParameters.filter(({kind}) => kind === "number");
  const any = fc.record(
    Object.fromEntries(numbers.map(({key, min, max}) => [key, fc.double({min, max, noNaN: true})]))
  );
  fc.assert(
    fc.property(any, (given) => {
      for (const {adjustment} of Object.values(creditStanding(discounted, 50, settings(given)))) {
        expect(adjustment).toBeGreaterThanOrEqual(0);
        expect(adjustment).toBeLessThan(discounted.bestEstimate + 50);
      }
    })
  );
});

test("the exhibit shows the full obligation beside every adjusted figure", () => {
  const discounted = small([600, 400]);
  const [{rows}] = creditStandingExhibits(discounted, 50, settings());
  expect(rows).toHaveLength(4);
  for (const {cells} of rows) {
    expect(cells.fairValue).toBe(discounted.bestEstimate + 50);
    expect(cells.fairValue + cells.defaultValue + cells.guaranteed).toBeCloseTo(cells.adjusted, 9);
  }
});
