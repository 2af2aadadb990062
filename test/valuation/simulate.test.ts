import {expect, test} from "vitest";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {simulateWith} from "../../components/valuation/simulate.ts";
import {about} from "../support/figures.ts";
import {singlePayment} from "../support/margins.ts";

const slow = "cost-of-capital";

/** Two lines by Mack, and by CSR beside it. Each task reports half way, and a slow step gives its lines' indices. */
async function run(options) {
  const fit = {liability: singlePayment([1, 3]).liability, parts: {[slow]: {result: 0}}};
  let queue = Promise.resolve();
  const runner = (task, {progress}) => {
    queue = queue
      .then(() => new Promise((resolve) => setImmediate(resolve)))
      .then(() => {
        progress(0.5);
        return task.kind === "fit" ? fit : task.portfolios.map((result) => ({result}));
      });
    return queue;
  };
  const scope = {models: ["csr", "mack"], methods: [slow, "apra"]};
  return simulateWith(runner, [{name: "A"}, {name: "B"}], assumptionsOf({model: "mack"}), {...scope, ...options});
}

test("progress counts a unit for each fit, each line's slow step and each joining", async () => {
  const told = [];
  await run({progress: (share) => told.push(7 * share)});
  expect(told).toEqual(about([1, 2, 3, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7]));
});

test("a partial simulation follows each step from the last chosen fit on, but not the final one", async () => {
  const partials = [];
  const simulation = await run({onPartial: (partial) => partials.push(partial)});
  expect(partials.map(({lines}) => lines.map(({models}) => Object.keys(models).length))).toEqual([
    [1, 1],
    [2, 1],
    [2, 2]
  ]);
  expect(partials[0].portfolios[2].simulated[slow].unavailable).toContain("Still being simulated");
  expect(simulation).toMatchObject({model: "mack", comparedModels: ["csr", "mack"], methods: [slow, "apra"]});
  expect(simulation.portfolios.map(({name, simulated}) => [name, simulated])).toEqual([
    ["A", {[slow]: {result: [0]}}],
    ["B", {[slow]: {result: [1]}}],
    ["All lines together", {[slow]: {result: [0, 1]}}]
  ]);
});
