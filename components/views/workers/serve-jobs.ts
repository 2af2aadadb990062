import {InputError, UnavailableError} from "../../errors.ts";
import type {Progress} from "../../progress.ts";

export interface JobContext<Result> {
  readonly progress: Progress;
  /** Sends the page a result that it can show while the rest is computed. */
  partial(result: Result): void;
}

/** Slow work for a worker. Its input and result are plain data; typed arrays and maps are carried too. */
export type Job<Input = never, Result = unknown> = (
  input: Input,
  context: JobContext<Result>
) => Result | Promise<Result>;

export interface JobRequest {
  readonly name: string;
  readonly input: unknown;
}

export type JobMessage<Result = unknown> =
  | {readonly type: "progress"; readonly done: number; readonly stage?: string}
  | {readonly type: "partial" | "result"; readonly result: Result}
  | {readonly type: "failure"; readonly message: string};

/** The whole of a `*.worker.ts`: answers the page's requests for these jobs. */
export function serveJobs(
  jobs: Readonly<Record<string, (input: never, context: JobContext<unknown>) => unknown>>
): void {
  const send = (message: JobMessage): void => postMessage(message);
  addEventListener("message", async ({data: {name, input}}: MessageEvent<JobRequest>) => {
    let reported = "";
    const progress: Progress = (done, stage) => {
      const report = `${Math.floor(done * 100)} ${stage}`;
      if (report !== reported) send({type: "progress", done, stage});
      reported = report;
    };
    try {
      const result = await jobs[name](input as never, {progress, partial: (result) => send({type: "partial", result})});
      send({type: "result", result});
    } catch (error) {
      if (!(error instanceof InputError || error instanceof UnavailableError)) console.error(error);
      send({type: "failure", message: (error as Error).message});
    }
  });
}
