import {basename} from "node:path";
import {type Command, Option} from "commander";
import {InputError} from "../../components/errors.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {flagOf, type ReadSettings, readingParameters} from "../../components/reading/read-options.ts";
import {type InputFile, type Reading, readingOf} from "../../components/reading/reading.ts";
import type {Assumptions} from "../../components/valuation/assumptions.ts";
import {exampleLines} from "../../data/examples.ts";
import {readUserFile} from "./files.ts";

export interface InputFlags extends Partial<ReadSettings> {
  readonly example?: boolean;
}

export interface Input {
  readonly reading: Reading;
  /** Empty for the example. */
  readonly files: readonly InputFile[];
  /** Those stored in saved work, if that is what was given. */
  readonly assumptions?: Assumptions;
}

/** Gives a command its `[files...]` argument and the flags that say how to read them. */
export function withInputOptions(command: Command): Command {
  command
    .argument("[files...]", "triangles in CSV, TSV or xlsx files, or one file of saved work")
    .option("--example", "use the two example triangles in place of files");
  for (const parameter of readingParameters) {
    const {key, description} = parameter;
    const value =
      parameter.kind === "choice" ? "choice" : (/column|date|sheet/i.exec(key)?.[0].toLowerCase() ?? "value");
    const option = new Option(`${flagOf(key)} <${value}>`, description[0].toLowerCase() + description.slice(1, -1));
    if (parameter.kind === "choice") option.choices(parameter.options.map(({value}) => value));
    command.addOption(option.helpGroup("Reading the files (each is detected unless it is given):"));
  }
  return command;
}

export async function readInput(paths: readonly string[], flags: InputFlags): Promise<Input> {
  const given = readingParameters.filter(({key}) => flags[key] !== undefined);
  const refuseOverrides = (source: string): void => {
    if (given.length > 0)
      throw new InputError(`${flagOf(given[0].key)} applies to files of triangles, not to ${source}.`);
  };
  if (flags.example) {
    if (paths.length > 0) throw new InputError("Give either files or --example, not both.");
    refuseOverrides("the example");
    return {reading: readingOf(exampleLines), files: []};
  }
  if (paths.length === 0) throw new InputError("Name a file of triangles, or try --example.");
  const files = paths.map((path) => ({name: basename(path), bytes: readUserFile(path)}));
  const {savedWorkAmong} = await import("../../components/valuation/saved-work.ts");
  const saved = savedWorkAmong(files);
  if (!saved)
    return {reading: await readLines(files, Object.fromEntries(given.map(({key}) => [key, flags[key]]))), files};
  refuseOverrides("saved work");
  return {reading: saved.reading, files, assumptions: saved.assumptions};
}
