import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {
  atFullCorrelation,
  discountedAt,
  hasOneCurve,
  portfoliosOf,
  settingsOf,
  whyNoLiability,
  withRatesShifted
} from "../../components/valuation/portfolio.ts";
import {about} from "../support/figures.ts";
import {singlePayment} from "../support/margins.ts";
import {stubBook, stubLine, stubSimulation, stubViews, undiscounted} from "../support/stub-lines.ts";

function portfoliosAt(lineSettings, correlations = []) {
  const assumptions = assumptionsOf({correlation: 0.2}, {}, {lineSettings, correlations});
  const others = ["B", "C"].map((name) => ({name, models: {csr: singlePayment([1, 2, 3, 4]).liability}}));
  const simulation = stubSimulation(assumptions, [...stubViews("A", 10, 6), ...others], {Both: ["B", "C"]});
  const [, , ceded, b, , both] = portfoliosOf(simulation, assumptions);
  return {assumptions, ceded, b, both};
}

test("a line is valued at its own settings, and lines together at the book's", () => {
  const {assumptions, b, both} = portfoliosAt({B: {percentageLoad: 0.3}});
  expect([b, both].map((each) => settingsOf(each, assumptions).percentageLoad)).toEqual([0.3, 0.1]);
  expect(both.parts.map(({own}) => own)).toEqual([{percentageLoad: 0.3}, {}]);
  expect(hasOneCurve(both, assumptions.settings)).toBe(true);
});

test("lines together know which correlations were stated, and at 1 share their ranks", () => {
  expect(portfoliosAt({}).both).toMatchObject({
    correlations: [
      [1, 0.2],
      [0.2, 1]
    ],
    isStated: [
      [false, false],
      [false, false]
    ]
  });
  const {both} = portfoliosAt({}, [{lines: ["C", "B"], value: 1}]);
  expect(both.isStated).toEqual([
    [false, true],
    [true, false]
  ]);
  expect([...discountedAt(both, undiscounted).outcomes.sorted]).toEqual([2, 4, 6, 8]);
});

test("a ceded line takes the settings that gross and net share, and leaves each side the rest", () => {
  const {assumptions, ceded} = portfoliosAt({
    "A gross": {percentageLoad: 0.3, apraLevel: 0.8},
    "A net": {percentageLoad: 0.3, apraLevel: 0.9}
  });
  expect(ceded.between.shared).toEqual({percentageLoad: 0.3});
  expect(ceded.between.sides.map(({portfolio, own}) => [portfolio.name, own])).toEqual([
    ["A gross", {apraLevel: 0.8}],
    ["A net", {apraLevel: 0.9}]
  ]);
  expect(settingsOf(ceded, assumptions).percentageLoad).toBe(0.3);
});

test("a ceded line has no liability where gross and net are discounted differently", () => {
  const {ceded} = portfoliosAt({"A gross": {riskFreeRate: 0.01}, "A net": {riskFreeRate: 0.02}});
  expect(whyNoLiability(ceded).unavailable).toContain("different discount rates");
});

test("a shift moves each line's own curve, and full correlation drops what was simulated", () => {
  const book = {
    ...stubBook([stubLine("A", [1, 3]), stubLine("B", [1, 3])], -1, [{riskFreeRate: 0.05}]),
    simulated: {stub: {result: 1}}
  };
  const {portfolio, settings} = withRatesShifted(book, undiscounted, 0.01);
  expect([...portfolio.parts.map(({own}) => own.riskFreeCurve), settings.riskFreeCurve]).toEqual(
    about([0.06, 0.01, 0.01].map((rate) => flatCurve(rate)))
  );
  expect([atFullCorrelation(book).simulated, atFullCorrelation(book).correlations]).toEqual([
    {},
    [
      [1, 1],
      [1, 1]
    ]
  ]);
});
