import {jobStatus} from "./job-status.ts";
import type {Job, JobContext} from "./serve-jobs.ts";
import {workerPool} from "./worker-pool.ts";

/** A result with the input that gave it, so that a page never pairs one with another's. */
export interface JobOutcome<Input, Result> {
  readonly input: Input;
  readonly result: Result;
  /** False for a partial result. */
  readonly complete: boolean;
}

/** A status element for Framework's `view`. Its value is the latest outcome. */
export type JobRunner<Input, Result> = HTMLElement & {
  value: JobOutcome<Input, Result> | undefined;
  /** Starts the job, abandoning any that is running. */
  run(input: Input): void;
  /** Takes a result that is already known, abandoning any job that is running. */
  settle(input: Input, result: Result): void;
  cancel(): void;
};

// Long enough that a slider's drag starts one job, not dozens.
const SETTLING_MS = 150;

/** Slow work that reports as it goes, and is to be given up once `signal` is aborted. */
export type Work<Input, Result> = (input: Input, context: JobContext<Result>, signal: AbortSignal) => Promise<Result>;

/** The reason on the signal of work that is given up because other work takes its place. */
export const SUPERSEDED = "superseded";

/** Runs the job `name` in the worker at `address`, which is `import.meta.resolve("/components/….worker.js")`. */
export function jobRunner<Input, Result>(address: string, name: string): JobRunner<Input, Result> {
  const pool = workerPool(address, 1);
  return runnerOfWork((input, context, signal) => pool({name, input}, context, signal));
}

export function runnerOfWork<Input, Result>(
  work: Work<Input, Result>,
  settling = SETTLING_MS
): JobRunner<Input, Result> {
  let running: AbortController | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest: Input;

  const status = jobStatus(cancel, () => run(latest));
  const runner: JobRunner<Input, Result> = Object.assign(status.element, {value: undefined, run, settle, cancel});
  const isStale = (): boolean => runner.value !== undefined && runner.value.input !== latest;

  function abandon(reason?: string): void {
    clearTimeout(timer);
    running?.abort(reason);
    running = undefined;
  }

  function publish(result: Result, complete: boolean): void {
    runner.value = {input: latest, result, complete};
    status.set(complete ? "idle" : "running", complete ? "The figures are up to date." : "Simulating…", false);
    runner.dispatchEvent(new Event("input", {bubbles: true}));
  }

  async function start(): Promise<void> {
    running = new AbortController();
    const {signal} = running;
    const context: JobContext<Result> = {
      progress: (done, stage) => signal.aborted || status.progress(done, stage),
      partial: (result) => signal.aborted || publish(result, false)
    };
    try {
      const result = await work(latest, context, signal);
      if (!signal.aborted) publish(result, true);
    } catch (error) {
      if (signal.aborted) return;
      abandon();
      status.set("failed", (error as Error).message, isStale());
    }
  }

  function run(input: Input): void {
    abandon(SUPERSEDED);
    latest = input;
    status.set("running", "Simulating…", isStale());
    status.progress(0);
    // A timer, even of no length, would wait for the page to be laid out.
    if (settling === 0) start();
    else timer = setTimeout(start, runner.value ? settling : 0);
  }

  function settle(input: Input, result: Result): void {
    abandon();
    latest = input;
    publish(result, true);
  }

  function cancel(): void {
    if (runner.dataset.state !== "running") return;
    abandon();
    status.set("cancelled", "Cancelled.", isStale());
  }

  return runner;
}

/** The runner of a job declared in a worker's file: `RunnerOf<typeof job>`. */
export type RunnerOf<J> = J extends Job<infer Input, infer Result> ? JobRunner<Input, Result> : never;
