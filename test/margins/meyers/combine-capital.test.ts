import {range, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {costOfCapitalExact as exact} from "../../../components/margins/cost-of-capital.ts";
import {combineCapital} from "../../../components/margins/meyers/combine-capital.ts";
import {followLine} from "../../../components/margins/meyers/line-capital.ts";
import {correlatedShares, correlatedSum, equalCorrelations, submatrix} from "../../../components/math/correlation.ts";
import {normalQuantile} from "../../../components/math/distributions.ts";
import {bootstrap} from "../../../components/reserving/bootstrap.ts";
import {csr} from "../../../components/reserving/csr/model.ts";
import {mack} from "../../../components/reserving/mack.ts";
import {readSettings} from "../../../components/settings.ts";
import {decodeJson, encodeJson} from "../../../components/valuation/transport.ts";
import {commercialAuto, gap, personalAuto} from "../../support/meyers.ts";
import {fit} from "../../support/triangles.ts";

const TVAR = {capitalMeasure: "tvar", capitalLevel: 0.97};
const VAR = {capitalMeasure: "var", capitalLevel: 0.9};
const scores = range(2000).map((i) => normalQuantile((i + 0.5) / 2000));
const weights = scores.map(() => 1 / scores.length);

/** A line whose forecast has the spreads given, year by year, each future's being `1 ± wobble` times them. */
function madeUp(spreads, {skew = 0, wobble = 0, futures = 20, rule = TVAR} = {}) {
  const shape = skew ? scores.map((z) => Math.exp(skew * z) / skew) : scores;
  const centre = sum(shape) / shape.length;
  const forecast = (spread, mean = 0) => ({values: shape.map((z) => mean + spread * (z - centre)), weights, mean});
  const batch = (_, count, random) => ({
    today: forecast(spreads[0]),
    futures: range(count).map(() => {
      const news = 2 * random.uniform() - 1;
      return spreads.slice(1).map((spread) => forecast(spread * (1 + wobble * news), news));
    })
  });
  return followLine({ultimate: 0}, {batch}, {...rule, seed: 1, futures});
}

const combined = (lines, correlations, portfolios = [range(lines.length)]) =>
  combineCapital({lines, portfolios, correlations}, {seed: 1, correlation: 0});

const MATRIX = [
  [1, 0.5, -0.2],
  [0.5, 1, 0.25],
  [-0.2, 0.25, 1]
];

test.each([TVAR, VAR])(
  "normal lines follow the square-root rule and its Euler shares, under $capitalMeasure",
  (rule) => {
    const lines = [[3, 1], [2, 2, 1], [4]].map((spreads) => madeUp(spreads, {rule}));
    const [whole, ...alone] = combined(lines, MATRIX, [[0, 1, 2], [0], [1], [2]]);
    expect(whole.capital).toHaveLength(3);
    for (const [year, held] of whole.capital.entries()) {
      const own = alone.map(({capital}) => capital[year] ?? 0);
      expect(gap(held, correlatedSum(own, MATRIX))).toBeLessThan(0.02);
      for (const [k, share] of correlatedShares(own, MATRIX).entries())
        expect(Math.abs(whole.contributions[k][year] - share)).toBeLessThan(0.025 * held);
    }
  }
);

test("the order of the lines changes nothing", () => {
  const lines = [[3, 1], [2, 2, 1], [4]].map((spreads) => madeUp(spreads, {skew: 0.4, wobble: 0.5}));
  const order = [2, 0, 1];
  const [given] = combined(lines, MATRIX);
  const [moved] = combined(
    order.map((k) => lines[k]),
    submatrix(MATRIX, order)
  );
  expect(moved.capital).toEqual(given.capital);
  expect(moved.contributions).toEqual(
    order.map((k) => given.contributions[k].map((share) => expect.closeTo(share, 10)))
  );
});

const unlikeLines = fc.array(
  fc.record({
    size: fc.constantFrom(0, 0.001, 1, 3, 1000),
    years: fc.integer({min: 1, max: 3}),
    skew: fc.constantFrom(0, 0.3, 1),
    futures: fc.constantFrom(20, 30)
  }),
  {minLength: 3, maxLength: 4}
);

test("unlike lines need no less than any part, their sum at full correlation, and shares that add up within bounds", () => {
  const property = fc.property(
    unlikeLines,
    fc.constantFrom(0, 0.4, 1),
    fc.constantFrom(TVAR, VAR),
    (given, correlation, rule) => {
      const lines = given.map(({size, years, ...rest}) =>
        madeUp(
          range(years).map((year) => size / (1 + year)),
          {...rest, wobble: 0.5, rule}
        )
      );
      const all = range(lines.length);
      const portfolios = [all, ...all.map((k) => [k]), ...all.map((k) => all.toSpliced(k, 1))];
      const [whole, ...parts] = combined(lines, equalCorrelations(lines.length, correlation), portfolios);
      for (const [year, held] of whole.capital.entries()) {
        const rounding = 1e-6 * held;
        const own = all.map((k) => parts[k].capital[year] ?? 0);
        const shares = whole.contributions.map((share) => share[year]);
        for (const {capital} of parts) expect(held + rounding).toBeGreaterThanOrEqual(capital[year] ?? 0);
        expect(Math.abs(sum(shares) - held)).toBeLessThanOrEqual(rounding);
        expect(Math.min(...shares) + rounding).toBeGreaterThanOrEqual(0);
        if (correlation === 1) expect(Math.abs(held - sum(own))).toBeLessThanOrEqual(rounding);
        if (held <= sum(own)) for (const k of all) expect(shares[k]).toBeLessThanOrEqual(own[k] + rounding);
      }
    }
  );
  fc.assert(property, {numRuns: 12});
});

test("lines on three models combine the same after their results have crossed as text", () => {
  const settings = readSettings(exact.parameters, {exactFutures: 20, correlation: 0.25});
  const liabilities = [fit(csr, commercialAuto), fit(mack, personalAuto), fit(bootstrap, commercialAuto)];
  const lines = liabilities.map((liability) => decodeJson(encodeJson(exact.simulateLine(liability, settings))));
  const portfolios = [[0, 1, 2]];
  expect(exact.combineLines({lines, portfolios}, settings)).toEqual(
    exact.simulate({liabilities, portfolios}, settings)
  );
});

test("lines that cannot be added say why", () => {
  expect(() => combined([madeUp([1]), madeUp([1], {rule: VAR})])).toThrow(/different measures or levels/);
  expect(() =>
    combined(
      range(3).map(() => madeUp([1])),
      equalCorrelations(3, -0.6)
    )
  ).toThrow(/cannot have these correlations/);
});
