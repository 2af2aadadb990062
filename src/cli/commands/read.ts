import {Command} from "commander";
import {InputError} from "../../../components/errors.ts";
import {ROLES} from "../../../components/reading/classifying/roles.ts";
import type {FoundTable} from "../../../components/reading/found.ts";
import {longRows} from "../../../components/reading/long-rows.ts";
import {toCsv} from "../../../components/views/files/csv.ts";
import {printable} from "../../../components/views/tables/text-table.ts";
import {deliver} from "../files.ts";
import {type InputFlags, readInput, withInputOptions} from "../read-input.ts";
import {printNotes, printWarnings} from "../terminal.ts";

export const command = withInputOptions(new Command("read"))
  .summary("print what was understood from files of triangles")
  .description("Prints what was understood, as CSV: a row for each cell, cumulative, with the age in months.")
  .option("--list", "list every table found instead: what it was taken for, and why it is used or left out")
  .option("--out <FILE>", "write the CSV to a file that Excel opens correctly")
  .action(async (paths: string[], flags: InputFlags) => {
    if (flags.list) return list(paths, flags);
    const {reading} = await readInput(paths, flags);
    printNotes(reading.notes);
    printWarnings(reading.warnings);
    deliver(toCsv(longRows(reading.lines)), flags.out, true);
  });

/** The list is most needed when the files make no lines, so then their refusal is only a warning. */
async function list(paths: readonly string[], flags: InputFlags): Promise<void> {
  let found: readonly FoundTable[] = [];
  try {
    await readInput(paths, flags, ({tables}) => (found = tables));
  } catch (error) {
    if (!(error instanceof InputError) || found.length === 0) throw error;
    printWarnings([error.message]);
  }
  deliver(flags.out === undefined ? listText(found) : listCsv(found), flags.out, true);
}

function listText(tables: readonly FoundTable[]): string {
  const entries = tables.flatMap(({file, sheet, range, title, role, evidence, used, outcome}, i) => [
    ...(file === tables[i - 1]?.file ? [] : [file]),
    `  ${sheet === undefined ? "" : `${sheet}!`}${range}  ${used ? "used" : "left out"}  ${ROLES[role]}${title && `  "${title}"`}`,
    `      ${[evidence, ...(outcome.startsWith("it is taken for") ? [] : [outcome])].join("; ")}`
  ]);
  return `${entries.map(printable).join("\n")}\n`;
}

function listCsv(tables: readonly FoundTable[]): string {
  return toCsv([
    ["file", "sheet", "range", "title", "taken for", "evidence", "used", "outcome"],
    ...tables.map((t) => [
      t.file,
      t.sheet,
      t.range,
      t.title,
      ROLES[t.role],
      t.evidence,
      t.used ? "yes" : "no",
      t.outcome
    ])
  ]);
}
