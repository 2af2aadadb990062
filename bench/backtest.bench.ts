import {existsSync, readFileSync, writeFileSync} from "node:fs";
import {availableParallelism} from "node:os";
import {sum} from "d3";
import {readBacktest} from "../components/valuation/backtest/results-file.ts";
import {toCsv} from "../components/views/files/csv.ts";
import {packagePath} from "../src/cli/package-path.ts";
import {runCommand, scratchPath} from "./command.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";

const CAS_FOLDER = process.env.RESERVE_MARGINS_CAS ?? packagePath("../shared/data/clrd");
const ONE_IN = 4;
/** Workers in each run. This order cancels a steady drift in the machine's speed. */
const ORDER = [1, 2, 2, 1];
const WORK = ["--models", "csr,mack,bootstrap", "--tests", "full,margins"];

export const benchmark: Benchmark = {
  title: "Backtest: two workers against one",
  run() {
    if (!existsSync(CAS_FOLDER)) return "Not run. Set RESERVE_MARGINS_CAS to the folder that holds the CAS files.";
    const sample = readBacktest(readFileSync(packagePath("data/backtest-results.csv"), "utf8")).filter(
      ({sample}, row) => sample === "meyers" && row % ONE_IN === 0
    );
    const selection = scratchPath("selection.csv");
    writeFileSync(selection, toCsv([["line", "group"], ...sample.map(({line, group}) => [line, group])]));
    const runs = ORDER.map((workers) => ({
      workers,
      ...runCommand(["backtest", CAS_FOLDER, "--selection", selection, ...WORK, "--workers", String(workers)])
    }));
    if (runs[0].refused) return `Not run: ${CAS_FOLDER} does not hold Meyers' triangles.`;
    const elapsedWith = (count: number): number => sum(runs, ({workers, elapsed}) => (workers === count ? elapsed : 0));
    const table = markdownTable(
      ["Workers", "Elapsed seconds", "CPU seconds", "Cores kept busy"],
      runs.map(({workers, elapsed, seconds}) => [
        workers,
        figure(elapsed),
        figure(seconds),
        figure(seconds / elapsed, 2)
      ])
    );
    const outputs = runs.every(({stdout}) => stdout === runs[0].stdout) ? "are identical" : "**differ**";
    return `${table}\n\nThe whole command on ${sample.length} of Meyers' 200 triangles, with \`${WORK.join(" ")}\` and ${availableParallelism()} cores. Two workers are ${figure(elapsedWith(1) / elapsedWith(2), 2)} times as fast as one (target: 1.7 or more). The outputs ${outputs}.`;
  }
};
