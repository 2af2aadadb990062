import {sum} from "d3";
import {noProgress, type Progress} from "../progress.ts";
import type {Line} from "../triangles/triangle.ts";
import {assemble} from "./assemble.ts";
import type {Assumptions} from "./assumptions.ts";
import {fitTasks, type Plan, planSimulation, readyTasks, type Scope} from "./plan.ts";
import type {Simulation} from "./simulation.ts";
import {type FitResult, runTask, type Task, type TaskContext, type TaskResult} from "./tasks.ts";

export {byId} from "../settings.ts";
export type {SimulatedLine, SimulatedPortfolio, Simulation} from "./simulation.ts";

export interface SimulateOptions extends Scope {
  readonly progress?: Progress;
  /** Given a usable Simulation as soon as every line's own model is fitted, and again after each later step. */
  readonly onPartial?: (partial: Simulation) => void;
}

/** Runs a task somewhere else, such as on a thread. */
export type TaskRunner = (task: Task, context: TaskContext) => Promise<TaskResult>;

/** The line to value where the user has no triangle, and types a payout pattern instead. */
export const TYPED_LINE: Line = {name: "Typed liability"};

/** Fits the models to each line and runs the methods' simulations, one task after another. */
export function simulate(lines: readonly Line[], assumptions: Assumptions, options: SimulateOptions = {}): Simulation {
  const run = startRun(planSimulation(lines, assumptions, options), options);
  for (let tasks = run.takeReady(); tasks.length > 0; tasks = run.takeReady()) {
    for (const task of tasks) run.finish(task, runTask(task, run.contextOf(task)));
  }
  return run.end();
}

/** The figures of `simulate`, with each task handed to `runner` as soon as its inputs are ready. */
export async function simulateWith(
  runner: TaskRunner,
  lines: readonly Line[],
  assumptions: Assumptions,
  options: SimulateOptions = {}
): Promise<Simulation> {
  const run = startRun(planSimulation(lines, assumptions, options), options);
  const runReady = (): Promise<unknown> =>
    Promise.all(
      run.takeReady().map(async (task) => {
        run.finish(task, await runner(task, run.contextOf(task)));
        await runReady();
      })
    );
  await runReady();
  return run.end();
}

interface Run {
  /** The tasks that can start and have not. */
  takeReady(): Task[];
  contextOf(task: Task): TaskContext;
  finish(task: Task, result: TaskResult): void;
  end(): Simulation;
}

/** Keeps the books of one simulation, wherever its tasks run. */
function startRun(plan: Plan, {progress = noProgress, onPartial}: SimulateOptions): Run {
  const sizeOf = (task: Task): number => (task.kind === "fit" ? 1 + task.methods.length : 1);
  const total = sum(fitTasks(plan), sizeOf) + plan.slowMethods.length;
  const results = new Map<string, TaskResult>();
  const done = new Map<string, number>();
  const earlyFits = new Map<string, FitResult>();

  function advance(task: Task, share: number): void {
    done.set(task.key, share * sizeOf(task));
    progress(Math.min(1, sum(done.values()) / total), task.label);
  }

  function showPartial(): void {
    if (!onPartial) return;
    const isLast = readyTasks(plan, results).every(({key}) => results.has(key));
    const partial = isLast ? undefined : assemble(plan, new Map([...earlyFits, ...results]));
    if (partial) onPartial(partial);
  }

  return {
    takeReady() {
      const fresh = readyTasks(plan, results).filter(({key}) => !done.has(key));
      for (const task of fresh) done.set(task.key, 0);
      return fresh;
    },
    contextOf: (task) => ({
      progress: (share) => advance(task, share),
      partial:
        onPartial &&
        ((fit) => {
          earlyFits.set(task.key, fit);
          showPartial();
        })
    }),
    finish(task, result) {
      results.set(task.key, result);
      advance(task, 1);
      showPartial();
    },
    end() {
      progress(1);
      return assemble(plan, results) as Simulation;
    }
  };
}
