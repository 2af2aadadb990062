import {range, sum} from "d3";
import {expect, test} from "vitest";
import {models} from "../../components/reserving/registry.ts";
import {run, scratch} from "../support/command.ts";
import {atDecember, atJune, BOOK, figuresOf, files, MATRIX, NAMES, succeed} from "../support/june-book.ts";

test("four unlike lines at 30 June, on a sloped curve: the summary, the origins and the roll-forward tie", () => {
  const path = files();
  const book = (date) => [
    ...[path(`${date}.csv`), "--assumptions", path(`${date}.json`)],
    ...["--correlations", path("matrix.csv"), "--only", "solvency-ii"]
  ];
  succeed("report", ...book("december"), "--out", path("december.html"));
  succeed("report", ...book("june"), "--prior", path("december.html"), "--out", path("june.html"));
  const {lines, combined, warnings} = JSON.parse(succeed("value", ...book("june"), "--format", "json"));
  const [before, shown] = ["december", "june"].map((date) => figuresOf(path(`${date}.html`)));
  const alone = lines.map(({methods}) => methods["solvency-ii"]);
  const whole = combined.methods["solvency-ii"];

  expect(lines.map(({valuationDate, model}) => [valuationDate, model])).toEqual(
    NAMES.map((name) => ["2024-06-30", BOOK[name][3].model])
  );
  expect(warnings.join()).not.toContain("No correlation");
  const opening = [0.1, 0.09, 0.11, 0.11].map((sigma, k) => 3 * sigma * alone[k].bestEstimate);
  const squares = sum(MATRIX, (row, i) => sum(row, (correlation, j) => correlation * opening[i] * opening[j]));
  expect(whole.capital[0]).toBeCloseTo(Math.sqrt(squares), 5);
  expect(sum(whole.diversification.lines, ({allocated}) => allocated)).toBeCloseTo(whole.margin, 5);

  for (const [k, {bestEstimate, margin, origins}] of alone.entries()) {
    const line = k + 1;
    expect(lines[k].models[lines[k].model].origins.at(-1).ultimate / atJune[k].premium.at(-1)).toBeCloseTo(0.72, 1);
    expect(sum(origins, (origin) => origin.bestEstimate)).toBeCloseTo(bestEstimate, 5);
    expect(sum(origins, (origin) => origin.margin)).toBeCloseTo(margin, 5);
    const booked = shown("summary", line, "total");
    expect(booked).toBeCloseTo(bestEstimate + margin, 0);
    expect(shown(`${line}-margin-by-origin`, "total", "total")).toBe(booked);
    expect(shown(`${line}-roll-forward`, "closing", "fairValue")).toBeCloseTo(booked, 0);
    expect(shown(`${line}-roll-forward`, "opening", "fairValue")).toBeCloseTo(before("summary", line, "total"), 0);
  }
  const rolled = (step) => shown("sum-roll-forward", step, "fairValue");
  expect([rolled("opening"), rolled("closing")]).toEqual(
    [before, shown].map((each) => each("summary", "all", "total"))
  );
  expect(rolled("closing")).toBeCloseTo(whole.bestEstimate + whole.margin, 0);
  const steps = ["payments", "experience", "unwinding", "marginRelease", "interestRates", "newClaims", "newClaimsPaid"];
  steps.push("reestimation", "marginRates", "assumptions", "diversification");
  expect(Math.abs(rolled("opening") + sum(steps, rolled) - rolled("closing"))).toBeLessThan(steps.length / 2);
  const paidToDate = (lines) => sum(lines, ({paid}) => sum(paid.values, (row) => row.at(-1)));
  expect(
    Math.abs(rolled("payments") + rolled("newClaimsPaid") + paidToDate(atJune) - paidToDate(atDecember))
  ).toBeLessThan(1);
});

test("a matrix that no lines could have is refused, naming the pairs", () => {
  const path = files();
  const {status, stderr} = run("value", path("june.csv"), "--correlations", path("impossible.csv"));
  expect(status).toBe(2);
  expect(stderr).toMatch(/not positive semi-definite.*"Property" with "Motor" \(0.9\).*"Motor" with "Marine" \(0.9\)/);
});

test("the standard formula gives the matrix from each line's segment, and the text shows it and the origins", () => {
  const path = files();
  const flags = ["--assumptions", path("june.json"), "--correlations", "standard-formula", "--only", "solvency-ii"];
  const text = succeed("value", path("june.csv"), ...flags);
  expect(text).toMatch(/4\. Marine +0\.25 +0\.50 +0\.25 +1\.00/);
  expect(text).toMatch(/margin by origin[\s\S]*2024[\s\S]*correlations from 0.25 to 0.5/);
});

const SMALL = ["--example", "--set", "simulations=400", "--set", "exactFutures=40", "--set", "reweightedFutures=40"];

test("the figures do not depend on the number of threads, nor does a refusal", () => {
  const [one, three] = ["1", "3"].map((threads) =>
    succeed("value", ...SMALL, "--threads", threads, "--format", "json")
  );
  expect(three).toBe(one);
  const judgments = {"Personal auto": {selections: [{origin: "1900", ultimate: 5}]}};
  const path = scratch({"a.json": JSON.stringify({format: 2, settings: {model: "mack"}, judgments})});
  const refusals = range(1, 3).map((threads) =>
    run("value", ...SMALL, "--only", "mack,apra", "--assumptions", path("a.json"), "--threads", `${threads}`)
  );
  expect(refusals[0].stderr + refusals[0].stdout).toContain("1900");
  expect([refusals[1].status, refusals[1].stderr]).toEqual([refusals[0].status, refusals[0].stderr]);
  expect(run("value", "--example", "--threads", "0").stderr).toContain("--threads takes a whole number");
});

test("--model is short for --set model, and only a call that names none is told of the credibility model", () => {
  const call = (...flags) => run("value", ...SMALL, "--only", "apra", "--threads", "1", "--format", "json", ...flags);
  const [named, unnamed] = [call("--model", "mack"), call()];
  expect([named, unnamed].map(({stdout}) => JSON.parse(stdout).lines[0].methods.apra.model)).toEqual(["mack", "csr"]);
  const hints = ({stderr}) => stderr.split("\n").filter((line) => line.includes("--model credibility would add"));
  expect([hints(named).length, hints(unnamed).length]).toEqual([
    0,
    models.filter(({id}) => id === "credibility").length
  ]);
  expect(call("--model", "mack", "--set", "model=csr")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Give one")
  });
});
