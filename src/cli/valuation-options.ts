import type {Command} from "commander";
import {InputError} from "../../components/errors.ts";
import {methods} from "../../components/margins/registry.ts";
import {curveDateWarnings} from "../../components/reading/curves/curve-source.ts";
import {type InputFile, type Reading, readingOf} from "../../components/reading/reading.ts";
import {listOf} from "../../components/reserving/describe.ts";
import {pattern} from "../../components/reserving/pattern.ts";
import {models} from "../../components/reserving/registry.ts";
import type {Line} from "../../components/triangles/triangle.ts";
import {type Assumptions, assumptionsOf, ownSettings, withSettings} from "../../components/valuation/assumptions.ts";
import {readAssumptionsFile} from "../../components/valuation/assumptions-file.ts";
import {byId, type SimulateOptions, TYPED_LINE} from "../../components/valuation/simulate.ts";
import {inputFile} from "./files.ts";
import {namesModel, UNNAMED_MODEL_NOTE} from "./model-note.ts";
import {readCorrelationsFlag, STANDARD_FORMULA} from "./read-correlations.ts";
import {type CurveFlags, readCurveFlags, withCurveOptions} from "./read-curve.ts";
import {type Input, type InputFlags, readInput, withInputOptions} from "./read-input.ts";
import {setOption, withModelOption} from "./set-option.ts";
import {readThreads} from "./threads/simulate-on-threads.ts";

export interface ValuationFlags extends InputFlags, CurveFlags {
  readonly only?: readonly string[];
  readonly set?: Readonly<Record<string, string>>;
  readonly assumptions?: string;
  readonly correlations?: string;
  readonly threads?: number;
}

/** Everything that a command needs to value the user's lines. */
export interface ValuationRequest {
  readonly lines: readonly Line[];
  readonly assumptions: Assumptions;
  readonly options: Pick<SimulateOptions, "models" | "methods">;
  /** The id of the method that saved work had chosen. */
  readonly savedMethod?: string;
  /** On how the command was called. It is for the terminal, and no part of the results. */
  readonly advice: readonly string[];
  /** Its notes and warnings cover the yield curve too. */
  readonly reading: Reading;
  /** Every file that was read: triangles, assumptions, curve and correlations. */
  readonly files: readonly InputFile[];
}

const NO_TRIANGLE: Input = {reading: readingOf([TYPED_LINE]), files: []};

/** Gives a command the arguments and flags that `value` and `report` share. */
export function withValuationOptions(command: Command): Command {
  withModelOption(command)
    .option("--only <ID,ID>", "run only these models or methods", (ids: string, earlier: readonly string[] = []) => [
      ...earlier,
      ...ids.split(/[\s,]+/).filter(Boolean)
    ])
    .addOption(setOption("set a parameter, such as riskFreeRate=4%; may be repeated"))
    .option("--assumptions <FILE>", "read parameters and judgments from a JSON file; --set overrides it")
    .option(
      "--correlations <FILE>",
      `a correlation matrix in CSV, TSV or xlsx, or ${STANDARD_FORMULA} for Solvency II's`
    )
    .option(
      "--threads <N>",
      "threads to simulate on (default: one a core, up to 8); the figures are the same",
      readThreads
    );
  return withCurveOptions(withInputOptions(command));
}

export async function valuationRequest(paths: readonly string[], flags: ValuationFlags): Promise<ValuationRequest> {
  const options = selection(flags.only);
  const file = flags.assumptions === undefined ? undefined : inputFile(flags.assumptions);
  const stored = file && readAssumptionsFile(file.bytes, file.name);
  const curve = await readCurveFlags(flags);
  const given = {...(curve && {riskFreeCurve: curve.curve}), ...flags.set};
  const typedOnly =
    paths.length === 0 && !flags.example && overlay(stored, given, options).settings.model === pattern.id;
  const {reading, files, assumptions: saved, method} = typedOnly ? NO_TRIANGLE : await readInput(paths, flags);
  const names = reading.lines.map(({name}) => name);
  const assumptions = overlay(stored && saved ? overSavedWork(stored, saved) : (stored ?? saved), given, options);
  const matrix =
    flags.correlations === undefined ? undefined : await readCorrelationsFlag(flags.correlations, assumptions, names);
  const isModelNamed =
    "model" in given ||
    Boolean(options.models?.length) ||
    (file ? namesModel(file) : saved !== undefined) ||
    names.every((name) => ownSettings(assumptions, name).model);
  return {
    lines: reading.lines,
    assumptions: {...assumptions, ...(matrix && {correlations: matrix.correlations})},
    advice: [...(isModelNamed ? [] : [UNNAMED_MODEL_NOTE]), ...keptByLine(assumptions, names, Object.keys(given))],
    options,
    savedMethod: method,
    reading: {
      ...reading,
      notes: [...reading.notes, ...(curve?.notes ?? [])],
      warnings: [
        ...reading.warnings,
        ...(curve ? [...curve.warnings, ...curveDateWarnings(curve, reading.lines)] : []),
        ...(matrix?.warnings ?? [])
      ]
    },
    files: [...files, ...[file, curve?.file, matrix?.file].filter((each) => each !== undefined)]
  };
}

/** An assumptions file replaces saved work's settings. What the work says of a line stands, unless the file speaks of it. */
function overSavedWork(stored: Assumptions, saved: Assumptions): Assumptions {
  return {
    ...stored,
    lineSettings: {...saved.lineSettings, ...stored.lineSettings},
    correlations: stored.correlations?.length ? stored.correlations : saved.correlations,
    judgments: {...saved.judgments, ...stored.judgments}
  };
}

/** A flag sets the book's value, which does not reach a line or a pair that has its own. */
function keptByLine(assumptions: Assumptions, lines: readonly string[], keys: readonly string[]): string[] {
  return keys.flatMap((key) => {
    if (key === "correlation" && assumptions.correlations?.length) {
      return "The pairs that the assumptions list keep their own correlations.";
    }
    const keeping = lines.filter((line) => key in ownSettings(assumptions, line));
    return keeping.length > 0 ? `The settings by line give ${listOf(keeping)} another ${key}, which stands.` : [];
  });
}

/** The flags' settings over the stored ones. Where `--only` names models, the methods value one of those. */
function overlay(
  base: Assumptions = assumptionsOf(),
  given: Readonly<Record<string, unknown>>,
  {models: named = []}: SimulateOptions
): Assumptions {
  const {settings} = base;
  const model = named.length === 0 || named.includes(settings.model) ? settings.model : named[0];
  const assumptions = withSettings(base, {model, ...given});
  if ("riskFreeRate" in given && assumptions.settings.riskFreeCurve.length > 0) {
    throw new InputError(
      "A yield curve is in use, so --set riskFreeRate would do nothing. Leave one out, or drop a stored curve with --set riskFreeCurve="
    );
  }
  return assumptions;
}

function selection(only: readonly string[] | undefined): ValuationRequest["options"] {
  if (only === undefined) return {};
  if (only.length === 0) throw new InputError("--only needs the id of a model or method, such as --only mack.");
  for (const id of only) byId([...models, ...methods], "model or method", id);
  return {
    models: only.filter((id) => models.some((model) => model.id === id)),
    methods: methods.map(({id}) => id).filter((id) => only.includes(id))
  };
}
