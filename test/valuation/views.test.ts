import {sum} from "d3";
import {expect, test} from "vitest";
import {exhibitsOf, makeReport} from "../../components/exhibits/report/report.ts";
import {modelResidualCharts, posteriorTables} from "../../components/exhibits/reserving/diagnostics.ts";
import {readingOf} from "../../components/reading/reading.ts";
import {scaleLine} from "../../components/triangles/money.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {value} from "../../components/valuation/value.ts";
import {madeUpLine} from "../support/books.ts";
import {fileOf, htmlOf, valueAt} from "../support/reports.ts";

const METHODS = ["solvency-ii", "ifrs-17"];
const viewOf = (of, kind, line) => ({...line, name: `${of} (${kind})`, view: {of, kind}});
const mapCells = (line, change) => ({
  ...line,
  paid: {...line.paid, values: line.paid.values.map((row, i) => row.map((cell, j) => change(cell, i, j)))}
});

const net = viewOf("Motor", "net", madeUpLine("", {size: 4000, noise: 0.05}));
const ceded = viewOf("Motor", "ceded", madeUpLine("", {size: 500, decay: 0.9, noise: 0.4, seed: 2}));
const gross = viewOf(
  "Motor",
  "gross",
  mapCells(net, (cell, i, j) => cell + ceded.paid.values[i][j])
);
const liability = madeUpLine("Liability", {size: 900, decay: 0.8, seed: 3});

function valued(lines, {settings, judgments, methods = METHODS, ...book} = {}) {
  const assumptions = assumptionsOf({model: "mack", simulations: 400, ...settings}, judgments, book);
  return value(lines, assumptions, {models: [], methods});
}
const lineIn = ({lines}, name) => lines.find((line) => line.name === name);
const alone = ({view, ...line}, options) => valued([line], options).lines[0];

test("any two views give the third, and the ceded figures are gross less net, in total and by origin", () => {
  const [whole, kept] = [gross, net].map((line) => alone(line).methods["solvency-ii"]);
  for (const given of [
    [gross, net],
    [gross, ceded],
    [ceded, net],
    [net, ceded, gross]
  ]) {
    const valuation = valued(given);
    const result = lineIn(valuation, "Motor (ceded)").methods["solvency-ii"];
    expect(valuation.lines).toHaveLength(3);
    expect(valuation.combined).toBeUndefined();
    expect(result.bestEstimate).toBeCloseTo(whole.bestEstimate - kept.bestEstimate, 6);
    expect(result.margin).toBeCloseTo(whole.margin - kept.margin, 6);
    expect(result.origins[5].margin).toBeCloseTo(whole.origins[5].margin - kept.origins[5].margin, 6);
    expect(sum(result.origins, ({margin}) => margin)).toBeCloseTo(result.margin, 6);
    expect(valuation.reinsurance[0].methods["solvency-ii"].ceded.margin).toBeCloseTo(result.margin, 6);
  }
});

test("a quota share of 30% cedes 30% of the best estimate, the error and each margin", () => {
  const methods = [...METHODS, "cost-of-capital"];
  const valuation = valued([gross, viewOf("Motor", "net", scaleLine(gross, 0.7))], {
    settings: {exactFutures: 200},
    methods
  });
  const [whole, , share] = valuation.lines;
  expect(share.models.mack.standardError / whole.models.mack.standardError).toBeCloseTo(0.3, 2);
  for (const id of methods) {
    expect(share.methods[id].bestEstimate / whole.methods[id].bestEstimate).toBeCloseTo(0.3, 2);
    expect(share.methods[id].margin / whole.methods[id].margin).toBeCloseTo(0.3, 2);
  }
});

test("a book adds the net views, and one correlation serves every view", () => {
  const options = {methods: ["solvency-ii"]};
  const correlated = (name) => ({...options, correlations: [{lines: [name, "Liability"], value: 0.5}]});
  const valuation = valued([gross, ceded, liability], correlated(gross.name));
  const together = ({view, ...line}) =>
    valued([line, liability], correlated(line.name)).combined.methods["solvency-ii"];
  const views = valuation.reinsurance.at(-1).methods["solvency-ii"];
  expect(valuation.combined.lines).toEqual(["Liability", "Motor (net)"]);
  expect(valuation.combined.methods["solvency-ii"].margin).toBeCloseTo(together(net).margin, 6);
  expect(views.gross.margin).toBeCloseTo(together(gross).margin, 6);
  expect(views.ceded.margin).toBeCloseTo(together(gross).margin - together(net).margin, 6);
  expect(valuation.warnings.join()).not.toContain("No correlation has been chosen");
});

test("a gross line is not added to a net one", () => {
  const {combined} = valued([gross, viewOf("Liability", "net", liability)]);
  expect(combined.methods["ifrs-17"].unavailable).toContain("unlike views");
});

test("a total is valued alone, and its parts are added once", () => {
  const [motor, total] = [net, mapCells(net, (cell, i, j) => cell + liability.paid.values[i][j])].map(({paid}) => ({
    paid
  }));
  const lines = [{...total, name: "Total", overlaps: ["Motor", "Liability"]}, {...motor, name: "Motor"}, liability];
  const {combined, warnings} = valued(lines);
  expect(combined).toEqual(valued(lines.slice(1)).combined);
  expect(warnings.join()).toContain('Total: It holds the same claims as "Motor" and "Liability"');
  expect(valued([lines[0], {...liability, name: "Marine"}]).combined.lines).toEqual(["Total", "Marine"]);
});

test("the ceded view follows the settings of gross and net, and takes none of its own", () => {
  const own = {riskFreeRate: 0.07};
  const valuation = valued([gross, net], {lineSettings: {[gross.name]: own, [net.name]: own}});
  expect(valuation.lines[2].methods).toEqual(valued([gross, net], {settings: own}).lines[2].methods);
  const unlike = valued([gross, net], {lineSettings: {[gross.name]: own}});
  expect(unlike.lines[2].methods["ifrs-17"].unavailable).toContain("different discount rates");
  expect(() => valued([gross, net], {lineSettings: {[ceded.name]: own}})).toThrow("takes no settings of its own");
});

test("the ceded view of a model with diagnostics has none of its own", () => {
  const {lines} = simulate([gross, ceded], assumptionsOf({simulations: 200}), {models: [], methods: []});
  expect(modelResidualCharts(gross, lines[0].models.csr)).not.toEqual([]);
  expect([
    ...modelResidualCharts(ceded, lines[1].models.csr),
    ...posteriorTables(ceded, lines[1].models.csr, 1)
  ]).toEqual([]);
});

test("three views that do not add up are pointed out", () => {
  const slipped = mapCells(ceded, (cell, i, j) => cell + (i === 2 && j === 1 ? 250 : 0));
  expect(valued([gross, slipped, net]).warnings.join()).toMatch(/in 1 cell\. The widest gap is 250.*2019 at 24 months/);
  expect(valued([gross, ceded, net]).warnings.join()).not.toContain("is not gross less net");
});

test("a report's summary and roll-forward tie, with each view in its place", () => {
  const yearBefore = ({paid, ...line}) => ({
    ...line,
    paid: {
      ...paid,
      origins: paid.origins.slice(0, -1),
      ages: paid.ages.slice(0, -1),
      valuation: paid.valuation - 12,
      values: paid.values.slice(0, -1).map((row) => row.slice(0, -1))
    }
  });
  const reportOn = (lines, prior) => {
    const assumptions = assumptionsOf({model: "mack", simulations: 200});
    const simulation = simulate(lines, assumptions, {models: [], methods: ["solvency-ii"]});
    return makeReport({reading: readingOf(lines), assumptions, simulation, prior});
  };
  const lines = [gross, ceded, liability];
  const report = reportOn(lines, fileOf("prior.html", htmlOf(reportOn(lines.map(yearBefore)))));
  const {rows} = exhibitsOf(report).find(({id}) => id === "summary");
  const total = (row) => valueAt(report, "summary", row, "total");
  const step = (tag, row) => valueAt(report, `${tag}-roll-forward`, row, "fairValue");
  expect(rows.map(({key}) => key)).toEqual(["3", "4", "credit", "all", "full", "#apart", "1", "2"]);
  expect(total("3") + total("4") + total("credit")).toBeCloseTo(total("all"), 6);
  expect(total("1") - total("4")).toBeCloseTo(total("2"), 6);
  expect(step("2", "closing")).toBeCloseTo(total("2"), 6);
  expect(step("2", "reestimation")).toBeCloseTo(step("1", "reestimation") - step("4", "reestimation"), 6);
  expect(step("sum", "closing")).toBeCloseTo(total("all"), 6);
});
