import type {Progress} from "../../progress.ts";
import type {JobMessage, JobRequest} from "./serve-jobs.ts";

export interface JobListeners<Partial> {
  readonly progress?: Progress;
  readonly partial?: (result: Partial) => void;
}

/** Sends a job to the first free worker, an `urgent` one ahead of the rest. It fails with the signal's reason once that is aborted. */
export type WorkerPool = <Result, Partial = Result>(
  request: JobRequest,
  listeners: JobListeners<Partial>,
  signal: AbortSignal,
  urgent?: boolean
) => Promise<Result>;

/** Up to `size` workers at `address`, each started when it is first needed and kept for the next job. */
export function workerPool(address: string, size: number): WorkerPool {
  const idle: Worker[] = [];
  const waiting: (() => void)[] = [];
  let places = size;

  async function takePlace(urgent = false): Promise<void> {
    if (places > 0) places--;
    else await new Promise<void>((resolve) => (urgent ? waiting.unshift(resolve) : waiting.push(resolve)));
  }

  function leavePlace(): void {
    const next = waiting.shift();
    if (next) next();
    else places++;
  }

  return async (request, listeners, signal, urgent) => {
    await takePlace(urgent);
    let worker: Worker | undefined;
    try {
      signal.throwIfAborted();
      worker = idle.pop() ?? new Worker(address, {type: "module"});
      const result = await ask(worker, request, listeners, signal);
      idle.push(worker);
      return result as never;
    } catch (error) {
      // A calculation never yields, so the only way to stop one is to end its worker.
      worker?.terminate();
      throw error;
    } finally {
      leavePlace();
    }
  };
}

function ask<Partial>(
  worker: Worker,
  request: JobRequest,
  {progress, partial}: JobListeners<Partial>,
  signal: AbortSignal
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason), {once: true});
    worker.onerror = ({message}) => reject(new Error(message ?? "The calculation could not be started."));
    worker.onmessage = ({data}: MessageEvent<JobMessage<Partial>>) => {
      if (signal.aborted) return;
      if (data.type === "progress") progress?.(data.done, data.stage);
      else if (data.type === "failure") reject(new Error(data.message));
      else if (data.type === "partial") partial?.(data.result);
      else resolve(data.result);
    };
    worker.postMessage(request);
  });
}
