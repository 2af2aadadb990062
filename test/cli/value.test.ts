import {csvParse} from "d3";
import {expect, test} from "vitest";
import {run, scratch} from "../support/command.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const json = (...args) => JSON.parse(run("value", ...args, "--format", "json").stdout);

test("the example is valued by at least 20 methods, in the documented JSON", () => {
  const {format, lines, combined, warnings} = json("--example");
  expect([format, lines.map(({name}) => name)]).toEqual([1, ["Commercial auto", "Personal auto"]]);
  expect(warnings).toBeInstanceOf(Array);
  for (const {methods} of [...lines, combined]) {
    expect(Object.values(methods).filter(({margin}) => Number.isFinite(margin)).length).toBeGreaterThanOrEqual(20);
  }
  // Meyers' monograph gives Mack's ultimate and error, and the CSR best estimate, for this triangle.
  expect(lines[0].models.mack).toMatchObject({
    ultimate: expect.closeTo(39_177, -0.3),
    standardError: expect.closeTo(1442, -0.3)
  });
  const {model, bestEstimate, monteCarloError, confidenceLevel, capital} = lines[0].methods["cost-of-capital"];
  expect([model, capital.length]).toEqual(["csr", 10]);
  expect(Math.abs(bestEstimate / 4727 - 1)).toBeLessThan(0.03);
  expect(monteCarloError * confidenceLevel).toBeGreaterThan(0);
});

testWithData("one insurer of a CAS file prints a readable valuation", () => {
  const {status, stdout} = run("value", sharedData("clrd/wkcomp_pos.csv"), "--group", "1767");
  expect(status).toBe(0);
  expect(stdout).toMatch(/at 1997-12-31[\s\S]*Mack[\s\S]*Risk margin by method[\s\S]*Solvency II +[\d,]+ /);
  expect(stdout).not.toMatch(/NaN|undefined/);
});

test("--only names models and methods, and the methods value a model that it names", () => {
  const [line] = json("--example", "--only", "bootstrap,apra").lines;
  expect([Object.keys(line.models), Object.keys(line.methods), line.methods.apra.model]).toEqual([
    ["bootstrap"],
    ["apra"],
    "bootstrap"
  ]);
});

test("a method that needs another model says so", () => {
  const [line] = json("--example", "--only", "mack,cost-of-capital-reweighted").lines;
  expect(line.methods["cost-of-capital-reweighted"]).toEqual({unavailable: expect.stringMatching(/csr/i)});
});

test("a typed pattern needs no file, and --set overrides the assumptions file", () => {
  const settings = {model: "pattern", patternPayments: [110], riskFreeRate: 0.01};
  const path = scratch({"a.json": JSON.stringify({format: 1, settings})});
  const {stdout} = run(
    "value",
    "--assumptions",
    path("a.json"),
    "--set",
    "riskFreeRate=21%",
    "--only",
    "percentage-load",
    "--format",
    "csv"
  );
  const [, row] = csvParse(stdout);
  expect([+row.bestEstimate, +row.margin]).toEqual([expect.closeTo(100, 10), expect.closeTo(10, 10)]);
});

test.each([
  [["--example", "--set", "riskfree=1%"], 'Did you mean "riskFreeRate"?'],
  [["--example", "--set", "seed"], "KEY=VALUE"],
  [["--example", "--set", "model=chain"], "must be one of credibility, csr"],
  [["--example", "--only", "solvency2"], 'Did you mean "solvency-ii"?'],
  [["--example", "--format", "xml"], "table, json, csv"],
  [["missing.csv"], "missing.csv cannot be read: there is no such file"],
  [[], "--example"]
])("value %j exits 2 with one plain message", (args, message) => {
  const {status, stdout, stderr} = run("value", ...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr.trim().split("\n")).toHaveLength(1);
});

test("--help lists every command, and a command's help its ids", () => {
  expect(run("--help").stdout).toMatch(/value[\s\S]*read[\s\S]*report[\s\S]*reproduce[\s\S]*backtest[\s\S]*init/);
  expect(run("value", "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("cost-of-capital-reweighted")
  });
});
