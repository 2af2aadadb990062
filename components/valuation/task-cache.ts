import type {TaskRunner} from "./simulate.ts";
import type {Task, TaskContext, TaskResult} from "./tasks.ts";

/** Runs a task, and gives it up when `signal` says so. */
export type StoppableRunner = (task: Task, context: TaskContext, signal: AbortSignal) => Promise<TaskResult>;

export interface TaskCache {
  /** Runs a task unless one with the same key has run, or is running. */
  readonly run: TaskRunner;
  /** Forgets, or stops, all but these. */
  keepOnly(tasks: readonly Task[]): void;
  /** Stops what is running, and keeps what has finished. */
  stop(): void;
}

interface Entry {
  readonly result: Promise<TaskResult>;
  readonly controller: AbortController;
  /** That of the latest caller, who may have found the task already running. */
  context: TaskContext;
  finished: boolean;
}

/** Carries results from one simulation to the next, so that an edit to one line refits that line only. */
export function taskCache(runner: StoppableRunner): TaskCache {
  const entries = new Map<string, Entry>();

  function start(task: Task, context: TaskContext): Entry {
    const controller = new AbortController();
    const current = (): TaskContext => entries.get(task.key)?.context ?? context;
    const relay: TaskContext = {
      progress: (done) => current().progress?.(done),
      partial: (fit) => current().partial?.(fit)
    };
    const entry = {result: runner(task, relay, controller.signal), controller, context, finished: false};
    entry.result.then(
      () => Object.assign(entry, {finished: true, context: {}}),
      () => entries.get(task.key) === entry && entries.delete(task.key)
    );
    return entry;
  }

  function drop(isUnwanted: (key: string, entry: Entry) => boolean): void {
    for (const [key, entry] of entries) {
      if (!isUnwanted(key, entry)) continue;
      entries.delete(key);
      entry.controller.abort();
    }
  }

  return {
    run(task, context) {
      const entry = entries.get(task.key) ?? start(task, context);
      if (!entry.finished) entry.context = context;
      entries.set(task.key, entry);
      return entry.result;
    },
    keepOnly: (tasks) => drop((key) => !tasks.some((task) => task.key === key)),
    stop: () => drop((_, {finished}) => !finished)
  };
}
