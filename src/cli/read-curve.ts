import {basename} from "node:path";
import {type Command, Option} from "commander";
import {InputError} from "../../components/errors.ts";
import type {CurveOptions, CurveReading} from "../../components/reading/curves/curve-source.ts";
import {readCurve} from "../../components/reading/curves/read-curve.ts";
import type {InputFile} from "../../components/reading/reading.ts";
import {readUserFile} from "./files.ts";

export interface CurveFlags {
  readonly curve?: string;
  readonly curveDate?: string;
  readonly curveArea?: string;
  readonly curveSheet?: string;
  readonly curveUnit?: CurveOptions["unit"];
}

export function withCurveOptions(command: Command): Command {
  const options = [
    new Option(
      "--curve <FILE>",
      "discount on spot rates in two columns, the US Treasury's par yields, or EIOPA's workbook"
    ),
    new Option("--curve-date <YYYY-MM-DD>", "the day to take from the Treasury's file; by default, the latest"),
    new Option("--curve-area <NAME>", "the area to take from EIOPA's workbook, or the column from a file of several"),
    new Option("--curve-sheet <NAME>", "the sheet of a workbook; for EIOPA's, RFR_spot_no_VA by default"),
    new Option("--curve-unit <UNIT>", "how rates with no percent sign are written").choices(["percent", "decimal"])
  ];
  for (const option of options) command.addOption(option.helpGroup("Yield curve:"));
  return command;
}

/** Undefined without `--curve`. */
export async function readCurveFlags(flags: CurveFlags): Promise<(CurveReading & {file: InputFile}) | undefined> {
  const options = {date: flags.curveDate, area: flags.curveArea, sheet: flags.curveSheet, unit: flags.curveUnit};
  if (flags.curve === undefined) {
    const [stray] = Object.entries(options).find(([, value]) => value !== undefined) ?? [];
    if (stray) throw new InputError(`--curve-${stray} needs a file: give it with --curve.`);
    return undefined;
  }
  const file = {name: basename(flags.curve), bytes: readUserFile(flags.curve)};
  return {...(await readCurve(file, options)), file};
}
