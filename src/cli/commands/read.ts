import {Command} from "commander";
import {longRows} from "../../../components/reading/long-rows.ts";
import {toCsv} from "../../../components/views/files/csv.ts";
import {type InputFlags, readInput, withInputOptions} from "../read-input.ts";
import {printNotes, printWarnings} from "../terminal.ts";

export const command = withInputOptions(new Command("read"))
  .summary("print what was understood from files of triangles")
  .description("Prints what was understood, as CSV: a row for each cell, cumulative, with the age in months.")
  .action(async (paths: string[], flags: InputFlags) => {
    const {reading} = await readInput(paths, flags);
    printNotes(reading.notes);
    printWarnings(reading.warnings);
    process.stdout.write(toCsv(longRows(reading.lines)));
  });
