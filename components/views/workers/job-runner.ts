import {jobStatus} from "./job-status.ts";
import type {Job, JobMessage, JobRequest} from "./serve-jobs.ts";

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

/** Runs the job `name` in the worker at `address`, which is `import.meta.resolve("/components/….worker.js")`. */
export function jobRunner<Input, Result>(address: string, name: string): JobRunner<Input, Result> {
  let worker: Worker | undefined;
  let busy = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest: Input;

  const status = jobStatus(cancel, () => run(latest));
  const runner: JobRunner<Input, Result> = Object.assign(status.element, {value: undefined, run, settle, cancel});
  const isStale = (): boolean => runner.value !== undefined && runner.value.input !== latest;

  /** A calculation never yields, so the only way to stop one is to end its worker. */
  function abandon(): void {
    clearTimeout(timer);
    if (!busy) return;
    worker?.terminate();
    worker = undefined;
    busy = false;
  }

  function publish(result: Result, complete: boolean): void {
    runner.value = {input: latest, result, complete};
    status.set(complete ? "idle" : "running", complete ? "The figures are up to date." : "Simulating…", false);
    runner.dispatchEvent(new Event("input", {bubbles: true}));
  }

  function fail(message: string): void {
    abandon();
    status.set("failed", message, isStale());
  }

  function receive(message: JobMessage<Result>): void {
    if (message.type === "result") busy = false;
    if (message.type === "progress") status.progress(message.done, message.stage);
    else if (message.type === "failure") fail(message.message);
    else publish(message.result, message.type === "result");
  }

  function start(): void {
    worker ??= new Worker(address, {type: "module"});
    const started = worker;
    started.onmessage = ({data}) => started === worker && receive(data);
    started.onerror = ({message}) => started === worker && fail(message ?? "The calculation could not be started.");
    busy = true;
    started.postMessage({name, input: latest} satisfies JobRequest);
  }

  function run(input: Input): void {
    abandon();
    latest = input;
    status.set("running", "Simulating…", isStale());
    status.progress(0);
    timer = setTimeout(start, runner.value ? SETTLING_MS : 0);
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
