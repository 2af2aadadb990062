import {expect, test} from "vitest";
import {assemble} from "../../components/valuation/assemble.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {fitTasks, planSimulation} from "../../components/valuation/plan.ts";
import {saying} from "../support/figures.ts";
import {singlePayment} from "../support/margins.ts";

function assembled(lines, settings = {}, liability = {...singlePayment([1, 3]).liability, notes: ["Fitted."]}) {
  const plan = planSimulation(lines, assumptionsOf(settings), {models: [], methods: ["cost-of-capital"]});
  return assemble(plan, new Map(fitTasks(plan).map(({key}) => [key, {liability, parts: {}}])));
}

test("a converted line has its rate, and the note of that comes before its model's", () => {
  const given = [
    [{name: "A", currency: "USD"}, {name: "B"}],
    {currency: "EUR", exchangeRates: [{currency: "usd", rate: 2}]}
  ];
  const [converted, plain] = assembled(...given).lines;
  expect(converted).toMatchObject({
    exchangeRate: 2,
    currency: "EUR",
    models: {csr: {notes: saying("at 2 in every year", "Fitted.")}}
  });
  expect(Object.keys(plain).sort()).toEqual(["currency", "model", "models", "name", "valuationDate", "warnings"]);
  const unfitted = assembled(...given, {unavailable: "Short."});
  expect([unfitted.lines[0].models.csr, unfitted.notCombined]).toEqual([
    {unavailable: "Short."},
    expect.stringContaining('for "A"')
  ]);
});

test("a ceded view is shown, with no simulation of its own", () => {
  const {lines, portfolios} = assembled(["gross", "net", "ceded"].map((kind) => ({name: kind, view: {of: "A", kind}})));
  expect(lines[2]).toMatchObject({grossLessNet: true, view: {kind: "ceded"}, warnings: []});
  expect(portfolios[2]).toEqual({
    name: "ceded",
    lines: ["ceded"],
    shown: true,
    simulated: {"cost-of-capital": {unavailable: expect.stringContaining("no simulation of its own")}}
  });
});

test("a line that holds another's claims says so", () => {
  expect(assembled([{name: "Total", overlaps: ["A"]}, {name: "A"}]).lines[0]).toMatchObject({
    overlaps: ["A"],
    warnings: saying('same claims as "A"')
  });
});
