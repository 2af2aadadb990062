import {expect, test} from "vitest";
import {backtestCells, backtestSettings, readBacktest} from "../../../components/valuation/backtest/results-file.ts";

const textOf = (rows, settings = "") =>
  backtestCells(rows, settings)
    .map((cells) => cells.join(","))
    .join("\n");
const score = {ultimate: 9, unpaid: 4, standardError: 1, percentile: 0.5, warnings: 0};
const empty = {
  line: "auto",
  group: "7",
  outcome: null,
  models: {},
  methods: {},
  paid: {},
  sixYears: {},
  oneYear: {},
  margins: {}
};

test("a row is read back as it was written, with its reasons and without the figures that it lacks", () => {
  const row = {
    ...empty,
    outcome: 0,
    sample: "meyers",
    panel: 0,
    years: 10,
    models: {mack: score, csr: {unavailable: "No."}},
    paid: {mack: {...score, crps: 2, width: 3}},
    margins: {"mack/apra": {bestEstimate: 4, margin: 1, confidenceLevel: 0.7}}
  };
  expect(readBacktest(`${textOf([row])}\n\n`)).toStrictEqual([row]);
  expect(readBacktest(textOf([empty]))).toStrictEqual([empty]);
});

test("settings are split before each key, and not at other spaces", () => {
  expect([textOf([empty], "seed=2 currency=a b riskFreeRate=0"), textOf([empty]), ""].map(backtestSettings)).toEqual([
    ["seed=2", "currency=a b", "riskFreeRate=0"],
    [],
    []
  ]);
});

test.each([
  ["", "does not hold backtest results"],
  ["outcome,format\n1,1\n1,2", "does not hold backtest results"],
  ["outcome,format\n1,1\n ,1", 'row 3: outcome is " "'],
  ["outcome,format\nInfinity,1", 'row 2: outcome is "Infinity"'],
  ["outcome,a.ultimate,format\n1,1,1", 'a.unpaid is ""']
])("%j is refused", (text, reason) => {
  expect(() => readBacktest(text)).toThrow(reason);
});
