import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {lineIn, snapshotOf} from "../../components/valuation/snapshot.ts";

const fit = {payments: [], origins: []};
const line = (name, more) => ({
  name,
  valuationDate: null,
  models: {csr: fit, mack: fit},
  methods: {apra: {margin: 1}},
  ...more
});
const kept = (name, more) => ({name, valuationDate: null, ...fit, margin: 1, ...more});

test("a line keeps its model, money and exchange rate only where it has its own", () => {
  const own = {model: "mack", unit: 1000, currency: "EUR", exchangeRate: 2};
  const lines = [
    line("A", {model: "csr"}),
    line("B", own),
    line("C", {methods: {}}),
    line("D", {models: {csr: {unavailable: "No."}}})
  ];
  const snapshot = snapshotOf({lines, assumptions: assumptionsOf()}, "apra");
  expect(snapshot.lines).toEqual([kept("A"), kept("B", own)]);
  expect(["A", "B"].map((name) => lineIn(snapshot, name).model)).toEqual(["csr", "mack"]);
});

test("a ceded view is discounted as its gross view is", () => {
  const lines = [...["gross", "net", "ceded"].map((kind) => line(kind, {view: {of: "A", kind}})), line("B")];
  const assumptions = assumptionsOf({}, {}, {lineSettings: {gross: {riskFreeRate: 0.09}}});
  expect(snapshotOf({lines, assumptions}, "apra").lines.map(({curve}) => curve)).toEqual([
    flatCurve(0.09),
    undefined,
    flatCurve(0.09),
    undefined
  ]);
});

test("a total that names no lines is of them all", () => {
  const valuation = {
    lines: [line("A"), line("B")],
    combined: {methods: {apra: {margin: 2}}},
    assumptions: assumptionsOf()
  };
  expect(snapshotOf(valuation, "apra").combined).toEqual({lines: ["A", "B"], margin: 2});
});
