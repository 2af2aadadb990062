import {InputError} from "../errors.ts";
import type {Progress} from "../progress.ts";
import {isRefusal, type Survey} from "./found.ts";
import type {ReadOptions} from "./read-options.ts";
import type {InputFile, Reading} from "./reading.ts";
import {surveyFiles} from "./survey.ts";

/** The lines of business in text files and workbooks, with what was understood of each. Throws InputError on a bad file. */
export async function readLines(
  files: readonly InputFile[],
  options: ReadOptions = {},
  progress?: Progress
): Promise<Reading> {
  return readingIn(await surveyFiles(files, options, progress));
}

/** A survey's lines, or its refusal thrown. */
export function readingIn({outcome}: Survey): Reading {
  if (isRefusal(outcome)) throw new InputError(outcome.refusal, outcome.key);
  return outcome;
}
