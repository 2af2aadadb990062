import {sha256} from "@noble/hashes/sha2";
import {bytesToHex} from "@noble/hashes/utils";
import * as z from "zod";
import {toDotPath} from "zod/v4/core";
import {InputError} from "../errors.ts";
import {decodeText} from "../reading/cells/decode.ts";
import {readOptionsSchema} from "../reading/options-schema.ts";
import {type InputFile, MEASURES, type Reading, readingOf} from "../reading/reading.ts";
import {checkFileSize} from "../triangles/limits.ts";
import {lineSchema} from "../triangles/line-schema.ts";
import type {Assumptions} from "./assumptions.ts";
import {parseJson, restoreAssumptions, storeAssumptions} from "./assumptions-file.ts";

const KIND = "reserve-margins work";
const FORMAT = 1;

/** All that a valuation needs, so that the page and the command give the same figures from it. */
export interface Work {
  /** The lines, and what was said of them as they were read, so that a later report loses no warning. */
  readonly reading: Reading;
  readonly assumptions: Assumptions;
  /** The files that the lines were read from. */
  readonly inputs: readonly InputRecord[];
  /** The id of the method that was chosen on the page. */
  readonly method?: string;
}

export interface InputRecord {
  readonly name: string;
  readonly sha256: string;
}

const contentSchema = z.object({
  format: z.literal(FORMAT),
  lines: z.array(lineSchema).min(1),
  notes: z.array(z.string()),
  warnings: z.array(z.string()),
  doubts: z.array(
    z.object({line: z.string(), measure: z.enum(MEASURES), origin: z.string(), age: z.number(), reason: z.string()})
  ),
  method: z.string().optional(),
  options: readOptionsSchema.optional(),
  inputs: z.array(z.object({name: z.string(), sha256: z.string().regex(/^[0-9a-f]{64}$/)}))
});

export function recordOf({name, bytes}: InputFile): InputRecord {
  return {name, sha256: bytesToHex(sha256(bytes))};
}

export function writeSavedWork({reading, assumptions, inputs, method}: Work): string {
  const {lines, notes, warnings, doubts, options} = reading;
  const content = {inputs, method, assumptions: storeAssumptions(assumptions), lines, notes, warnings, doubts, options};
  return `${JSON.stringify({kind: KIND, format: FORMAT, ...content})}\n`;
}

/** The saved work among a user's files, with its file's name, or undefined if they are all triangles. */
export function savedWorkAmong(files: readonly InputFile[]): (Work & {readonly name: string}) | undefined {
  const file = files.find(looksLikeSavedWork);
  if (!file) return undefined;
  const work = readSavedWork(file);
  if (files.length > 1) throw new InputError(`${file.name} is saved work, which is opened alone.`);
  return {...work, name: file.name};
}

/** Whether a file is JSON, and so can only be saved work. */
export function looksLikeSavedWork({bytes}: InputFile): boolean {
  const opening = String.fromCharCode(...bytes.subarray(0, 200));
  return /^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)?\s*\{\s*"/.test(opening.replaceAll("\0", ""));
}

export function readSavedWork(file: InputFile): Work {
  const {name} = file;
  checkFileSize(name, file.bytes.length);
  const stored = z.looseObject({kind: z.literal(KIND)}).safeParse(parseJson(decodeText(file).text, name)).data;
  if (!stored) {
    throw new InputError(
      `${name} is JSON, but not saved work. Triangles come as CSV, TSV or xlsx; assumptions have their own option.`
    );
  }
  if (typeof stored.format === "number" && stored.format > FORMAT) {
    throw new InputError(
      `${name} is in format ${stored.format}, and this release reads format ${FORMAT}. Upgrade Reserve Margins to open it.`
    );
  }
  const content = contentSchema.safeParse(stored);
  if (!content.success) {
    const [{path, message}] = content.error.issues;
    throw new InputError(`${name} is damaged at ${toDotPath(path)}: ${message}.`);
  }
  const {inputs, lines, notes, warnings, doubts, options, method} = content.data;
  return {
    reading: {...readingOf(lines), notes, warnings, doubts, ...(options && {options})},
    assumptions: restoreAssumptions(stored.assumptions, name),
    inputs,
    ...(method !== undefined && {method})
  };
}
