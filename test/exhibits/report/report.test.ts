import {createHash} from "node:crypto";
import {expect, test} from "vitest";
import {exhibitsOf} from "../../../components/exhibits/report/report.ts";
import {methods} from "../../../components/margins/registry.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {assumptionsOf} from "../../../components/valuation/assumptions.ts";
import {value} from "../../../components/valuation/value.ts";
import {fileOf, htmlOf, lineOf, PAID, reportOf, valueAt} from "../../support/reports.ts";

const lastYear = lineOf(
  "Motor",
  PAID.slice(0, -1).map((row) => row.slice(0, -1))
);
const priorOf = (options) => fileOf("last-year.html", htmlOf(reportOf({lines: [lastYear], ...options})));
const prior = priorOf();
const quick = assumptionsOf({model: "mack", simulations: 400});
const textOf = (report, id) => JSON.stringify(exhibitsOf(report).find((exhibit) => exhibit.id === id).rows);

test("a report has every section, in order, and no two exhibits share an id", () => {
  const report = reportOf({lines: [lineOf("Motor"), lineOf("Home")], commentary: "Sound.", prior});
  expect(report.sections.map(({id}) => id).join(" ")).toBe(
    "summary commentary warnings data assumptions models history selected-margin other-methods sensitivities roll-forward ifrs-17 record"
  );
  const ids = exhibitsOf(report).map(({id}) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(report.warnings.join()).toContain("Home is not rolled forward");
});

test("the summary gives the valuation's own figures, and its lines and credit add to the whole", () => {
  const lines = [lineOf("Motor"), {...lineOf("Home"), paid: annualTriangle(PAID.slice(1), 2020)}];
  const report = reportOf({lines, method: "ifrs-17"});
  const {margin, confidenceLevel} = value(lines, quick, {models: [], methods: ["ifrs-17"]}).combined.methods["ifrs-17"];
  const at = (row, column = "margin") => valueAt(report, "summary", row, column);
  expect([at("all"), at("all", "confidenceLevel")]).toEqual([margin, confidenceLevel]);
  expect(at("1") + at("2") + at("credit")).toBeCloseTo(margin, 9);
});

test("any method can be selected, and one on made-up market inputs says so in the summary", () => {
  const instant = methods.filter(({simulate}) => !simulate);
  const reports = instant.map(({id}) => reportOf({methods: [id], settings: {simulations: 200}}));
  const flagged = reports.filter(({sections}) => sections[0].exhibits[0].warnings.join().includes("made-up"));
  const ids = flagged.map(({record}) => record.selected.method);
  expect(ids).toContain("reinsurance-quote");
  expect(ids).not.toContain("solvency-ii");
});

test("the summary says whether a warning touches the selected margin or only the methods beside it", () => {
  const options = {lines: [lineOf("Motor")], methods: ["philbrick", "solvency-ii"], settings: {simulations: 200}};
  const [own, other] = options.methods.map((method) => reportOf({...options, method}));
  expect(own.warnings).toEqual([expect.stringContaining("Philbrick")]);
  expect(own.sections[0].paragraphs.at(-1)).toContain("one warning on the data, the models or the selected method.");
  expect(other.sections[0].paragraphs.at(-1)).toContain(
    "one warning, only on models or methods that are shown for comparison"
  );
});

test("a selected method that gives no margin is refused with its reason, never replaced", () => {
  const both = ["cost-of-capital-reweighted", "solvency-ii"];
  expect(() => reportOf({methods: both, method: "cost-of-capital-reweighted"})).toThrow(
    /gives no margin to report.*csr/
  );
  expect(reportOf({methods: both}).record.selected.method).toBe("solvency-ii");
});

test("a shift in rates gives the figures of a valuation at those rates", () => {
  const higher = valueAt(reportOf({settings: {riskFreeRate: 0.05}}), "summary", "1", "total");
  expect(valueAt(reportOf(), "1-rate-shock", "higher", "total")).toBeCloseTo(higher, 8);
});

test("assumptions are shown unrounded, with every judgment", () => {
  const judgments = {
    Motor: {excludedLinks: [{origin: "2020", age: 12}], tail: {factor: 1.0125}, selectedReserve: 3000}
  };
  const html = htmlOf(reportOf({settings: {riskFreeRate: 0.031245}, judgments}));
  for (const text of ["3.1245%", "excluded: 2020 from 12 months", "Tail factor: 1.0125", "reserve of 3,000"]) {
    expect(html).toContain(text);
  }
});

test("a typed liability, with no triangle, has a report", () => {
  const report = reportOf({
    lines: [{name: "Typed"}],
    settings: {model: "pattern", patternPayments: [60, 40]},
    methods: ["ifrs-17"]
  });
  expect(htmlOf(report)).toContain("There is no triangle");
});

test("the roll-forward runs from last year's report to this one, with payments read from the diagonal", () => {
  const report = reportOf({settings: {riskFreeRate: 0.05}, prior});
  const step = (row) => valueAt(report, "1-roll-forward", row, "fairValue");
  expect(step("opening")).toBe(valueAt(reportOf({lines: [lastYear]}), "summary", "1", "total"));
  expect(step("closing")).toBe(valueAt(report, "summary", "1", "total"));
  expect(step("payments")).toBeCloseTo(-(0 + 30 + 150 + 430 + 1080), 9);
  expect(step("newClaimsPaid")).toBe(-1500);
  expect(step("interestRates")).toBeLessThan(0);
  expect(textOf(report, "hashes")).toContain(createHash("sha256").update(prior.bytes).digest("hex"));
});

test("the JSON of a valuation serves as the prior too, even as PowerShell saves it", () => {
  const earlier = value([lastYear], quick, {methods: ["solvency-ii"], models: []});
  const bytes = Buffer.from(`\uFEFF${JSON.stringify(earlier)}`, "utf16le");
  const [fromJson, fromHtml] = [{name: "prior.json", bytes}, prior].map((file) => reportOf({prior: file}));
  expect(textOf(fromJson, "1-roll-forward")).toBe(textOf(fromHtml, "1-roll-forward"));
});

test("an open origin that has left the triangle is warned of", () => {
  const lines = [{name: "Motor", paid: annualTriangle(PAID.slice(1), 2020)}];
  const withTail = priorOf({judgments: {Motor: {tail: {factor: 1.05}}}});
  expect(reportOf({lines, prior: withTail}).warnings.join()).toContain("no longer holds 2019");
});

test.each([
  ["of other lines", () => priorOf({lines: [lineOf("Home")]}), "no margin for a line of this name"],
  ["of a later date", () => priorOf({lines: [{name: "Motor", paid: annualTriangle(PAID, 2020)}]}), "after this one"],
  ["that is an assumptions file", () => fileOf("a.json", '{"format": 1}'), "a.json is not a prior valuation"],
  ["that is a PDF", () => fileOf("a.pdf", "%PDF-1.4"), "Give an earlier HTML report"]
])("a prior valuation %s is refused", (_, file, message) => {
  expect(() => reportOf({prior: file()})).toThrow(message);
});

test("the reserve's history gives an origin's ultimate by the factors known at each year end", () => {
  const report = reportOf();
  const atEndOf = (year) => valueAt(report, "1-history", "2023", String(12 * (year + 1)));
  expect(atEndOf(2023)).toBeCloseTo(1420 * (8550 / 4650) * (7250 / 6100) * (4910 / 4550) * (2340 / 2300), 7);
  expect(atEndOf(2024)).toBeCloseTo(2500 * (10_130 / 8550) * (7760 / 7250) * (4980 / 4910), 7);
});
