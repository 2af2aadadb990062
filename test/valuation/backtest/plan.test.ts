import {expect, test} from "vitest";
import {backtestPlan, MAIN_METHODS} from "../../../components/valuation/backtest/plan.ts";

test("by default every model that reads a triangle takes every test, but the first CSR only the full one", () => {
  const {models, methods, settings} = backtestPlan();
  expect(models.full.filter((id) => !models.paid.includes(id))).toEqual([expect.stringMatching(/^csr.*2016$/)]);
  expect(models.margins).toContain("mack");
  expect(models.full).not.toContain("pattern");
  expect([methods, settings]).toEqual([MAIN_METHODS, {}]);
});

test("a model may be named for some tests alone, and a method counts once", () => {
  expect(
    backtestPlan({models: ["mack:one-year:margins"], tests: ["full", "margins"], methods: ["apra", "apra"]})
  ).toEqual({
    models: {full: [], paid: [], "six-years": [], "one-year": [], margins: ["mack"]},
    methods: ["apra"],
    settings: {}
  });
});

test("the baseline is run again unless every earlier row has its score or its reason", () => {
  const runsBaseline = (scores) =>
    backtestPlan(
      {models: ["mack"]},
      scores.map((csr) => ({paid: csr && {csr}}))
    ).models.paid.includes("csr");
  expect(
    [[{crps: 0}, {unavailable: "No."}], [{crps: 1}, {percentile: 0.5}], [{crps: 1}, undefined], []].map(runsBaseline)
  ).toEqual([false, true, true, true]);
});

test.each([{models: ["odd"]}, {models: ["mack:odd"]}, {tests: ["odd"]}, {methods: ["odd"]}, {settings: {odd: 1}}])(
  "%j is refused",
  (choices) => {
    expect(() => backtestPlan(choices)).toThrow('"odd"');
  }
);
