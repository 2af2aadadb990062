import {availableParallelism} from "node:os";
import {pathToFileURL} from "node:url";
import {InputError} from "../../../components/errors.ts";
import type {Line} from "../../../components/triangles/triangle.ts";
import type {Assumptions} from "../../../components/valuation/assumptions.ts";
import {fitTasks, planSimulation} from "../../../components/valuation/plan.ts";
import {type SimulateOptions, simulate, simulateWith} from "../../../components/valuation/simulate.ts";
import type {Simulation} from "../../../components/valuation/simulation.ts";
import type {Task, TaskResult} from "../../../components/valuation/tasks.ts";
import {packagePath} from "../package-path.ts";
import type {ThreadAnswer} from "./task.thread.ts";

const MOST_THREADS = 64;
/** Each thread holds a line's posterior draws, so a large machine's every core would ask too much of its memory. */
const MOST_BY_DEFAULT = 8;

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
  const pool = new Tinypool({filename, minThreads: threads, maxThreads: threads});
  try {
    const runner = async (task: Task): Promise<TaskResult> => {
      const answer: ThreadAnswer = await pool.run(task);
      if ("refusal" in answer) throw new InputError(answer.refusal, answer.key);
      return answer.result;
    };
    return await simulateWith(runner, lines, assumptions, options);
  } finally {
    await pool.destroy();
  }
}

export function readThreads(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_THREADS) return Number(text);
  throw new InputError(`--threads takes a whole number from 1 to ${MOST_THREADS}, but was given "${text}".`);
}
