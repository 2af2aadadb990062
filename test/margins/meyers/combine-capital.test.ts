import {range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {costOfCapitalExact as exact} from "../../../components/margins/cost-of-capital.ts";
import {Slices} from "../../../components/margins/meyers/capital-rule.ts";
import {combineCapital} from "../../../components/margins/meyers/combine-capital.ts";
import {followLine} from "../../../components/margins/meyers/line-capital.ts";
import {correlatedShares, correlatedSum, equalCorrelations, submatrix} from "../../../components/math/correlation.ts";
import {normalQuantile} from "../../../components/math/distributions.ts";
import {bootstrap} from "../../../components/reserving/bootstrap.ts";
import {csr} from "../../../components/reserving/csr/model.ts";
import {mack} from "../../../components/reserving/mack.ts";
import {BATCHES} from "../../../components/reserving/reestimation.ts";
import {readSettings} from "../../../components/settings.ts";
import {decodeJson, encodeJson} from "../../../components/valuation/transport.ts";
import {about} from "../../support/figures.ts";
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

describe("lines whose forecasts are certain to exceed their estimates by a given amount", () => {
  const rule = {capitalMeasure: "tvar", capitalLevel: 0.9};
  const width = new Slices(rule).count;
  const request = {seed: 1, correlation: 0};
  const middle = (BATCHES - 1) / 2;
  const certain = (capital, excesses, more = {}) => ({
    ...rule,
    futures: 50,
    draws: 0,
    effectiveDraws: [],
    opening: capital[0],
    batches: range(BATCHES).map(() => ({
      capital,
      estimate: capital.map((held) => 10 * held),
      capitalPaths: Float64Array.from(capital),
      estimatePaths: Float64Array.from(capital, (held) => 10 * held),
      slices: Float32Array.from(excesses.flatMap((excess) => new Array(width).fill(excess)))
    })),
    ...more
  });
  /** Batch b holds 20 + b today, and b / 3 more than 1, 2, … a year later. */
  const varied = (kept) =>
    certain([7, 0], [0, 0], {
      batches: range(BATCHES).map((b) => ({
        capital: [20 + b, b],
        estimate: [100, 100 + b],
        capitalPaths: Float64Array.from(range(kept).flatMap((row) => [20 + b, 1 + row + b / 3])),
        estimatePaths: Float64Array.from(range(kept).flatMap((row) => [100, 100 * row + b]))
      }))
    });
  const alone = (line) => combineCapital({lines: [line], portfolios: [[0]]}, request)[0];

  test("alone have their batches' means, centred on the opening capital, and a path from each batch in turn", () => {
    const inTurn = (path) => [0, 1].flatMap((row) => range(BATCHES).map((b) => path(row, b)));
    expect(alone(varied(2))).toEqual(
      about({
        futures: 50,
        draws: 0,
        effectiveDraws: [],
        warnings: [],
        capital: [7, middle],
        estimate: [100, 100 + middle],
        contributions: [[7, middle]],
        batches: range(BATCHES).map((b) => [7 + b - middle, b]),
        capitalPaths: inTurn((row, b) => [7, Number((1 + row + b / 3).toPrecision(5))]),
        estimatePaths: inTurn((row, b) => [100, 100 * row + b])
      })
    );
  });

  test("show at most 30,000 figures of capital and a hundred paths of the estimate", () => {
    const {capitalPaths, estimatePaths} = alone(varied(Math.ceil(15_001 / BATCHES)));
    expect([capitalPaths.length, estimatePaths.length]).toEqual([15_000, 100]);
  });

  test("together add their estimates, and report the fewest futures and draws", () => {
    const lines = [
      certain([4, 2], [3, 1], {draws: 300, effectiveDraws: [300, 20]}),
      certain([10, 6, 2], [8, 5, 2], {draws: 200, effectiveDraws: [200, 90, 40], futures: 30}),
      certain([1], [1])
    ];
    const told = [];
    const [whole, second] = combineCapital(
      {lines, portfolios: [[0, 1, 2], [1]], progress: (share) => told.push(share)},
      request
    );
    expect(whole).toEqual(
      about({
        futures: 30,
        draws: 200,
        effectiveDraws: [200, 20, 40],
        warnings: [],
        capital: [12, 6, 2],
        estimate: [150, 90, 50],
        contributions: [
          [3, 1, 0],
          [8, 5, 2],
          [1, 0, 0]
        ],
        batches: range(BATCHES).map(() => [12, 6, 2]),
        capitalPaths: range(BATCHES).map(() => [12, 6, 2]),
        estimatePaths: range(BATCHES).map(() => [150, 90, 50])
      })
    );
    expect(second.capital).toEqual([10, 6, 2]);
    expect(told).toEqual(range(BATCHES + 1).map((done) => done / BATCHES));
  });

  test.each([
    ["a shortfall goes to each by its room below its own capital", 0, [10, 4], [5, 1], [7.5, 2.5]],
    ["a share above a line's own capital passes to the other", 0, [10, 4], [7, 6], [9, 4]],
    ["a negative share is zero where no line offsets another", 0, [10, 4], [10, -2], [10, 0]],
    ["a negative share stands where lines offset each other", -0.5, [10, 4], [9, -2], [9, -2]],
    ["what exceeds all their room goes by their own capital", 0, [6, 2], [9, 3], [9, 3]],
    ["with no capital of their own they share equally", 0, [0, 0], [5, 1], [3, 3]],
    ["with nothing to share they have nothing", 0, [0, 0], [0, 0], [0, 0]]
  ])("share their capital so that %s", (_, correlation, own, excesses, shares) => {
    const lines = own.map((held, k) => certain([held], [excesses[k]]));
    const [whole] = combineCapital({lines, portfolios: [[0, 1]]}, {seed: 1, correlation});
    expect([whole.contributions.flat(), whole.draws, whole.effectiveDraws]).toEqual(about([shares, 0, []]));
  });

  test("give back an excess in proportion to their shares", () => {
    const lines = [certain([10], [9]), certain([5], [3]), certain([1], [-2])];
    expect(combineCapital({lines, portfolios: [[0, 1, 2]]}, request)[0].contributions).toEqual(
      about([[7.5], [2.5], [0]])
    );
  });

  test.each([{capitalMeasure: "var"}, {capitalLevel: 0.95}])("are not added if one has %o", (other) => {
    const lines = [certain([2], [2]), certain([1], [1], other)];
    expect(() => combineCapital({lines, portfolios: [[0, 1]]}, request)).toThrow("different measures or levels");
  });
});
