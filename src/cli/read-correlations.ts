import {InputError} from "../../components/errors.ts";
import {readSheets} from "../../components/reading/cells/read-sheets.ts";
import type {InputFile} from "../../components/reading/reading.ts";
import type {Assumptions} from "../../components/valuation/assumptions.ts";
import {type CorrelationReading, readCorrelationSheet} from "../../components/valuation/read-correlations.ts";
import {standardCorrelations} from "../../components/valuation/standard-correlations.ts";
import {inputFile} from "./files.ts";

export const STANDARD_FORMULA = "standard-formula";

/** What `--correlations` names: the standard formula, or a file. In a workbook of several sheets, one must say "corr". */
export async function readCorrelationsFlag(
  source: string,
  assumptions: Assumptions,
  lines: readonly string[]
): Promise<CorrelationReading & {readonly file?: InputFile}> {
  if (source === STANDARD_FORMULA) return standardCorrelations(assumptions, lines);
  const file = inputFile(source);
  const sheets = await readSheets(file);
  const likely = sheets.length === 1 ? sheets : sheets.filter(({tab = ""}) => /corr/i.test(tab));
  if (likely.length !== 1) {
    throw new InputError(`${file.name} has several sheets. Name the one that holds the matrix Correlations.`);
  }
  return {...readCorrelationSheet(likely[0], lines), file};
}
