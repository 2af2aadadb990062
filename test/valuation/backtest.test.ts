import {readFileSync} from "node:fs";
import {csvParse, range} from "d3";
import {expect, test} from "vitest";
import {isUnavailable} from "../../components/errors.ts";
import {marginSummaryTable} from "../../components/exhibits/backtest/margins.ts";
import {distanceTable, exceedanceTable} from "../../components/exhibits/backtest/percentiles.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {backtestCells, readBacktest} from "../../components/valuation/backtest/results-file.ts";
import {backtestRow} from "../../components/valuation/backtest/score.ts";
import {criticalDistance, distanceFromUniform, percentilesOf} from "../../components/valuation/backtest/uniformity.ts";
import {toCsv} from "../../components/views/files/csv.ts";
import {casTriangles} from "../../src/cli/backtest/find-triangles.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const text = readFileSync(new URL("../../data/backtest-results.csv", import.meta.url), "utf8");
const committed = readBacktest(text);
const reference = (name) => csvParse(readFileSync(sharedData(`reference/${name}.csv`), "utf8"));
const rowFor = (line, group) => committed.find((row) => row.line === line && row.group === group);

test("the distance is the widest gap on either side of a step, and the critical value for 200 is 9.6 points", () => {
  expect(distanceFromUniform([0.1, 0.2, 0.3, 0.9])).toBeCloseTo(0.45, 12);
  expect(distanceFromUniform([0.6, 0.7, 0.8, 0.9])).toBeCloseTo(0.6, 12);
  expect(criticalDistance(200)).toBeCloseTo(0.096, 3);
});

test.each([
  ["csr", 3.1, 2],
  ["mack", 23.1, 2],
  ["bootstrap", 24.1, 3]
])("the committed distance for %s is Meyers' %d points, within %d", (model, published, tolerance) => {
  const percentiles = percentilesOf(committed, model);
  expect(percentiles.length).toBeGreaterThanOrEqual(195);
  expect(Math.abs(100 * distanceFromUniform(percentiles) - published)).toBeLessThan(tolerance);
});

testWithData("the committed rows are Meyers' 200, and at least 95 of his 100 CSR ultimates are met within 1%", () => {
  expect(committed.map(({line, group}) => ({line, group}))).toEqual([...reference("meyers-200-selection")]);
  const met = reference("meyers-published-auto").filter(
    ({line, group, csr_ultimate}) => Math.abs(rowFor(line, group).models.csr.ultimate / csr_ultimate - 1) < 0.01
  );
  expect(met.length).toBeGreaterThanOrEqual(95);
});

testWithData("a sample of the committed rows is what the program computes today", () => {
  const {triangles} = casTriangles(sharedData("clrd"));
  for (const row of [committed[0], committed[110], committed[199]]) {
    const triangle = triangles.find(({line, insurer}) => line === row.line && insurer.group === row.group);
    const [heading, fresh, kept] = backtestCells([backtestRow(triangle, assumptionsOf()), row], "");
    for (const [k, field] of kept.entries()) {
      const message = `${row.line} ${row.group}, ${heading[k]}: if the change is meant, regenerate the file as docs/backtest.md says`;
      if (typeof field === "number")
        expect(Math.abs(fresh[k] - field), message).toBeLessThanOrEqual(1e-6 * Math.abs(field));
      else expect(fresh[k], message).toBe(field);
    }
  }
});

test("the committed file is of default settings, is written back as it was read, and holds figures or reasons", () => {
  expect(toCsv(backtestCells(committed, ""))).toBe(text);
  for (const score of committed.flatMap(({models, methods}) => Object.values({...models, ...methods}))) {
    if (isUnavailable(score)) expect(score.unavailable).not.toMatch(/fault in the program/);
    else expect(Object.values(score).every(Number.isFinite)).toBe(true);
  }
  expect(() => readBacktest("line,group,format\ncomauto,1,2\n")).toThrow(/format 1/);
});

test("the summaries count each line apart, and leave out what could not be fitted", () => {
  const rows = range(5).map((k) => ({
    line: k < 2 ? "comauto" : "wkcomp",
    group: String(k),
    models: {mack: k === 4 ? {unavailable: "Why"} : {percentile: [0.1, 0.8, 0.999, 0.5][k]}},
    methods: {
      "cost-of-capital": {bestEstimate: k === 4 ? -1 : 100, margin: 10 * (k + 1)},
      "cost-of-capital-reweighted": {margin: 7 * (k + 1)}
    }
  }));
  expect(exceedanceTable(rows).rows[0].cells).toEqual({
    count: 4,
    "above-75": 0.5,
    "above-99.5": 0.25,
    "below-25": 0.25,
    "below-0.5": 0
  });
  expect(distanceTable(rows).rows.map(({cells}) => cells.mack)).toEqual(
    [0.4, 0.5, 0.3].map((gap) => expect.closeTo(gap, 9))
  );
  expect(distanceTable(rows).notes[0]).toMatch(/1 for Mack/);
  expect(marginSummaryTable(rows).rows.at(-1).cells).toMatchObject({count: 4, "share-50": 0.25, "ratio-50": 0.7});
});
