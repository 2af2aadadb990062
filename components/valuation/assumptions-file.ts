import * as z from "zod";
import {toDotPath} from "zod/v4/core";
import {InputError} from "../errors.ts";
import {decodeText} from "../reading/cells/decode.ts";
import {judgmentSchema} from "../reserving/judgment.ts";
import {unknownName} from "../settings.ts";
import {type Assumptions, assumptionsOf} from "./assumptions.ts";

const FORMAT = 2;
const SECTIONS = ["format", "settings", "lineSettings", "correlations", "judgments"];

/** What an assumptions file holds. Saved work and reports embed the same object. */
export interface StoredAssumptions extends Required<Assumptions> {
  readonly format: number;
}

/** Every setting is stored, defaults too, so that a later change of default cannot move a signed figure. */
export function storeAssumptions(assumptions: Assumptions): StoredAssumptions {
  const {settings, lineSettings = {}, correlations = [], judgments} = assumptions;
  return {format: FORMAT, settings, lineSettings, correlations, judgments};
}

export function writeAssumptionsFile(assumptions: Assumptions): string {
  return `${JSON.stringify(storeAssumptions(assumptions), null, 2)}\n`;
}

export function readAssumptionsFile(content: string | Uint8Array, fileName: string): Required<Assumptions> {
  const text = typeof content === "string" ? content : decodeText({name: fileName, bytes: content}).text;
  return restoreAssumptions(parseJson(text, fileName), fileName);
}

export function parseJson(text: string, fileName: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new InputError(`${fileName} is not valid JSON: ${(error as Error).message}.`);
  }
}

/** Checks stored assumptions. A setting that is left out takes its default. */
export function restoreAssumptions(stored: unknown, fileName: string): Required<Assumptions> {
  try {
    const {settings = {}, lineSettings = {}, correlations = [], judgments = {}, ...others} = sectionsOf(stored);
    const [stray] = Object.keys(others);
    if (stray !== undefined) {
      throw new InputError(`${unknownName("section", stray, SECTIONS).message} A parameter goes inside "settings".`);
    }
    const checked = Object.entries(asRecord(judgments, '"judgments"')).map(([line, made]) => [
      line,
      readJudgment(line, made)
    ]);
    const byLine = Object.entries(asRecord(lineSettings, '"lineSettings"')).map(([line, own]) => [
      line,
      asRecord(own, `The settings for "${line}"`)
    ]);
    if (!Array.isArray(correlations)) throw new InputError('"correlations" must be a list, in square brackets.');
    return assumptionsOf(asRecord(settings, '"settings"'), Object.fromEntries(checked), {
      lineSettings: Object.fromEntries(byLine),
      correlations
    });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}

/** The sections of a file of any format, as the present one has them. */
function sectionsOf(stored: unknown): Record<string, unknown> {
  const {format, ...sections} = asRecord(stored, "The file");
  if (format === FORMAT) return sections;
  // Format 1 stored a correlation of zero whether or not anyone had chosen it.
  if (format === 1) {
    return {...sections, settings: {independenceChosen: false, ...asRecord(sections.settings ?? {}, '"settings"')}};
  }
  throw new InputError(
    typeof format === "number" && format > FORMAT
      ? `Its format is ${format}, and this release reads up to ${FORMAT}. Upgrade Reserve Margins to open it.`
      : `An assumptions file needs "format": ${FORMAT}, with its parameters inside "settings".`
  );
}

function asRecord(value: unknown, what: string): Record<string, unknown> {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new InputError(`${what} must be a JSON object, in braces.`);
}

function readJudgment(line: string, made: unknown): Assumptions["judgments"][string] {
  const parsed = judgmentSchema.safeParse(made);
  if (parsed.success) return parsed.data;
  const {issues} = parsed.error;
  const misspelt = issues.find((issue) => issue.code === "unrecognized_keys");
  const cause = misspelt
    ? unknownName("key", misspelt.keys[0], judgmentKeys()).message
    : `${toDotPath(issues[0].path)}: ${issues[0].message}.`;
  throw new InputError(`In the judgments for "${line}": ${cause}`);
}

/** Every key of a judgment, at any depth. */
function judgmentKeys(): string[] {
  const keysIn = (schema: z.core.$ZodType): string[] => {
    if (schema instanceof z.ZodOptional || schema instanceof z.ZodArray) return keysIn(schema.unwrap());
    if (!(schema instanceof z.ZodObject)) return [];
    return Object.entries(schema.shape).flatMap(([key, inner]) => [key, ...keysIn(inner)]);
  };
  return keysIn(judgmentSchema);
}
