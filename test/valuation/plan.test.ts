import {expect, test} from "vitest";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {combineTasks, fitTasks, planSimulation} from "../../components/valuation/plan.ts";
import {singlePayment} from "../support/margins.ts";

const planOf = (settings, judgments) =>
  planSimulation([{name: "A"}, {name: "B"}], assumptionsOf({model: "mack", ...settings}, judgments), {
    models: ["csr"],
    methods: ["cost-of-capital"]
  });

test("a fit is redone for its own parameters, its judgment or a slow step's, and not for a rate or the correlation", () => {
  const before = fitTasks(planOf());
  const redone = (...given) =>
    fitTasks(planOf(...given))
      .filter(({key}, k) => key !== before[k].key)
      .map(({line, model}) => `${line.name} ${model}`);
  expect(redone({seed: 2})).toEqual(["A mack", "B mack", "A csr", "B csr"]);
  expect(redone({capitalLevel: 0.95})).toEqual(["A mack", "B mack"]);
  expect(redone({}, {A: {selectedReserve: 5}, B: {}})).toEqual(["A mack", "A csr"]);
  expect(redone({requiredReturn: 0.2, correlation: 0.5})).toEqual([]);
});

test("a joining waits for every chosen fit, and is redone for another fit or correlation", () => {
  const joining = (settings, done = 2) => {
    const plan = planOf(settings);
    const fit = (k) => ({liability: singlePayment([1]).liability, parts: {"cost-of-capital": {result: k}}});
    return combineTasks(
      plan,
      new Map(
        fitTasks(plan)
          .slice(0, done)
          .map(({key}, k) => [key, fit(k)])
      )
    );
  };
  expect(joining({}, 1)).toEqual([]);
  expect(joining({correlation: 0.5})).toMatchObject([
    {
      parts: [{result: 0}, {result: 1}],
      portfolios: [[0], [1], [0, 1]],
      correlations: [
        [1, 0.5],
        [0.5, 1]
      ]
    }
  ]);
  expect(new Set([{}, {correlation: 0.5}, {seed: 2}].map((settings) => joining(settings)[0].key)).size).toBe(3);
});
