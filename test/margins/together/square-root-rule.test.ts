import {expect, test} from "vitest";
import {flatCurve} from "../../../components/finance/yield-curve.ts";
import {combineCapitalByYear, presentCosts} from "../../../components/margins/together/square-root-rule.ts";
import {about} from "../../support/figures.ts";

const independent = [
  [1, 0],
  [0, 1]
];
const curve = [
  {maturity: 1, rate: 0.1},
  {maturity: 2, rate: 0.2},
  {maturity: 3, rate: 0.2}
];
const lineOf = (capital, charges, rate = 0) => ({
  name: "A",
  discounted: {curve: flatCurve(rate)},
  margin: {margin: 1, capital, charges}
});
const combined = (...lines) =>
  combineCapitalByYear(
    lines,
    lines.map(({margin}) => margin.capital ?? []),
    independent
  );

test("from a later year, charges are weighted from that year and discounted at forward rates", () => {
  expect(presentCosts([9, 100, 50], curve, {kind: "prescribed", rate: 0.06, weights: [1, 0.5, 0.1]}, 1)).toEqual(
    about([(6 * 1.1) / 1.44, (1.5 * 1.1) / 1.728])
  );
  expect(presentCosts([9, 100, 50], curve, {kind: "required-return", requiredReturn: 0.5}, 1)).toEqual(
    about([(100 * (1.5 - 1.44 / 1.1)) / 1.5, (50 * 0.3) / 2.25])
  );
});

test("the whole states the charges of its longest line, whatever a line without any says", () => {
  const [short, long] = [[1], [1, 0.5]].map((weights) =>
    lineOf(
      weights.map(() => 10),
      {kind: "prescribed", rate: 0.1, weights}
    )
  );
  for (const lines of [
    [short, long],
    [long, short],
    [lineOf(), long],
    [long, lineOf()]
  ]) {
    expect(combined(...lines).charges).toBe(long.margin.charges);
  }
});

test("a gain on one line's capital is set against the cost of another's, and unlike returns are not stated", () => {
  const whole = combined(
    lineOf([50], {kind: "required-return", requiredReturn: 0.25}),
    lineOf([30], {kind: "required-return", requiredReturn: 0}, 0.1)
  );
  expect(whole).toMatchObject(about({margin: 7, eulerShares: [10, -3], runOff: [7]}));
  expect(whole).not.toHaveProperty("charges");
});

test("lines that hold no capital have no margin and no shares of it", () => {
  expect(combined(lineOf(), lineOf())).toMatchObject({margin: 0, eulerShares: [0, 0], capital: [], runOff: []});
});
