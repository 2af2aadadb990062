import {InputError} from "../../../components/errors.ts";
import {runTask, type Task, type TaskResult} from "../../../components/valuation/tasks.ts";
import {inheritPlugins} from "../plugins/load-plugins.ts";

await inheritPlugins();

/** An error loses its class on the way from a thread, so one that the user can mend comes back as data. */
export type ThreadAnswer = {readonly result: TaskResult} | {readonly refusal: string; readonly key?: string};

export default function runOnThread(task: Task): ThreadAnswer {
  try {
    return {result: runTask(task)};
  } catch (error) {
    if (error instanceof InputError) return {refusal: error.message, key: error.key};
    throw error;
  }
}
