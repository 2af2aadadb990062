import {mean, range} from "d3";
import {expect, test} from "vitest";
import {requiredCapital, Slices} from "../../../components/margins/meyers/capital-rule.ts";
import {normalCdf} from "../../../components/math/distributions.ts";
import {about} from "../../support/figures.ts";

const forecast = {values: [0, 10, 20, 50], weights: [0.25, 0.5, 0.1875, 0.0625], mean: 11.875};
const quantile = (share) => (share < 0.25 ? 0 : share < 0.75 ? 10 : share < 0.9375 ? 20 : 50);

function excessAtEachPoint(capitalMeasure, capitalLevel) {
  const slicer = new Slices({capitalMeasure, capitalLevel});
  const slices = new Float32Array(3 + slicer.count);
  slicer.cut(forecast, slices, 3);
  expect([...slices.subarray(0, 3)]).toEqual([0, 0, 0]);
  return Array.from(slicer.ofPoint, (slice) => slices[3 + slice]);
}

test.each([
  [0.9, 2000, 200],
  [0.99, 6000, 60],
  [0.9999, 100_000, 10]
])("a level of %s takes %s points, %s of them in the tail", (capitalLevel, points, tailPoints) => {
  expect(new Slices({capitalMeasure: "tvar", capitalLevel})).toMatchObject({points, tailPoints});
});

test("slices are cut every fifth of a normal score, and either side of the tail's first point", () => {
  const {ofPoint, count} = new Slices({capitalMeasure: "tvar", capitalLevel: 0.9});
  const cuts = [...range(-14, 17).map((fifths) => Math.round(2000 * normalCdf(fifths / 5))), 1800, 1801];
  expect(new Set(range(1, 2000).filter((point) => ofPoint[point] === ofPoint[point - 1] + 1))).toEqual(new Set(cuts));
  expect(count).toBe(new Set(cuts).size + 1);
});

test("a slice is the mean of the quantiles that it spans, less the forecast's mean", () => {
  const {ofPoint, count} = new Slices({capitalMeasure: "tvar", capitalLevel: 0.9});
  const excesses = excessAtEachPoint("tvar", 0.9);
  for (const slice of range(count)) {
    const points = range(ofPoint.indexOf(slice), ofPoint.lastIndexOf(slice) + 1);
    expect(excesses[points[0]]).toBeCloseTo(mean(points, (point) => quantile((point + 0.5) / 2000)) - 11.875, 4);
  }
});

test("the tail's points need the forecast's own capital, where the level falls between two points", () => {
  const tailMean = (0.0625 * 50 + (0.0997 - 0.0625) * 20) / 0.0997;
  expect(mean(excessAtEachPoint("tvar", 0.9003).slice(-199))).toEqual(about(tailMean - 11.875, 1e-6));
});

test("the tail's first point is the percentile itself for value at risk, and a mean for the tail value", () => {
  // That point spans 93.74% to 93.79%, and the forecast steps from 20 to 50 at 93.75%.
  expect(excessAtEachPoint("var", 0.9374)[1875]).toBe(20 - 11.875);
  expect(excessAtEachPoint("tvar", 0.9374)[1875]).toEqual(about(50 - (30 * 0.0001) / (0.0626 / 125) - 11.875, 1e-6));
});

test("a tail that ends exactly on a value stops at that value", () => {
  expect(requiredCapital(forecast, {capitalMeasure: "var", capitalLevel: 0.75})).toBe(20 - 11.875);
});
