import {InputError} from "../../../components/errors.ts";
import {runTask, type Task, type TaskResult} from "../../../components/valuation/tasks.ts";
import {inheritPlugins} from "../plugins/load-plugins.ts";
import {type Claim, wins} from "./claim.ts";

await inheritPlugins();

/** An error loses its class on the way from a thread, so one that the user can mend comes back as data. */
export type ThreadAnswer = {readonly result: TaskResult} | {readonly refusal: string; readonly key?: string};

/** Gives nothing if the main thread has taken the task. */
export default function runOnThread({task, claim}: {task: Task; claim: Claim}): ThreadAnswer | undefined {
  if (!wins(claim)) return undefined;
  try {
    return {result: runTask(task)};
  } catch (error) {
    if (error instanceof InputError) return {refusal: error.message, key: error.key};
    throw error;
  }
}
