import {basename, resolve} from "node:path";
import {type Command, Option} from "commander";
import {InputError} from "../../components/errors.ts";
import type {FoundTable, Survey} from "../../components/reading/found.ts";
import {AFTER_VALUATION} from "../../components/reading/listings/screen.ts";
import {readingIn} from "../../components/reading/read-lines.ts";
import {flagOf, lastingOptions, type ReadSettings, readingParameters} from "../../components/reading/read-options.ts";
import {type InputFile, type Reading, readingOf} from "../../components/reading/reading.ts";
import {surveyFiles} from "../../components/reading/survey.ts";
import {largestMegabytes} from "../../components/triangles/limits.ts";
import type {Assumptions} from "../../components/valuation/assumptions.ts";
import {exampleLines} from "../../data/examples.ts";
import {expandPaths, inputFile, readUserFile} from "./files.ts";
import {printNotes, withProgressBar} from "./terminal.ts";

const LONG_FILE_BYTES = 5_000_000;

export interface InputFlags extends Partial<ReadSettings> {
  readonly example?: boolean;
  readonly range?: readonly string[];
  readonly choices?: string;
  readonly list?: boolean;
  readonly out?: string;
}

export interface Input {
  readonly reading: Reading;
  /** Empty for the example. */
  readonly files: readonly InputFile[];
  /** Those stored in saved work, if that is what was given. */
  readonly assumptions?: Assumptions;
  /** The id of the method that saved work had chosen. */
  readonly method?: string;
}

/** Gives a command its `[files...]` argument and the flags that say how to read them. */
export function withInputOptions(command: Command): Command {
  command
    .argument("[files...]", "triangles or claim listings in text files or workbooks, or one file of saved work")
    .option("--example", "use the two example triangles in place of files")
    .option(
      "--range <RANGE>",
      'read only this table, such as "Motor!B4:L14" or "Motor!B20:L30=incurred"; may be repeated',
      (range: string, earlier: readonly string[] = []) => [...earlier, range]
    )
    .option("--choices <FILE>", "read the files with the choices kept in earlier saved work");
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

/** `onSurvey` is shown the tables that were found, even if they make no lines. */
export async function readInput(
  patterns: readonly string[],
  flags: InputFlags,
  onSurvey?: (survey: Survey) => void
): Promise<Input> {
  const given = readingParameters.filter(({key}) => flags[key] !== undefined);
  const refuseOverrides = (source: string): void => {
    const [flag] = [
      ...given.map(({key}) => key),
      ...(["range", "choices", "list"] as const).filter((key) => flags[key])
    ];
    if (flag) throw new InputError(`${flagOf(flag)} applies to files of triangles, not to ${source}.`);
  };
  if (flags.example) {
    if (patterns.length > 0) throw new InputError("Give either files or --example, not both.");
    refuseOverrides("the example");
    return {reading: readingOf(exampleLines), files: []};
  }
  if (patterns.length === 0) throw new InputError("Name a file of triangles, or try --example.");
  const paths = await expandPaths(patterns);
  if (flags.out !== undefined && paths.some((path) => resolve(path) === resolve(flags.out ?? ""))) {
    throw new InputError(`${flags.out} is one of the files to read, so --out may not replace it.`);
  }
  const files = paths.map((path) => ({name: basename(path), bytes: readUserFile(path, largestMegabytes(path))}));
  const {readSavedWork, savedWorkAmong} = await import("../../components/valuation/saved-work.ts");
  const saved = savedWorkAmong(files);
  if (saved) {
    refuseOverrides("saved work");
    return {reading: saved.reading, files, assumptions: saved.assumptions, method: saved.method};
  }
  const options = {
    ...(flags.choices !== undefined && lastingOptions(readSavedWork(inputFile(flags.choices)).reading.options)),
    ...Object.fromEntries(given.map(({key}) => [key, flags[key]])),
    ...(flags.range && {ranges: flags.range})
  };
  const isLong = files.some(({bytes}) => bytes.length > LONG_FILE_BYTES);
  const survey = await (isLong
    ? withProgressBar((progress) => surveyFiles(files, options, progress))
    : surveyFiles(files, options));
  onSurvey?.(survey);
  printNotes(survey.tables.flatMap(claimsSetAside));
  return {reading: readingIn(survey), files};
}

/** Claims are named on the terminal alone. The warnings, which a report keeps, give only their rows. */
function claimsSetAside({file, listing}: FoundTable): string[] {
  return (listing?.reconciliation?.setAside ?? [])
    .filter(({reason}) => reason !== AFTER_VALUATION)
    .flatMap(({reason, first}) =>
      first.filter(({claim}) => claim !== "").map(({row, claim}) => `${file}, row ${row}: claim ${claim}, ${reason}.`)
    );
}
