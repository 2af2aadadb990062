import cliProgress from "cli-progress";
import type {Progress} from "../../components/progress.ts";
import {printable} from "../../components/views/tables/text-table.ts";

/** Runs `work` with a progress bar on standard error, if that is a terminal. */
export async function withProgressBar<T>(work: (progress: Progress) => T | Promise<T>): Promise<T> {
  const bar = new cliProgress.SingleBar(
    {format: "{bar} {percentage}% {stage}", barsize: 30, clearOnComplete: true, linewrap: true, stream: process.stderr},
    cliProgress.Presets.shades_classic
  );
  bar.start(1, 0, {stage: ""});
  try {
    return await work((done, stage = "") => bar.update(done, {stage: printable(stage)}));
  } finally {
    bar.stop();
  }
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(printable(note));
}

const printed = new Set<string>();

/** Each is printed once in a run. */
export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!printed.has(warning)) console.error(`warning: ${printable(warning)}`);
    printed.add(warning);
  }
}
