import type {Command} from "commander";
import {InputError} from "../../components/errors.ts";
import {methods} from "../../components/margins/registry.ts";
import {type InputFile, type Reading, readingOf} from "../../components/reading/reading.ts";
import {pattern} from "../../components/reserving/pattern.ts";
import {models} from "../../components/reserving/registry.ts";
import type {Line} from "../../components/triangles/triangle.ts";
import {type Assumptions, assumptionsOf, withSettings} from "../../components/valuation/assumptions.ts";
import {readAssumptionsFile} from "../../components/valuation/assumptions-file.ts";
import {byId, type SimulateOptions, TYPED_LINE} from "../../components/valuation/simulate.ts";
import {inputFile} from "./files.ts";
import {type CurveFlags, readCurveFlags, withCurveOptions} from "./read-curve.ts";
import {type Input, type InputFlags, readInput, withInputOptions} from "./read-input.ts";
import {setOption} from "./set-option.ts";
import {readThreads} from "./threads/simulate-on-threads.ts";

export interface ValuationFlags extends InputFlags, CurveFlags {
  readonly only?: readonly string[];
  readonly set?: Readonly<Record<string, string>>;
  readonly assumptions?: string;
  readonly threads?: number;
}

/** Everything that a command needs to value the user's lines. */
export interface ValuationRequest {
  readonly lines: readonly Line[];
  readonly assumptions: Assumptions;
  readonly options: Pick<SimulateOptions, "models" | "methods">;
  /** Its notes and warnings cover the yield curve too. */
  readonly reading: Reading;
  /** Every file that was read: triangles, assumptions and curve. */
  readonly files: readonly InputFile[];
}

const NO_TRIANGLE: Input = {reading: readingOf([TYPED_LINE]), files: []};

/** Gives a command the arguments and flags that `value` and `report` share. */
export function withValuationOptions(command: Command): Command {
  command
    .option("--only <ID,ID>", "run only these models or methods", (ids: string, earlier: readonly string[] = []) => [
      ...earlier,
      ...ids.split(/[\s,]+/).filter(Boolean)
    ])
    .addOption(setOption("set a parameter, such as riskFreeRate=4% or model=mack; may be repeated"))
    .option("--assumptions <FILE>", "read parameters and judgments from a JSON file; --set overrides it")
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
  const {reading, files, assumptions: saved} = typedOnly ? NO_TRIANGLE : await readInput(paths, flags);
  const base = stored ? {...stored, judgments: {...saved?.judgments, ...stored.judgments}} : saved;
  return {
    lines: reading.lines,
    assumptions: overlay(base, given, options),
    options,
    reading: {
      ...reading,
      notes: [...reading.notes, ...(curve?.notes ?? [])],
      warnings: [...reading.warnings, ...(curve?.warnings ?? [])]
    },
    files: [...files, ...(file ? [file] : []), ...(curve ? [curve.file] : [])]
  };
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
