import {availableParallelism} from "node:os";
import {Command} from "commander";
import {InputError, isUnavailable} from "../../../components/errors.ts";
import {distanceTable, exceedanceTable} from "../../../components/exhibits/backtest/percentiles.ts";
import type {Progress} from "../../../components/progress.ts";
import {assumptionsOf} from "../../../components/valuation/assumptions.ts";
import {backtestCells} from "../../../components/valuation/backtest/results-file.ts";
import {type BacktestRow, FAULT} from "../../../components/valuation/backtest/score.ts";
import {toCsv} from "../../../components/views/files/csv.ts";
import {textTable} from "../../../components/views/tables/text-table.ts";
import {casTriangles, selectTriangles} from "../backtest/find-triangles.ts";
import {runBacktest} from "../backtest/run.ts";
import {writeUserFile} from "../files.ts";
import {setOption} from "../set-option.ts";
import {printNotes, printWarnings, withProgressBar} from "../terminal.ts";

const MOST_WORKERS = 64;
/** Each worker holds its own simulations, so a large machine's every core would ask too much of its memory. */
const MOST_BY_DEFAULT = 8;

interface Flags {
  readonly selection?: string;
  readonly workers?: number;
  readonly out?: string;
  readonly set?: Readonly<Record<string, string>>;
}

export const command = new Command("backtest")
  .description("score the models against the outcomes in the CAS database's files")
  .argument("<DIR>", "the folder that holds the CAS files, such as comauto_pos.csv")
  .option("--selection <FILE>", "only the triangles listed in this file, by the columns line and group")
  .option("--workers <N>", `worker threads (default: one a core, up to ${MOST_BY_DEFAULT})`, readWorkers)
  .option("--out <FILE>", "write the rows here as CSV, and print a summary; without it, the rows are printed")
  .addOption(setOption("set a parameter, such as simulations=2000; may be repeated"))
  .action(async (folder: string, {selection, workers, out, set = {}}: Flags) => {
    const assumptions = assumptionsOf(set);
    const found = casTriangles(folder);
    const triangles = selection === undefined ? found.triangles : await selectTriangles(found.triangles, selection);
    printWarnings(found.warnings);

    const threads = workers ?? Math.min(MOST_BY_DEFAULT, availableParallelism());
    const rows = await withProgressBar((bar) =>
      runBacktest(triangles, assumptions, threads, process.stderr.isTTY ? bar : loggedProgress())
    );
    const settings = Object.entries(set).map(([key, value]) => `${key}=${value}`);
    const csv = toCsv(backtestCells(rows, settings.join(" ")));
    printWarnings(rows.flatMap(faultsOf));
    if (out === undefined) process.stdout.write(csv);
    else {
      keep(out, csv);
      console.log([distanceTable(rows), exceedanceTable(rows)].map((table) => textTable(table)).join("\n\n"));
    }
  });

function readWorkers(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_WORKERS) return Number(text);
  throw new InputError(`--workers takes a whole number from 1 to ${MOST_WORKERS}, but was given "${text}".`);
}

/** A log has no bar, so it gets a line at each tenth. */
function loggedProgress(): Progress {
  let tenths = 0;
  return (done, stage) => {
    if (Math.floor(10 * done) > tenths) printNotes([`Scored ${stage}.`]);
    tenths = Math.floor(10 * done);
  };
}

/** The run takes minutes, so rows that cannot be saved are printed before the refusal. */
function keep(path: string, csv: string): void {
  try {
    writeUserFile(path, csv);
  } catch (error) {
    process.stdout.write(csv);
    throw error;
  }
}

function faultsOf({line, group, models, methods}: BacktestRow): string[] {
  const reasons = [...Object.values(models), ...Object.values(methods)]
    .filter(isUnavailable)
    .map(({unavailable}) => unavailable);
  return [...new Set(reasons)]
    .filter((reason) => reason.startsWith(FAULT))
    .map((reason) => `${line} ${group}: ${reason}`);
}
