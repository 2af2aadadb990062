import {fitTasks, planSimulation} from "../../valuation/plan.ts";
import {simulateWith, type TaskRunner} from "../../valuation/simulate.ts";
import type {Simulation} from "../../valuation/simulation.ts";
import {taskCache} from "../../valuation/task-cache.ts";
import {SUPERSEDED, type Work} from "./job-runner.ts";
import type {SimulationRequest} from "./simulation-request.ts";
import {workerPool} from "./worker-pool.ts";

/** Each worker holds a line's posterior draws, and the page needs a core of its own where it can have one. */
const MOST_WORKERS = 4;

export interface SimulationWorkers {
  readonly simulate: Work<SimulationRequest, Simulation>;
  /** Runs a simulation and keeps nothing of it. The next is twice as quick, since its code is loaded and compiled. */
  rehearse(request: SimulationRequest): void;
  /** Drops every result that is kept. */
  forget(): void;
}

/** Shares a simulation's tasks among workers. A fit that the next request needs too is kept, even while it runs. */
export function simulateInWorkers(most = MOST_WORKERS): SimulationWorkers {
  const pool = workerPool(
    import.meta.resolve("/components/views/workers/simulate.worker.js"),
    Math.min(most, navigator.hardwareConcurrency || 1)
  );
  // The margins wait for a task that joins the lines, and not for the models that are only compared.
  const cache = taskCache((task, context, signal) =>
    pool({name: "task", input: task}, context, signal, task.kind === "combine")
  );
  let isInUse = false;
  return {
    async simulate({lines, assumptions, scope, partials}, {progress, partial}, signal) {
      isInUse = true;
      cache.keepOnly(fitTasks(planSimulation(lines, assumptions, scope)));
      signal.addEventListener("abort", () => signal.reason === SUPERSEDED || cache.stop());
      const runner: TaskRunner = async (task, context) => {
        signal.throwIfAborted();
        return cache.run(task, context);
      };
      return simulateWith(runner, lines, assumptions, {...scope, progress, onPartial: partials ? partial : undefined});
    },
    rehearse({lines, assumptions, scope}) {
      const runner: TaskRunner = (task) =>
        isInUse ? Promise.reject(SUPERSEDED) : pool({name: "task", input: task}, {}, new AbortController().signal);
      // It gives way to a real request. A worker that cannot start says so when it is needed.
      simulateWith(runner, lines, assumptions, scope).catch(() => {});
    },
    forget: () => cache.keepOnly([])
  };
}
