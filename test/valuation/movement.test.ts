import {readFileSync} from "node:fs";
import {gunzipSync} from "node:zlib";
import {sum} from "d3";
import {expect, test} from "vitest";
import {exhibitsOf, makeReport} from "../../components/exhibits/report/report.ts";
import {discountFactor, forwardCurve} from "../../components/finance/yield-curve.ts";
import {readingOf} from "../../components/reading/reading.ts";
import {lineAsAt} from "../../components/triangles/diagonals.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {value} from "../../components/valuation/value.ts";
import {exampleLines} from "../../data/examples.ts";
import {casLines} from "../support/books.ts";
import {risingCurve} from "../support/margins.ts";
import {testWithData} from "../support/needs.ts";
import {fileOf, htmlOf, lineOf, PAID, valueAt} from "../support/reports.ts";

const SLOW = PAID.map((row, i) =>
  row.map((paid, age) => Math.round((paid * (1 + age) ** 0.7) / (3 + ((i * age) % 3) / 9)))
);
const book = [lineOf("Motor"), lineOf("Liability", SLOW)];
const yearBefore = (values) => values.slice(0, -1).map((row) => row.slice(0, -1));
const lastYear = [lineOf("Motor", yearBefore(PAID)), lineOf("Liability", yearBefore(SLOW))];

function reportOn(lines, {settings, judgments, method = "solvency-ii", prior, ...byLine} = {}) {
  const assumptions = assumptionsOf({model: "mack", simulations: 400, ...settings}, judgments, byLine);
  const simulation = simulate(lines, assumptions, {models: [], methods: [method]});
  const file = prior?.record ? fileOf("prior.html", htmlOf(prior)) : prior;
  return makeReport({reading: readingOf(lines), assumptions, simulation, prior: file});
}

const rowsOf = (report, id) => exhibitsOf(report).find((exhibit) => exhibit.id === id).rows;
const step = (report, row, id = "1-roll-forward") => valueAt(report, id, row, "fairValue");
const booked = (report, row = "1") => valueAt(report, "summary", row, "total");
const reviewSteps = (report) => {
  const keys = rowsOf(report, "1-roll-forward").map(({key}) => key);
  return keys.slice(keys.indexOf("interim") + 1, -1);
};

function expectToTie(report, prior) {
  const steps = rowsOf(report, "sum-roll-forward").filter(({key}) => key !== "interim");
  const amounts = steps.map(({cells}) => cells.fairValue.value);
  expect(amounts[0]).toBeCloseTo(booked(prior, "all"), 8);
  expect(amounts.at(-1)).toBeCloseTo(booked(report, "all"), 8);
  expect(sum(amounts.slice(0, -1))).toBeCloseTo(amounts.at(-1), 8);
}

test("the lines together roll from one summary to the next, through a change in diversification", () => {
  const lineSettings = {Liability: {riskFreeCurve: risingCurve, model: "bootstrap"}};
  const prior = reportOn(lastYear, {lineSettings});
  const report = reportOn(book, {prior, lineSettings, settings: {correlation: 0.5, riskFreeRate: 0.02}});
  expectToTie(report, prior);
  const credit = (each) => valueAt(each, "summary", "credit", "margin");
  expect(step(report, "diversification", "sum-roll-forward")).toBeCloseTo(credit(report) - credit(prior), 8);
  expect(step(report, "opening", "2-roll-forward")).toBe(booked(prior, "2"));
});

testWithData(
  "CAS group 1538's auto lines close at 57,869 before diversification, and at the summary after",
  async () => {
    const lines = await casLines("1538", "ppauto", "comauto");
    const prior = reportOn(lines.map((line) => lineAsAt(line, 12 * 1997)));
    const report = reportOn(lines, {prior});
    expect(step(report, "closing") + step(report, "closing", "2-roll-forward")).toBeCloseTo(57_869, 0);
    expectToTie(report, prior);
  }
);

test("a line that is new, or gone, does not break the tie", () => {
  const prior = reportOn([...lastYear, lineOf("Gone", yearBefore(PAID))]);
  const report = reportOn([...book, lineOf("New", SLOW)], {prior});
  expectToTie(report, prior);
  expect(step(report, "otherLines", "sum-roll-forward")).toBeCloseTo(booked(report, "3") - booked(prior, "3"), 8);
});

test("with nothing changed but the data, no step speaks of assumptions, nor any word of fair value", () => {
  const report = reportOn(book, {prior: reportOn(lastYear)});
  expect(reviewSteps(report)).toEqual(["newClaims", "newClaimsPaid", "reestimation"]);
  expect(htmlOf(report)).not.toMatch(/fair value|change in assumptions/i);
  const newest = valueAt(report, "1-margin-by-origin", "6", "total");
  expect(step(report, "newClaims") + step(report, "newClaimsPaid")).toBeCloseTo(newest, 8);
});

test.each([
  ["assumptions", {settings: {solvencyCost: 0.09}}],
  ["assumptions", {judgments: {Motor: {tail: {factor: 1.05}}}}],
  ["assumptions", {judgments: {Motor: {selectedReserve: 4000}}}],
  ["method", {method: "ifrs-17"}],
  ["method", {lineSettings: {Motor: {model: "bootstrap"}}}]
])("on the same data, the step %s is the whole effect of %j", (key, change) => {
  const prior = reportOn(book);
  const report = reportOn(book, {...change, prior});
  expect(reviewSteps(report)).toEqual([key]);
  expect(step(report, key)).toBeCloseTo(booked(report) - booked(prior), 8);
});

test("on the same data, a new curve is neither re-estimation nor a change in assumptions", () => {
  const prior = reportOn(book, {settings: {riskFreeCurve: risingCurve}});
  expect(reviewSteps(reportOn(book, {prior}))).toEqual(["marginRates"]);
});

test("re-estimation is the same whatever else has changed", () => {
  const prior = reportOn(lastYear);
  const plain = reportOn(book, {prior});
  const changed = reportOn(book, {prior, method: "apra", settings: {model: "bootstrap", solvencyCost: 0.12}});
  expect(step(changed, "reestimation")).toBe(step(plain, "reestimation"));
  // Doubling the charge adds as much again as the older origins' margin.
  const newest = valueAt(plain, "1-margin-by-origin", "6", "margin");
  expect(step(changed, "assumptions")).toBeCloseTo(valueAt(plain, "summary", "1", "margin") - newest, 8);
});

test("a prior whose assumptions cannot be used still rolls forward, in one step and with a warning", () => {
  const earlier = value([lastYear[0]], assumptionsOf({model: "mack", simulations: 200}), {models: []});
  const settings = {...earlier.assumptions.settings, ofSomePlugIn: 1};
  const prior = fileOf("prior.json", JSON.stringify({...earlier, assumptions: {format: 2, settings}}));
  const report = reportOn([book[0]], {prior, settings: {solvencyCost: 0.09}});
  expect(reviewSteps(report).at(-1)).toBe("reestimation");
  expect(report.warnings.join()).toContain("re-estimation includes any change of assumptions");
});

test.each(["html", "json"])("the first release's %s of two lines opens at the total that it gave", (kind) => {
  const bytes = gunzipSync(readFileSync(new URL(`../fixtures/released-two-lines.${kind}.gz`, import.meta.url)));
  const lines = exampleLines.map((line, k) => ({...line, name: ["commercial-auto", "personal-auto"][k]}));
  const report = reportOn(lines, {prior: {name: `prior.${kind}`, bytes}});
  expect(valueAt(report, "sum-roll-forward", "opening", "margin")).toBeCloseTo(672, 0);
  expect(step(report, "closing", "sum-roll-forward")).toBeCloseTo(booked(report, "all"), 8);
  expect(reviewSteps(report)).toEqual(["newClaims", "newClaimsPaid", "reestimation"]);
});

test("a forward curve discounts as the curve itself would from that date", () => {
  for (const years of [0, 0.25, 1, 4]) {
    for (const time of [0.1, 0.5, 1.5, 9.5]) {
      const expected = discountFactor(risingCurve, years + time) / discountFactor(risingCurve, years);
      expect(discountFactor(forwardCurve(risingCurve, years), time)).toBeCloseTo(expected, 12);
    }
  }
});

test("a dollar that rises by a tenth adds a tenth to the opening balance, and every other step is in the new dollars", () => {
  const judgments = {Liability: {selections: [{origin: book[1].paid.origins[3].label, ultimate: 9000}]}};
  const at = (rate) => ({
    settings: {currency: "EUR", exchangeRates: [{currency: "USD", rate}]},
    lineSettings: {Liability: {currency: "USD"}},
    judgments
  });
  const prior = reportOn(lastYear, at(0.8));
  const report = reportOn(book, {prior, ...at(0.88)});
  const inDollars = reportOn(book, {prior: reportOn(lastYear, {judgments}), judgments});
  expectToTie(report, prior);
  expect(step(report, "exchange", "2-roll-forward")).toBeCloseTo(0.1 * booked(prior, "2"), 8);
  const later = rowsOf(inDollars, "2-roll-forward").slice(1);
  expect(rowsOf(report, "2-roll-forward").map(({key}) => key)).toEqual([
    "opening",
    "exchange",
    ...later.map(({key}) => key)
  ]);
  for (const {key, cells} of later)
    expect(step(report, key, "2-roll-forward")).toBeCloseTo(0.88 * cells.fairValue.value, 6);
  expect(rowsOf(report, "1-roll-forward").map(({key}) => key)).not.toContain("exchange");
});
