import {readFileSync} from "node:fs";
import {mean, range} from "d3";
import {expect, test} from "vitest";
import {linkResidualCharts} from "../../components/exhibits/reserving/residuals.ts";
import {seededRandom} from "../../components/math/random.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {calendarYearTest, correlationTest, originTrendTest} from "../../components/reserving/assumption-tests.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const cellsOf = (rows) => rows.flatMap((row, i) => row.map((value, j) => ({start: 12 * i, age: 12 * (j + 2), value})));
const madeUp = (value) => cellsOf(range(9).map((i) => range(9 - i).map((j) => value(i, j))));

testWithData("RAA gives the figures of Mack (1994), appendices G and H", async () => {
  const [line] = (await readLines([{name: "raa.csv", bytes: readFileSync(sharedData("triangles/raa.csv"))}])).lines;
  const cells = cellsOf((line.paid ?? line.incurred).values.map((row) => row.slice(1).map((to, j) => to / row[j])));
  expect(calendarYearTest(cells)).toMatchObject({statistic: 14, expected: 12.875, variance: expect.closeTo(3.9785, 4)});
  const printed =
    [4 / 21, -9 / 28, 3 / 7, -1 / 5, 2 / 5, -1 / 2, 1].reduce((total, t, k) => total + t * (7 - k), 0) / 28;
  expect(correlationTest(cells)).toMatchObject({statistic: expect.closeTo(printed, 12), variance: 1 / 28});

  const [, , calendar, neighbours] = linkResidualCharts(line);
  expect(calendar.title).toBe("Mack's test finds no calendar-year effect");
  expect(calendar.notes[0]).toContain("Z is 14, against 12.9");
  expect(neighbours.notes[0]).toMatch(/T is 0\.070.*inside his stricter 50% range, \(0\.127\) to 0\.127/);
});

test("each test rejects about one sound triangle in twenty, and most of those with its own fault", () => {
  const {normal} = seededRandom(1, "assumption tests");
  const rejected = (check, make) =>
    mean(range(400), () => Number(check(make(range(9).map(normal))).probability < 0.05));
  for (const check of [calendarYearTest, correlationTest, originTrendTest]) {
    expect(Math.abs(rejected(check, () => madeUp(() => normal())) - 0.05)).toBeLessThan(0.035);
  }
  expect(rejected(calendarYearTest, (shocks) => madeUp((i, j) => normal() + 3 * shocks[i + j]))).toBeGreaterThan(0.8);
  expect(rejected(correlationTest, (shocks) => madeUp((i) => normal() + 2 * shocks[i]))).toBeGreaterThan(0.8);
  expect(rejected(originTrendTest, () => madeUp((i) => normal() + i / 2))).toBeGreaterThan(0.8);
});

test("ties share their ranks, and figures that differ only by rounding are not tested", () => {
  // Ranks 1.5, 1.5, 3.5, 3.5, 5.5, 5.5 against 1 to 6.
  expect(originTrendTest(cellsOf([[1], [1], [2], [2], [3], [3]])).statistic).toBeCloseTo(Math.sqrt(16 / 17.5), 12);
  const level = madeUp((i) => 1.1 + i * 1e-15);
  expect([calendarYearTest, correlationTest, originTrendTest].map((check) => check(level))).toEqual([
    undefined,
    undefined,
    undefined
  ]);
});

test("six figures in order give the least that is tested, with the normal's two-sided chance", () => {
  const rising = (count) => cellsOf(range(count).map((i) => [i]));
  expect(originTrendTest(rising(6))).toEqual({
    statistic: expect.closeTo(1, 12),
    expected: 0,
    variance: 0.2,
    probability: expect.closeTo(0.025347, 5)
  });
  expect(originTrendTest(rising(5))).toBeUndefined();
  const opposed = cellsOf(range(7).map((i) => [i, -i]))
    .slice(1)
    .reverse();
  expect(correlationTest(opposed)).toMatchObject({statistic: expect.closeTo(-1, 12), variance: 0.2});
});

test("two diagonals that lean wholly one way have the moments of Mack's table", () => {
  // For n = 4, E(Z) is 1.25 and Var(Z) is 0.4375. The middle diagonal holds the medians, which are left out.
  const leaning = (ages) =>
    range(ages).flatMap((d) => range(3).map((t) => ({start: 12 * (t - d), age: 12 * d, value: t})));
  expect(calendarYearTest(leaning(4))).toMatchObject({statistic: 0, expected: 2.5, variance: 0.875});
  expect(calendarYearTest(leaning(3))).toBeUndefined();
});
