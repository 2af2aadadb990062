import {expect, test} from "vitest";
import {taskCache} from "../../components/valuation/task-cache.ts";

function cacheOf() {
  const runs = [];
  const cache = taskCache(
    (_, context, signal) => new Promise((resolve, reject) => runs.push({context, signal, resolve, reject}))
  );
  return {cache, runs};
}
const [a, b] = [{key: "a"}, {key: "b"}];

test("a running task reports to its latest caller, and to nobody once it has finished", async () => {
  const {cache, runs} = cacheOf();
  const told = [];
  const context = (name) => ({progress: (done) => told.push([name, done]), partial: (fit) => told.push([name, fit])});
  cache.run(a, context("first"));
  const result = cache.run(a, context("second"));
  const [{context: relay, resolve}] = runs;
  relay.progress(0.5);
  relay.partial("fit");
  resolve(7);
  await result;
  expect(await cache.run(a, context("third"))).toBe(7);
  relay.progress(1);
  relay.partial("late");
  expect(told).toEqual([
    ["second", 0.5],
    ["second", "fit"]
  ]);
});

test("stopping gives up what is running and keeps what has finished", async () => {
  const {cache, runs} = cacheOf();
  const [finished] = [a, b].map((task) => cache.run(task, {}));
  runs[0].resolve(1);
  await finished;
  cache.stop();
  for (const task of [a, b]) cache.run(task, {});
  cache.keepOnly([a, b]);
  expect(runs.map(({signal}) => signal.aborted)).toEqual([false, true, false]);
});

test("a task that failed is run again, and the late failure of a stopped run does not lose its successor", async () => {
  const {cache, runs} = cacheOf();
  const failed = cache.run(a, {});
  runs[0].reject(new Error("Failed"));
  await expect(failed).rejects.toThrow("Failed");
  const stopped = cache.run(a, {});
  cache.stop();
  const successor = cache.run(a, {});
  runs[1].reject(new Error("Stopped"));
  await expect(stopped).rejects.toThrow("Stopped");
  expect(cache.run(a, {})).toBe(successor);
});
