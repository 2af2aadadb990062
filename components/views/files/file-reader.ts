import {InputError} from "../../errors.ts";
import type {Progress} from "../../progress.ts";
import type {InputFile} from "../../reading/reading.ts";
import {checkFileSize, largestMegabytes} from "../../triangles/limits.ts";
import {element} from "../pages/element.ts";
import type {ReadingJobs} from "../workers/read.worker.ts";
import type {JobMessage, JobRequest} from "../workers/serve-jobs.ts";

/** Reads files in a worker, one request at a time. A request that is overtaken or cancelled gives undefined. */
export interface FileReader {
  read<Name extends keyof ReadingJobs>(
    name: Name,
    input: Parameters<ReadingJobs[Name]>[0],
    progress?: Progress
  ): Promise<Awaited<ReturnType<ReadingJobs[Name]>> | undefined>;
  cancel(): void;
  /** Starts the next reading's worker now, so that the reading need not wait for its code to load. */
  warmUp(): void;
}

export function fileReader(): FileReader {
  let cancel = (): void => {};
  let spare: Worker | undefined;
  const start = (): Worker =>
    new Worker(import.meta.resolve("/components/views/workers/read.worker.js"), {type: "module"});
  return {
    cancel: () => cancel(),
    warmUp() {
      spare ??= start();
      // One that could not start would never answer.
      spare.onerror = () => (spare = undefined);
    },
    read(name, input, progress) {
      cancel();
      const worker = spare ?? start();
      spare = undefined;
      return new Promise<never | undefined>((resolve, reject) => {
        cancel = () => resolve(undefined);
        worker.onerror = () =>
          reject(new InputError("The browser could not read the file, perhaps for want of memory."));
        worker.onmessage = ({data}: MessageEvent<JobMessage<never>>) => {
          if (data.type === "progress") progress?.(data.done, data.stage);
          if (data.type === "result") resolve(data.result);
          if (data.type === "failure") reject(new InputError(data.message));
        };
        worker.postMessage({name, input} satisfies JobRequest);
      }).finally(() => worker.terminate());
    }
  };
}

/** What a file picker offers for triangles or a curve. */
export const TABLE_FILES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xlsb,.xls,.ods";

export async function inputFileOf(file: File): Promise<InputFile> {
  checkFileSize(file.name, file.size, largestMegabytes(file.name));
  try {
    return {name: file.name, bytes: new Uint8Array(await file.arrayBuffer())};
  } catch {
    throw new InputError(`${file.name} cannot be read. It may be a folder, or have been moved or locked.`);
  }
}

/** A hidden file input for a button to click. The same file can be chosen twice running. */
export function filePicker(
  attributes: {readonly "aria-label": string; readonly accept: string; readonly multiple?: boolean},
  take: (files: File[]) => void
): HTMLInputElement {
  const picker = element("input", {type: "file", hidden: true, ...attributes});
  picker.addEventListener("input", (event) => event.stopPropagation());
  picker.addEventListener("change", () => {
    const files = Array.from(picker.files ?? []);
    picker.value = "";
    if (files.length > 0) take(files);
  });
  return picker;
}
