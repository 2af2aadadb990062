import {readFileSync} from "node:fs";
import {range, sum} from "d3";
import {expect, test} from "vitest";
import {readBacktest} from "../../components/valuation/backtest/results-file.ts";
import {exampleLines} from "../../data/examples.ts";
import {run, scratch} from "../support/command.ts";

const HEADER =
  "GRCODE,GRNAME,AccidentYear,DevelopmentYear,DevelopmentLag,IncurLoss_C,CumPaidLoss_C,BulkLoss_C,EarnedPremDIR_C,EarnedPremCeded_C,EarnedPremNet_C,Single,PostedReserve97_C";
const QUICK = [
  ...["simulations=200", "exactFutures=20", "reweightedFutures=20"].flatMap((setting) => ["--set", setting]),
  ...["--models", "csr,csr-2016:full,mack,bootstrap:full", "--methods", "cost-of-capital"]
];
const {values} = exampleLines[0].paid;

function insurer(group, paidAt) {
  return range(10).flatMap((row) =>
    range(10).map((lag) => [
      group,
      `Insurer ${group}`,
      1988 + row,
      1988 + row + lag,
      lag + 1,
      0,
      paidAt(row, lag),
      0,
      5000,
      0,
      5000,
      1,
      0
    ])
  );
}

/** Groups 1 and 2 have one past: the first then pays nothing more, and the second a great deal. Group 3 never paid. */
function casFolder(others = {}) {
  const rows = [
    ...insurer(1, (row, lag) => values[row][lag] ?? values[row].at(-1)),
    ...insurer(2, (row, lag) => values[row][lag] ?? 20_000),
    ...insurer(3, () => 0)
  ];
  return scratch({"comauto_pos.csv": [HEADER, ...rows].join("\n"), ...others});
}

test("it scores every triangle without seeing its outcome, gives reasons, and is the same on any number of workers", () => {
  const path = casFolder();
  const printed = run("backtest", path(), "--workers", "1", ...QUICK);
  const saved = run("backtest", path(), "--workers", "2", "--out", path("out/results.csv"), ...QUICK);
  expect([printed.status, saved.status]).toEqual([0, 0]);
  expect(readFileSync(path("out/results.csv"), "utf8")).toBe(printed.stdout);
  expect(saved.stdout).toMatch(/Six years[\s\S]*One year[\s\S]*covered the discounted[\s\S]*Kolmogorov-Smirnov/);
  expect(printed.stderr).toContain(saved.stdout);
  expect(run("backtest", "--rows", path("out/results.csv")).stdout).toBe(saved.stdout);

  const [low, high, empty] = readBacktest(printed.stdout);
  expect([low.outcome, high.outcome]).toEqual([sum(values, (row) => row.at(-1)), 3912 + 9 * 20_000]);
  for (const model of ["csr", "csr-2016", "mack", "bootstrap"]) {
    expect(low.models[model].percentile).toBeLessThan(0.05);
    expect(high.models[model]).toEqual({...low.models[model], percentile: 1, crps: expect.any(Number)});
  }
  expect(high.methods).toEqual(low.methods);
  expect(low.methods["cost-of-capital"].margin).toBeGreaterThan(0);
  expect(empty.models.csr.unavailable).toMatch(/positive paid amounts/);
});

test("an update runs only what is named, and gives the file of one whole run", () => {
  const path = casFolder();
  const other = scratch({
    "comauto_pos.csv": [HEADER, ...insurer(1, () => 5), ...insurer(2, () => 5), ...insurer(3, () => 5)].join("\n")
  });
  const common = ["--tests", "full,one-year,margins", "--methods", "apra", "--workers", "1"];
  const first = (models, out) =>
    run("backtest", path(), ...common, "--models", models, "--set", "simulations=200", "--out", path(out));
  const update = (data) => run("backtest", data, ...common, "--models", "mack", "--update", path("part.txt"));
  first("mack,bootstrap", "whole.txt");
  first("bootstrap", "part.txt");
  expect(update(other()).stderr).toMatch(/^error: .*made from other data/);
  expect(update(path()).status).toBe(0);
  expect(readFileSync(path("part.txt"), "utf8")).toBe(readFileSync(path("whole.txt"), "utf8"));
});

test("a selection picks its triangles, and rows that cannot be saved are printed instead", () => {
  const path = casFolder({"chosen.csv": "Group,Line\n3,comauto\n"});
  const {status, stdout, stderr} = run(
    "backtest",
    path(),
    "--selection",
    path("chosen.csv"),
    "--out",
    path(),
    ...QUICK
  );
  expect(status).toBe(2);
  expect(readBacktest(stdout).map(({group}) => group)).toEqual(["3"]);
  expect(stderr).toMatch(/not from the CAS database: chosen\.csv[\s\S]*cannot be written/);
});

test.each([
  ["a group that is not there", "line,group\ncomauto,9", /group 9 .*no such group/],
  ["a line that is not there", "line,group\nmarine,1", /has only comauto/],
  ["a triangle twice", "line,group\ncomauto,1\ncomauto,1", /twice/]
])("a selection that lists %s is refused", (_, selection, message) => {
  const path = casFolder({"chosen.txt": selection});
  expect(run("backtest", path(), "--selection", path("chosen.txt"))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message)
  });
});

const LATER_HEADER =
  "GRCODE,GRNAME,AccidentYear,DevelopmentYear,DevelopmentLag,IncurredLosses,CumPaidLoss,BulkLoss,EarnedPremDIR,EarnedPremCeded,EarnedPremNet,Single,PostedReserves2007";
const ONE_YEAR = ["--models", "mack", "--tests", "one-year", "--set", "simulations=200", "--workers", "1"];

/** Group 1 is whole. The others lack a middle year, the first years, the last years and one cell. */
function laterRelease() {
  const kept = [
    () => true,
    (year) => year !== 2003,
    (year) => year > 2000,
    (year) => year < 2005,
    (year, lag) => year !== 2000 || lag !== 3
  ];
  return kept.flatMap((keeps, k) =>
    insurer(k + 1, (row, lag) => values[row][lag] ?? values[row].at(-1))
      .map(([group, name, year, developed, ...rest]) => [group, name, year + 10, developed + 10, ...rest])
      .filter(([, , year, , lag]) => keeps(year, lag))
  );
}

test("the release for 1998-2007 is read, and an insurer that lacks years gets a reason", () => {
  const path = scratch({"wkcomp_pos_98-07.csv": [LATER_HEADER, ...laterRelease()].join("\n")});
  const {status, stdout} = run("backtest", path(), ...ONE_YEAR);
  expect(status).toBe(0);
  const [whole, ...lacking] = readBacktest(stdout);
  expect(whole).toMatchObject({line: "wkcomp", group: "1", outcome: sum(values, (row) => row.at(-1))});
  expect(whole.oneYear.mack.result).toBeLessThan(0);
  expect(lacking.map(({oneYear}) => oneYear.mack.unavailable.replace(/.* for /, ""))).toEqual([
    "2003.",
    "1998, 1999 and 2000.",
    "2005, 2006 and 2007.",
    "2000 at lag 3."
  ]);
});

test("one file of all lines is split by its LOB column, and two files of one line are kept apart", () => {
  const whole = laterRelease().slice(0, 100);
  const path = scratch({
    "all.csv": [
      `${LATER_HEADER},LOB`,
      ...["wkcomp", "medmal"].flatMap((line) => whole.map((row) => [...row, line]))
    ].join("\n"),
    "wkcomp_pos_98-07.csv": [LATER_HEADER, ...whole].join("\n"),
    "chosen.txt": "line,group\nmedmal,1"
  });
  const linesOf = (...args) => readBacktest(run("backtest", ...args, ...ONE_YEAR).stdout).map(({line}) => line);
  expect(linesOf(path("all.csv"), "--selection", path("chosen.txt"))).toEqual(["medmal"]);
  expect(linesOf(path())).toEqual(["wkcomp", "all/wkcomp", "medmal"]);
});

test("a missing folder, an empty one and a bad number of workers are each refused in a sentence", () => {
  const path = scratch();
  expect(run("backtest", path("none")).stderr).toMatch(/^error: .*not a folder/);
  expect(run("backtest", path()).stderr).toMatch(/^error: .*holds no triangles/);
  expect(run("backtest", path(), "--workers", "0").stderr).toMatch(/^error: --workers takes a whole number/);
});

test("a plug-in's model and methods are scored on the threads, and one that fails is named", () => {
  const path = casFolder();
  const choices = ["--models", "mack,loaded", "--tests", "one-year,margins", "--set", "simulations=200"];
  const {status, stdout, stderr} = run("backtest", path(), "--plugin", "test/fixtures/plugins/own.ts", ...choices);
  expect(status).toBe(0);
  const [{margins}] = readBacktest(stdout);
  expect(margins["loaded/flat"].bestEstimate).toBeCloseTo(2 * margins["mack/flat"].bestEstimate, 2);
  expect(margins["loaded/flat"].margin).toBeCloseTo(0.1 * margins["loaded/flat"].bestEstimate, 2);
  expect(stderr).toContain('warning: comauto 1: The plug-in own.ts failed in "broken"');
  expect(stderr).toContain("Flat share");
});
