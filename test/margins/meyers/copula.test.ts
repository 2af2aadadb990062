import {mean, range, sort, sum} from "d3";
import {describe, expect, test} from "vitest";
import {requiredCapital} from "../../../components/margins/meyers/capital-rule.ts";
import {Copula} from "../../../components/margins/meyers/copula.ts";
import {equalCorrelations} from "../../../components/math/correlation.ts";
import {normalQuantile} from "../../../components/math/distributions.ts";
import {seededRandom} from "../../../components/math/random.ts";
import {Histogram} from "../../../components/reserving/histogram.ts";
import {about} from "../../support/figures.ts";
import {gap} from "../../support/meyers.ts";

const rule = (capitalMeasure, capitalLevel) => ({capitalMeasure, capitalLevel});
const normalCapital = ({capitalMeasure, capitalLevel}) => {
  const z = normalQuantile(capitalLevel);
  return capitalMeasure === "var" ? z : Math.exp(-(z ** 2) / 2) / Math.sqrt(2 * Math.PI) / (1 - capitalLevel);
};
const RULES = [rule("tvar", 0.97), rule("var", 0.75), rule("var", 0.995), rule("tvar", 0.6137)];

const threePoints = {values: [10, 20, 50], weights: [0.6, 0.3, 0.1], mean: 17};
const scores = range(20_000).map((i) => normalQuantile((i + 0.5) / 20_000));
const normal = {values: scores, weights: scores.map(() => 1 / scores.length), mean: 0};

test("capital is the measure less the mean, with the value on the boundary counting in part", () => {
  expect(requiredCapital(threePoints, rule("tvar", 0.8))).toBeCloseTo(35 - 17, 12);
  expect(requiredCapital(threePoints, rule("var", 0.8))).toBe(20 - 17);
});

test("a percentile below the mean calls for no capital", () => {
  expect(requiredCapital(threePoints, rule("var", 0.5))).toBe(0);
});

test.each(RULES)("merging close values keeps $capitalMeasure at $capitalLevel of a lognormal", (given) => {
  const values = scores.map((z) => Math.exp(0.8 * z));
  const estimate = mean(values);
  const forecast = new Histogram().forecast(
    values.toReversed(),
    values.map(() => 3),
    values.length,
    estimate
  );
  expect(sum(forecast.weights)).toBeCloseTo(1, 10);
  const unmerged = requiredCapital({...normal, values, mean: estimate}, given);
  expect(gap(estimate + requiredCapital(forecast, given), estimate + unmerged)).toBeLessThan(0.01);
});

describe.each(RULES)("normal lines joined by the copula, $capitalMeasure at $capitalLevel", (given) => {
  const combined = (correlation, scales, shuffles) => {
    const copula = new Copula(equalCorrelations(scales.length, correlation), given);
    const slices = new Float32Array(copula.slices.count);
    copula.slices.cut(normal, slices, 0);
    return mean(range(shuffles), (k) => {
      copula.shuffle(seededRandom(k));
      for (const [line, scale] of scales.entries()) copula.set(line, slices, 0, scale);
      return copula.requiredCapital(range(scales.length));
    });
  };

  test.each([-0.4, 0, 0.5])("need the capital of their normal sum at a correlation of %s", (correlation) => {
    const deviation = Math.sqrt(1 + 4 + 9 + 2 * correlation * (2 + 3 + 6));
    expect(gap(combined(correlation, [1, 2, 3], 20), deviation * normalCapital(given))).toBeLessThan(0.02);
  });

  test("need the sum of their capitals at a correlation of 1", () => {
    expect(gap(combined(1, [1, 2], 1), 3 * requiredCapital(normal, given))).toBeLessThan(1e-6);
  });
});

test.each(["tvar", "var"])(
  "the %s of any set of lines, and its shares, are those of the sorted totals",
  (capitalMeasure) => {
    const copula = new Copula(equalCorrelations(4, 0.3), {capitalMeasure, capitalLevel: 0.9});
    const {count, ofPoint, points} = copula.slices;
    const slices = Float32Array.from(range(4 * count), (at) => (at % count) ** 2 - 200 + 7 * Math.sin(at));
    const order = copula
      .scores(points, seededRandom(1, "points"))
      .map((scores) => sort(range(points), (point) => scores[point]));
    copula.shuffle(seededRandom(1, "points"));
    for (const scales of [
      [1, 2, 4, 8],
      [4, 1, 2, 1]
    ]) {
      const excesses = order.map((ranked, line) => {
        copula.set(line, slices, line * count, scales[line]);
        const own = [];
        for (const [rank, point] of ranked.entries()) own[point] = scales[line] * slices[line * count + ofPoint[rank]];
        return own;
      });
      for (const members of [
        [0, 1, 3],
        [0, 2],
        [0, 1, 2, 3],
        [1, 3]
      ]) {
        const totals = range(points).map((point) => sum(members, (line) => excesses[line][point]));
        const tail = Float64Array.from(totals).sort().slice(-200);
        const reach = (mean(tail) - tail[0]) / 4;
        const setting = range(points).filter((point) =>
          capitalMeasure === "var" ? Math.abs(totals[point] - tail[0]) <= reach : totals[point] >= tail[0]
        );
        const shares = new Float64Array(4).fill(1);
        expect(copula.requiredCapital(members, shares)).toEqual(about(capitalMeasure === "var" ? tail[0] : mean(tail)));
        expect([...shares]).toEqual(
          about(
            range(4).map((line) => 1 + (members.includes(line) ? mean(setting, (point) => excesses[line][point]) : 0))
          )
        );
      }
    }
  }
);
