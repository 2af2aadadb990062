import {availableParallelism} from "node:os";
import {setImmediate} from "node:timers/promises";
import {pathToFileURL} from "node:url";
import {InputError} from "../../../components/errors.ts";
import type {Line} from "../../../components/triangles/triangle.ts";
import type {Assumptions} from "../../../components/valuation/assumptions.ts";
import {fitTasks, planSimulation} from "../../../components/valuation/plan.ts";
import {type SimulateOptions, simulate, simulateWith, type TaskRunner} from "../../../components/valuation/simulate.ts";
import type {Simulation} from "../../../components/valuation/simulation.ts";
import {runTask} from "../../../components/valuation/tasks.ts";
import {packagePath} from "../package-path.ts";
import {newClaim, wins} from "./claim.ts";
import type {ThreadAnswer} from "./task.thread.ts";

const MOST_THREADS = 64;
/** Each thread holds a line's posterior draws, so a large machine's every core would ask too much of its memory. */
const MOST_BY_DEFAULT = 8;
/** Tasks that a thread holds ready, since this one hands out none while it runs its own. */
const IN_HAND = 8;

/** `simulate`, with its tasks shared among threads. By default a single line, whose work is one task, takes none. */
export async function simulateOnThreads(
  lines: readonly Line[],
  assumptions: Assumptions,
  options: SimulateOptions,
  asked = Math.min(MOST_BY_DEFAULT, availableParallelism(), lines.length)
): Promise<Simulation> {
  const threads = Math.min(asked, fitTasks(planSimulation(lines, assumptions, options)).length);
  if (threads < 2) return simulate(lines, assumptions, options);
  const {default: Tinypool} = await import("tinypool");
  const filename = pathToFileURL(packagePath("lib/task.thread.js")).href;
  // This thread is one of them: it has the code loaded, so it works while the others start.
  const others = threads - 1;
  const pool = new Tinypool({filename, minThreads: others, maxThreads: others, concurrentTasksPerWorker: IN_HAND});
  let turn: Promise<unknown> = Promise.resolve();
  let isOver = false;
  const runner: TaskRunner = (task, context) =>
    new Promise((resolve, reject) => {
      const claim = newClaim();
      pool.run({task, claim}).then((answer?: ThreadAnswer) => {
        if (answer && "refusal" in answer) reject(new InputError(answer.refusal, answer.key));
        else if (answer) resolve(answer.result);
      }, reject);
      // The pause between tasks lets answers in, and more tasks out.
      turn = turn
        .then(() => setImmediate())
        .then(() => !isOver && wins(claim) && resolve(runTask(task, context)))
        .catch(reject);
    });
  try {
    return await simulateWith(runner, lines, assumptions, options);
  } finally {
    isOver = true;
    await pool.destroy();
  }
}

export function readThreads(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_THREADS) return Number(text);
  throw new InputError(`--threads takes a whole number from 1 to ${MOST_THREADS}, but was given "${text}".`);
}
