import {expect, test, vi} from "vitest";
import {UnavailableError} from "../../components/errors.ts";
import {defineMethod} from "../../components/margins/method.ts";
import {assumptionsOf, servedBy, simulationKey} from "../../components/valuation/assumptions.ts";
import {fitTasks, planSimulation} from "../../components/valuation/plan.ts";
import {simulate, simulateWith} from "../../components/valuation/simulate.ts";
import {taskCache} from "../../components/valuation/task-cache.ts";
import {combineParts, partOfLine, runTask} from "../../components/valuation/tasks.ts";
import {madeUpLine, unlikeLines} from "../support/books.ts";

const scope = {models: ["mack"], methods: ["cost-of-capital", "apra"]};
const quick = (settings = {}, judgments = {}, byLine = {}) =>
  assumptionsOf({model: "csr", simulations: 200, exactFutures: 40, ...settings}, judgments, byLine);

test("tasks that are copied to other threads, and finish in any order, give the figures of one thread", async () => {
  let delay = 40;
  const elsewhere = (task) =>
    new Promise((resolve) => {
      delay -= 4;
      setTimeout(() => resolve(structuredClone(runTask(structuredClone(task)))), delay);
    });
  expect(await simulateWith(elsewhere, unlikeLines, quick(), scope)).toEqual(simulate(unlikeLines, quick(), scope));
});

test("an edit to one line refits that line only, and a correlation refits none", async () => {
  const ran = [];
  const cache = taskCache(async (task) => {
    ran.push(task.kind === "fit" ? `${task.line.name} ${task.model}` : task.method);
    return runTask(task);
  });
  const runFor = async (lines, assumptions) => {
    ran.length = 0;
    cache.keepOnly(fitTasks(planSimulation(lines, assumptions, scope)));
    return {simulation: await simulateWith(cache.run, lines, assumptions, scope), ran: [...ran]};
  };
  const judged = {Motor: {selectedReserve: 9000}};
  expect((await runFor(unlikeLines, quick())).ran).toHaveLength(7);
  expect((await runFor(unlikeLines, quick({}, judged))).ran).toEqual(["Motor csr", "Motor mack", "cost-of-capital"]);
  expect((await runFor(unlikeLines, quick({correlation: 0.5}, judged))).ran).toEqual(["cost-of-capital"]);
  const edited = unlikeLines.with(0, madeUpLine("Property", {years: 6, seed: 9}));
  const {simulation, ran: again} = await runFor(edited, quick({}, judged));
  expect(again).toEqual(["Property csr", "Property mack", "cost-of-capital"]);
  expect(simulation).toEqual(simulate(edited, quick({}, judged), scope));
});

test("a running task is shared while it is wanted, and stopped once it is not", () => {
  const signals = [];
  const cache = taskCache((_, __, signal) => new Promise(() => signals.push(signal)));
  const [kept, dropped] = fitTasks(planSimulation(unlikeLines, quick(), scope));
  for (const task of [kept, dropped, kept]) cache.run(task, {});
  cache.keepOnly([kept]);
  expect(signals.map(({aborted}) => aborted)).toEqual([false, true]);
  cache.stop();
  expect(signals[0].aborted).toBe(true);
});

test("a partial simulation comes before the slow methods, and progress only rises", () => {
  const [partials, steps] = [[], []];
  const watch = {onPartial: (partial) => partials.push(partial), progress: (done) => steps.push(done)};
  simulate([unlikeLines[0]], quick(), {...scope, ...watch});
  expect(Object.keys(partials[0].lines[0].models)).toEqual(["csr"]);
  expect(partials[0].portfolios[0].simulated["cost-of-capital"].unavailable).toContain("Still");
  expect([steps.toSorted((a, b) => a - b), steps.at(-1)]).toEqual([steps, 1]);
});

test("a slow step that is not split by line is given every line that it can have, with their correlations", () => {
  const method = defineMethod({
    simulate: ({liabilities, portfolios, correlations}) =>
      portfolios.map((members) => [members.map((k) => liabilities[k]), correlations[0][1]])
  });
  const none = {unavailable: "No fit."};
  const correlations = [
    [1, 0.1, 0.2],
    [0.1, 1, 0.3],
    [0.2, 0.3, 1]
  ];
  const task = {parts: [{result: "a"}, none, {result: "c"}], portfolios: [[1], [0, 2], [0, 1, 2]], correlations};
  expect(combineParts(method, task)).toEqual([none, {result: [["a", "c"], 0.2]}, none]);
});

test("while a line's new model is being fitted, its rates go on moving the old simulation", () => {
  const [old, wanted] = [{model: "mack"}, {model: "bootstrap", riskFreeRate: 0.01}].map((Motor) =>
    quick({}, {}, {lineSettings: {Motor}})
  );
  const served = servedBy(old, wanted);
  expect([served.lineSettings, simulationKey(served)]).toEqual([
    {Motor: {model: "mack", riskFreeRate: 0.01}},
    simulationKey(old)
  ]);
});

test("a method that is named twice is run once", () => {
  const {methods} = simulate([unlikeLines[0]], quick({model: "mack"}), {models: [], methods: ["apra", "lusk", "apra"]});
  expect(methods).toEqual(["apra", "lusk"]);
});

test("lines that cannot be joined keep their own results, and one that fails alone has its reason", () => {
  const method = {
    simulateLine: (liability) => 2 * liability,
    combineLines({lines, portfolios}) {
      if (lines.length > 1 || lines[0] === 6) throw new UnavailableError(`Not ${lines}.`);
      return portfolios.map(([k]) => lines[k]);
    }
  };
  const parts = [partOfLine(method, 1), {unavailable: "Short."}, partOfLine(method, 3)];
  const task = {
    parts,
    portfolios: [[0], [1], [2], [0, 2], [0, 1]],
    correlations: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1]
    ]
  };
  expect(combineParts(method, task)).toEqual([
    {result: 2},
    parts[1],
    {unavailable: "Not 6."},
    {unavailable: "Not 2,6."},
    parts[1]
  ]);
});

test("a method with half of the split takes the liability itself, and none is run on no lines", () => {
  const method = {simulateLine: () => 0, simulate: vi.fn(({liabilities}) => liabilities)};
  const resultOf = (part) => combineParts(method, {parts: [part], portfolios: [[0]], correlations: [[1]]});
  expect([partOfLine(method, 5), {unavailable: "No."}].map(resultOf)).toEqual([[{result: 5}], [{unavailable: "No."}]]);
  expect(method.simulate).toHaveBeenCalledOnce();
});
