import {max, mean, min, sum} from "d3";
import {expect, test} from "vitest";
import {modelGridExhibits} from "../../components/exhibits/comparison/model-grid.ts";
import {besidePinnedTable, changeStepsTable} from "../../components/exhibits/comparison/pinned.ts";
import {formatNumber} from "../../components/format.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {changeSteps} from "../../components/valuation/change-steps.ts";
import {compare, entryFor} from "../../components/valuation/comparison.ts";
import {COMBINED} from "../../components/valuation/portfolio.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {caseOf, underEachModel} from "../../components/valuation/valuation-case.ts";
import {value} from "../../components/valuation/value.ts";
import {unlikeLines} from "../support/books.ts";

const IDS = ["solvency-ii", "ifrs-17", "percentage-load"];
const scope = {models: [], methods: IDS};
const given = (settings, ...rest) => assumptionsOf({model: "mack", simulations: 400, ...settings}, ...rest);
const compared = ({lines, assumptions, name}) => compare(simulate(lines, assumptions, scope), assumptions, name);
const at = (table, row, column) => {
  const cell = table.rows.find(({key}) => key === row).cells[column];
  return cell?.value ?? cell;
};

test("a line's case gives its figures in the book, through units, views and settings of its own", () => {
  const [property, liability, motor] = unlikeLines;
  const view = (kind, line) => ({...line, name: `Motor (${kind})`, view: {of: "Motor", kind}, unit: 1000});
  const lines = [
    {...property, unit: 1},
    view("net", motor),
    view("ceded", {paid: {...motor.paid}}),
    {...liability, unit: 1000}
  ];
  const assumptions = given(
    {correlation: 0.4},
    {Liability: {selectedReserve: 9000}, "Motor (net)": {tail: {factor: 1.05}}},
    {lineSettings: {Liability: {riskFreeRate: 0.02}, "Motor (net)": {model: "bootstrap"}}}
  );
  const book = value(lines, assumptions, scope);
  expect(book.lines).toHaveLength(5);
  for (const {name, methods} of book.lines) {
    const {entries} = compared(caseOf(lines, assumptions, name));
    expect(entries.map(({result}) => result.margin)).toEqual(IDS.map((id) => methods[id].margin));
  }
});

test("the grid holds each model's valuation of the book, a line's own model set aside, and ranges over both", () => {
  const own = caseOf(unlikeLines, given({}, {}, {lineSettings: {Motor: {model: "bootstrap"}}}), COMBINED);
  const cases = underEachModel(own);
  const models = ["mack", "bootstrap"];
  const byModel = new Map([
    ...models.map((id) => [id, compared(cases.get(id))]),
    ["csr", {unavailable: "No premium."}]
  ]);
  const [chart, table] = modelGridExhibits(compared(own), byModel);

  const books = models.map((model) => value(unlikeLines, given({model}), scope).combined.methods);
  const held = IDS.map((id) => books.map((book) => book[id].bestEstimate + book[id].margin));
  expect(IDS.map((id) => models.map((model) => at(table, id, `held ${model}`)))).toEqual(held);
  const range = (values) => max(values) - min(values);
  expect(at(table, "ifrs-17", "held range")).toBe(range(held[1]));
  expect(at(table, "range", "margin mack")).toBe(range(IDS.map((id) => books[0][id].margin)));
  const means = [mean(held, range), mean(models, (_, k) => range(held.map((row) => row[k])))];
  expect(chart.title.match(/\d[\d,]*\d/g)).toEqual(means.map((each) => formatNumber(each)));
  expect(chart.notes.join()).toMatch(/CSR.*left out. No premium/);
});

function stepsTable(from, to, name = "Motor") {
  const [start, end] = [from, to].map(({assumptions, method}) => ({...caseOf(unlikeLines, assumptions, name), method}));
  const entry = ({assumptions, method}) => entryFor(compared({...end, assumptions}), method);
  const steps = changeSteps(start, end).map((step) => ({...step, entry: entry(step.after)}));
  return changeStepsTable(entry(start), steps, compared(end));
}

test("each step is what arithmetic gives, and another line's judgment is no step", () => {
  const assumptions = (reserve, settings, other) =>
    given({riskFreeRate: 0, ...settings}, {Motor: {selectedReserve: reserve}, ...other});
  const table = stepsTable(
    {assumptions: assumptions(1000), method: "percentage-load"},
    {
      assumptions: assumptions(1500, {percentageLoad: 0.12}, {Liability: {selectedReserve: 7}}),
      method: "percentage-load"
    }
  );
  expect(table.rows.map(({key, cells}) => [key, +cells.bestEstimate.toFixed(6), +cells.margin.toFixed(6)])).toEqual([
    ["pinned", 1000, 100],
    ["judgments", 500, 50],
    ["percentageLoad", 0, 30],
    ["present", 1500, 180]
  ]);
  expect(table.rows[2].label).toMatch(/: 10% to 12%$/);
  expect(table.title).toMatch(/rises by 80$/);
});

test("the steps of a book run from one valuation to the other, and add up", () => {
  const from = {assumptions: given({}), method: "solvency-ii"};
  const changed = {model: "bootstrap", correlation: 0.5, riskFreeRate: 0.02, ifrs17Level: 0.8};
  const to = {assumptions: given(changed, {}, {lineSettings: {Motor: {riskFreeRate: 0.05}}}), method: "ifrs-17"};
  const {rows} = stepsTable(from, to, COMBINED);
  const ends = [from, to].map(
    ({assumptions, method}) => value(unlikeLines, assumptions, scope).combined.methods[method]
  );
  expect(
    rows
      .slice(1, -1)
      .map(({key}) => key)
      .join(" ")
  ).toBe("model lineSettings correlation riskFreeRate method ifrs17Level");
  for (const key of ["bestEstimate", "margin"]) {
    expect([rows[0].cells[key], rows.at(-1).cells[key]]).toEqual(ends.map((end) => end[key]));
    expect(sum(rows.slice(0, -1), ({cells}) => cells[key])).toBeCloseTo(ends[1][key], 6);
  }
});

test("a step that cannot be valued is counted with the next", () => {
  const present = compared(caseOf(unlikeLines, given({}), "Motor"));
  const [first, last] = ["solvency-ii", "ifrs-17"].map((id) => entryFor(present, id));
  const [one, two] = changeSteps(
    {assumptions: given({seed: 2}), method: "solvency-ii"},
    {assumptions: given({}), method: "ifrs-17"}
  );
  const table = changeStepsTable(
    first,
    [
      {...one, entry: {unavailable: "No."}},
      {...two, entry: last}
    ],
    present
  );
  expect(table.rows[1].remark).toMatch(/next step/);
  expect(at(table, "method", "margin")).toBe(last.result.margin - first.result.margin);
});

test("side by side, Solvency II's margin halves with its cost of capital", () => {
  const [pinned, present] = [0.06, 0.03].map((solvencyCost) =>
    compared(caseOf(unlikeLines, given({solvencyCost}), "Motor"))
  );
  const table = besidePinnedTable(pinned, present);
  expect(at(table, "solvency-ii", "share")).toBeCloseTo(-0.5, 12);
  expect(at(table, "best-estimate", "change")).toBe(0);
});

test("judgments written in another order, or left empty, are no change", () => {
  const [a, b] = [
    {Motor: {selectedReserve: 5, tail: {factor: 1}}},
    {Other: {}, Motor: {tail: {factor: 1}, selectedReserve: 5}}
  ];
  expect(changeSteps(...[a, b].map((judgments) => ({assumptions: given({}, judgments), method: "lusk"})))).toEqual([]);
});
