import {cross, mean, range} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {bySize} from "../../components/exhibits/backtest/lines.ts";
import {mack} from "../../components/reserving/mack.ts";
import {defineModel} from "../../components/reserving/model.ts";
import {models} from "../../components/reserving/registry.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {oneYearScore, rankedProbabilityScore} from "../../components/valuation/backtest/forecast-scores.ts";
import {backtestPlan} from "../../components/valuation/backtest/plan.ts";
import {backtestRow} from "../../components/valuation/backtest/score.ts";
import {squareOf} from "../../components/valuation/backtest/squares.ts";
import {accuracyOf, coverOf, fallsShort, tooManyExceedances} from "../../components/valuation/backtest/summaries.ts";

function insurerOf(square) {
  const known = annualTriangle(square.map((row, i) => row.slice(0, square.length - i)));
  const line = {name: "A", paid: known, incurred: known, premium: square.map((_, i) => 1000 + i)};
  return {group: "1", line, outcome: {paid: square, incurred: square}, lacking: []};
}
const SQUARE = [
  [100, 150, 165, 170],
  [200, 320, 360, 372],
  [100, 140, 160, 164],
  [100, 170, 190, 200]
];

test("the ranked probability score is E|X − y| − ½E|X − X′|", () => {
  const amount = fc.integer({min: -1000, max: 1000});
  fc.assert(
    fc.property(fc.array(amount, {minLength: 1}), amount, (draws, y) => {
      const direct = mean(draws, (x) => Math.abs(x - y)) - mean(cross(draws, draws, (a, b) => Math.abs(a - b))) / 2;
      expect(rankedProbabilityScore(Float64Array.from(draws).sort(), y)).toBeCloseTo(direct, 8);
    })
  );
});

test("a square gives each later year's payments, and its latest years are cut from the bottom left", () => {
  const whole = squareOf(insurerOf(SQUARE));
  expect(whole.payments.map(({amount}) => amount)).toEqual([12 + 20 + 70, 4 + 20, 10, 0]);
  expect(whole.yearLater.paid.values.map(({length}) => length)).toEqual([4, 4, 3, 2]);
  expect(squareOf(insurerOf(SQUARE), 2)).toMatchObject({
    outcome: 310,
    premium: 2005,
    line: {paid: {values: [[100, 140], [100]], valuation: whole.line.paid.valuation}}
  });
  expect(squareOf(insurerOf(SQUARE), 6).unavailable).toMatch(/fewer than 6 years/);
});

test("Mack's one-year result and the discounted payments are those worked by hand", () => {
  const plan = backtestPlan({
    models: ["mack"],
    tests: ["one-year", "margins"],
    methods: ["ifrs-17"],
    settings: {simulations: 200}
  });
  const row = backtestRow({line: "a", insurer: insurerOf(SQUARE)}, plan);
  const before = 170 + (170 / 165) * (360 + (525 / 470) * (140 + (100 * 610) / 400));
  const after = 170 + 372 + (542 / 525) * (160 + (170 * 685) / 610);
  expect(row.oneYear.mack.result).toBeCloseTo(after - before, 5);
  expect(row.discountedOutcome).toBeCloseTo(102 / 1.04 ** 0.5 + 24 / 1.04 ** 1.5 + 10 / 1.04 ** 2.5, 4);
  expect(row.margins["mack/ifrs-17"].confidenceLevel).toBeCloseTo(0.75, 2);
});

test("a result that just uses up the Solvency capital, 28.66% for a 10% error, is at the 99.5th percentile", () => {
  const before = {unpaid: 1000, ultimate: 5000, oneYearErrors: [100, 50]};
  expect(oneYearScore(before, () => ({ultimate: 5286.55})).percentile).toBeCloseTo(0.995, 5);
});

test("a registered model joins, sees no outcome and no tail, and is refitted on paid alone only if it reads incurred", ({
  onTestFinished
}) => {
  const seen = [];
  const spy = (id, reads) =>
    defineModel({
      ...mack,
      id,
      reads,
      fit(line, settings, options) {
        seen.push([id, line.paid.values.flat().length, "incurred" in line, options.judgment.tail.factor]);
        return mack.fit(line, settings, options);
      }
    });
  models.push(spy("both"), spy("paid-only", ["paid"]));
  onTestFinished(() => models.splice(-2));
  expect(backtestPlan().models.full.slice(-2)).toEqual(["both", "paid-only"]);
  expect(backtestPlan().models.full).not.toContain("pattern");
  const plan = backtestPlan({models: ["both", "paid-only"], tests: ["full", "paid"], settings: {simulations: 200}});
  backtestRow({line: "a", insurer: insurerOf(SQUARE)}, plan);
  expect(seen).toEqual([
    ["both", 10, true, 1],
    ["paid-only", 10, true, 1],
    ["both", 10, false, 1]
  ]);
});

test("the baseline joins the scored tests only, and an unknown name is refused", () => {
  expect(backtestPlan({models: ["mack:full:one-year"]}).models).toMatchObject({
    full: ["csr", "mack"],
    paid: [],
    "one-year": ["mack"]
  });
  const earlier = [{models: {csr: {crps: 1}}, sixYears: {csr: {percentile: 0.5}}}];
  expect(backtestPlan({models: ["mack"]}, earlier).models).toMatchObject({
    full: ["mack"],
    "six-years": ["csr", "mack"]
  });
  expect(() => backtestPlan({tests: ["one-yaer"]})).toThrow(/one-year/);
  expect(() => backtestPlan({models: ["pattern"]})).toThrow(/pattern/);
});

test("the score is a geometric mean of ratios, with a millionth of the premium on each side", () => {
  const row = (own, baseline) => ({premium: 1e6, models: {a: {crps: own, percentile: 0.5}, csr: {crps: baseline}}});
  const unfitted = {models: {a: {unavailable: "Why"}, csr: {crps: 1}}};
  expect(accuracyOf([row(0, 7), row(3, 1), unfitted], "full", "a")).toMatchObject({
    fitted: 2,
    score: expect.closeTo(0.5, 12)
  });
});

test("cover is counted against the stated level, and a shortfall is called only beyond chance", () => {
  const rows = (met) =>
    range(100).map((k) => ({
      discountedOutcome: k < met ? 110 : 111,
      margins: {"a/b": {bestEstimate: 100, margin: 10, confidenceLevel: 0.8}}
    }));
  expect(coverOf(rows(74), "a", "b")).toMatchObject({
    share: 0.1,
    covered: 0.74,
    standardError: expect.closeTo(0.04, 9)
  });
  expect([74, 73].map((met) => fallsShort(coverOf(rows(met), "a", "b")))).toEqual([false, true]);
});

test("of 289 outcomes, a true model may put four above its 99.5th percentile, but not five", () => {
  // Binomial: P(4 or more) = 5.9%, and P(5 or more) = 1.6%.
  expect([0, 4, 5].map((exceedances) => tooManyExceedances({fitted: 289, exceedances}))).toEqual([false, false, true]);
});

test("size is the premium of one year", () => {
  const sizes = bySize([49_990, 50_000, 250_000].map((premium) => ({premium, years: 10})));
  expect(sizes.map(({key, rows}) => [key, rows.length])).toEqual([
    ["small", 1],
    ["medium", 1],
    ["large", 1]
  ]);
});
