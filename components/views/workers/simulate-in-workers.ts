import {fitTasks, planSimulation} from "../../valuation/plan.ts";
import {simulateWith, type TaskRunner} from "../../valuation/simulate.ts";
import type {Simulation} from "../../valuation/simulation.ts";
import {taskCache} from "../../valuation/task-cache.ts";
import {SUPERSEDED, type Work} from "./job-runner.ts";
import type {SimulationRequest} from "./simulation-request.ts";
import {workerPool} from "./worker-pool.ts";

/** Each worker holds a line's posterior draws, and the page needs a core of its own where it can have one. */
const MOST_WORKERS = 4;

/** Shares a simulation's tasks among workers. A fit that the next request needs too is kept, even while it runs. */
export function simulateInWorkers(): Work<SimulationRequest, Simulation> {
  const pool = workerPool(
    import.meta.resolve("/components/views/workers/simulate.worker.js"),
    Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 1)
  );
  const cache = taskCache((task, context, signal) => pool({name: "task", input: task}, context, signal));
  return async ({lines, assumptions, scope, partials}, {progress, partial}, signal) => {
    cache.keepOnly(fitTasks(planSimulation(lines, assumptions, scope)));
    signal.addEventListener("abort", () => signal.reason === SUPERSEDED || cache.stop());
    const runner: TaskRunner = async (task, context) => {
      signal.throwIfAborted();
      return cache.run(task, context);
    };
    return simulateWith(runner, lines, assumptions, {...scope, progress, onPartial: partials ? partial : undefined});
  };
}
