import {readFileSync} from "node:fs";
import {csvParse, range} from "d3";
import {expect, test} from "vitest";
import {marginSummaryTable} from "../../components/exhibits/backtest/margins.ts";
import {distanceTable, exceedanceTable} from "../../components/exhibits/backtest/percentiles.ts";
import {backtestPlan} from "../../components/valuation/backtest/plan.ts";
import {backtestCells, backtestSettings, readBacktest} from "../../components/valuation/backtest/results-file.ts";
import {reasonsOf} from "../../components/valuation/backtest/row.ts";
import {backtestRow} from "../../components/valuation/backtest/score.ts";
import {isInPanel} from "../../components/valuation/backtest/squares.ts";
import {accuracyOf} from "../../components/valuation/backtest/summaries.ts";
import {criticalDistance, distanceFromUniform, percentilesOf} from "../../components/valuation/backtest/uniformity.ts";
import {toCsv} from "../../components/views/files/csv.ts";
import {casTriangles} from "../../src/cli/backtest/find-triangles.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const text = readFileSync(new URL("../../data/backtest-results.csv", import.meta.url), "utf8");
const committed = readBacktest(text);
const meyers = committed.filter(({sample}) => sample === "meyers");
const panel = committed.filter((row) => row.panel);
const named = ({line, group}) => `${line} ${group}`;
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
  const percentiles = percentilesOf(meyers, model);
  expect(percentiles.length).toBeGreaterThanOrEqual(195);
  expect(Math.abs(100 * distanceFromUniform(percentiles) - published)).toBeLessThan(tolerance);
});

testWithData("the committed rows hold Meyers' 200, and at least 95 of his 100 CSR ultimates are met within 1%", () => {
  expect(meyers.map(({line, group}) => ({line, group}))).toEqual([...reference("meyers-200-selection")]);
  const met = reference("meyers-published-auto").filter(
    ({line, group, csr_ultimate}) => Math.abs(rowFor(line, group).models.csr.ultimate / csr_ultimate - 1) < 0.01
  );
  expect(met.length).toBeGreaterThanOrEqual(95);
});

testWithData(
  "the panel's rule picks the listed 289, and a sample of the rows is what the program computes today",
  () => {
    const {triangles} = casTriangles(sharedData("clrd"));
    const listed = reference("panel").map(named).sort();
    const picked = triangles.filter(({insurer}) => isInPanel(insurer));
    expect(picked.map(({line, insurer}) => `${line} ${insurer.group}`).sort()).toEqual(listed);
    expect(panel.map(named).sort()).toEqual(listed);

    const settings = Object.fromEntries(backtestSettings(text).map((setting) => setting.split("=")));
    for (const row of [committed[0], committed[110]]) {
      const triangle = triangles.find(({line, insurer}) => line === row.line && insurer.group === row.group);
      const plan = backtestPlan({settings, models: Object.keys(row.oneYear), tests: ["full", "six-years", "one-year"]});
      const fresh = backtestRow(triangle, plan);
      for (const test of ["models", "sixYears", "oneYear"]) {
        for (const [id, {percentile, standardError}] of Object.entries(fresh[test])) {
          const message = `${named(row)}, ${id} in ${test}: if the change is meant, regenerate the file as docs/backtest.md says`;
          expect(percentile, message).toBeCloseTo(row[test][id].percentile, 2);
          expect(standardError / row[test][id].standardError, message).toBeCloseTo(1, 2);
        }
      }
    }
  }
);

// From a separate program, written before this scoring was.
test.each([
  ["full", "mack", 0.86, 0.216, 0.68, 0.52],
  ["full", "bootstrap", 0.87, 0.231, 0.68, 0.55],
  ["full", "csr", 1, 0.026, 0.89, 1],
  ["six-years", "mack", 0.23, 0.169, 0.73, 0.07],
  ["six-years", "csr", 1, 0.366, 1, 1]
])("on the panel, %s, %s scores %d", (trial, model, ...expected) => {
  const {fitted, score, distance, inside, width} = accuracyOf(panel, trial, model);
  expect(fitted).toBe(289);
  for (const [k, figure] of [score, distance, inside, width].entries()) {
    expect(Math.abs(figure - expected[k])).toBeLessThan(0.025);
  }
});

test("the committed file is written back as it was read, and holds no fault", () => {
  expect(toCsv(backtestCells(committed, backtestSettings(text).join(" ")))).toBe(text);
  expect(committed.flatMap(reasonsOf).filter(({reason}) => /fault in the program/.test(reason))).toEqual([]);
});

test("rows written by 0.1.0 open whole, and a later format or a spoilt figure is refused", () => {
  const released = readFileSync(new URL("../fixtures/backtest-format-1.csv", import.meta.url), "utf8");
  const rows = readBacktest(released);
  const [heading, ...cells] = backtestCells(rows, "");
  for (const [k, record] of csvParse(released).entries()) {
    for (const [column, field] of Object.entries(record)) {
      expect(String(cells[k][heading.indexOf(column)] ?? ""), column).toBe(field);
    }
  }
  expect(accuracyOf(rows, "full", "mack")).toMatchObject({fitted: 4, score: undefined});
  expect(readBacktest(toCsv([heading, ...cells]))).toEqual(rows);
  expect(() => readBacktest("line,group,format\ncomauto,1,2\n")).toThrow(/format 1/);
  expect(() => readBacktest(released.replace("0.863", "high"))).toThrow(/row 2: csr.percentile is "high"/);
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
