import {availableParallelism} from "node:os";
import {Command, Option} from "commander";
import {InputError} from "../../../components/errors.ts";
import type {Progress} from "../../../components/progress.ts";
import {decodeText} from "../../../components/reading/cells/decode.ts";
import {type BacktestPlan, backtestPlan, MAIN_METHODS} from "../../../components/valuation/backtest/plan.ts";
import {backtestCells, backtestSettings, readBacktest} from "../../../components/valuation/backtest/results-file.ts";
import {type BacktestRow, FAULT, reasonsOf, TESTS} from "../../../components/valuation/backtest/row.ts";
import type {BacktestCase} from "../../../components/valuation/backtest/score.ts";
import {isInPanel, outcomeOf} from "../../../components/valuation/backtest/squares.ts";
import {updatedRow} from "../../../components/valuation/backtest/update.ts";
import {BLAME} from "../../../components/valuation/plugins/in-use.ts";
import {toCsv} from "../../../components/views/files/csv.ts";
import {casTriangles, nearbyFolder} from "../backtest/find-triangles.ts";
import {runBacktest} from "../backtest/run.ts";
import {select} from "../backtest/selection.ts";
import {summaryOf} from "../backtest/summary.ts";
import {readUserFile, writeUserFile} from "../files.ts";
import {setOption} from "../set-option.ts";
import {printNotes, printWarnings, withProgressBar} from "../terminal.ts";

const MOST_WORKERS = 64;
/** Each worker holds its own simulations, so a large machine's every core would ask too much of its memory. */
const MOST_BY_DEFAULT = 8;

interface Flags {
  readonly selection?: string;
  readonly panel?: boolean;
  readonly models?: readonly string[];
  readonly tests?: readonly string[];
  readonly methods?: readonly string[];
  readonly rows?: string;
  readonly update?: string;
  readonly workers?: number;
  readonly out?: string;
  readonly set?: Readonly<Record<string, string>>;
}

interface Run {
  readonly rows: readonly BacktestRow[];
  /** What differs from the defaults, as `KEY=VALUE` texts. */
  readonly settings: readonly string[];
}

export const command = new Command("backtest")
  .description("score the models and margins against the outcomes in the CAS database's files")
  .argument("[DIR]", "the folder that holds the CAS files, or one such file (default: a folder clrd nearby)")
  .option("--selection <FILE>", "only the triangles listed in this file, by the columns line and group")
  .option("--panel", "only complete triangles with positive amounts and a mean premium of 500 or more")
  .option("--models <IDS>", "the models, with commas; ID:TEST enters one in that test alone (default: all)", readList)
  .option("--tests <NAMES>", `the tests, with commas (default: ${TESTS.join(",")})`, readList)
  .option(
    "--methods <IDS>",
    `the margins whose cover is tested (default: ${MAIN_METHODS.join(",")}, and any plug-in's)`,
    readList
  )
  .option("--workers <N>", `worker threads (default: one a core, up to ${MOST_BY_DEFAULT})`, readWorkers)
  .option(
    "--out <FILE>",
    "write the rows here as CSV; without it they are printed, and the summary goes to standard error"
  )
  .addOption(setOption("set a parameter, such as simulations=2000; may be repeated"))
  .addOption(
    new Option(
      "--update <FILE>",
      "run again on an earlier run's triangles and settings, and replace only what was run; saved there, or to --out"
    ).conflicts(["selection", "panel", "set", "rows"])
  )
  .addOption(
    new Option("--rows <FILE>", "fit nothing, and print the summary of an earlier run's rows").conflicts([
      "models",
      "tests",
      "methods",
      "out",
      "set"
    ])
  )
  .action(async (folder: string | undefined, flags: Flags) => {
    if (flags.rows !== undefined) return console.log(summaryOf(await earlierRows(flags.rows, flags)));
    const {update, out = update} = flags;
    const {triangles, warnings} = casTriangles(folder ?? nearbyFolder(flags.selection ?? update));
    printWarnings(warnings);
    const {rows, settings} = await (update === undefined
      ? newRun(triangles, flags)
      : updatedRun(triangles, update, flags));
    const csv = toCsv(backtestCells(rows, settings.join(" ")));
    printWarnings(rows.flatMap(faultsOf));
    if (out === undefined) {
      process.stdout.write(csv);
      console.error(summaryOf(rows));
    } else {
      keep(out, csv);
      console.log(summaryOf(rows));
    }
  });

async function newRun(triangles: readonly BacktestCase[], flags: Flags): Promise<Run> {
  const {selection, panel, set = {}} = flags;
  const plan = backtestPlan({...flags, settings: set});
  const listed = selection === undefined ? triangles : await select(triangles, groupOf, selection);
  const chosen = panel ? someLeft(listed.filter(({insurer}) => isInPanel(insurer))) : listed;
  const settings = Object.entries(set).map(([key, value]) => `${key}=${value}`);
  return {rows: await scoredRows(chosen, plan, flags), settings};
}

async function updatedRun(triangles: readonly BacktestCase[], path: string, flags: Flags): Promise<Run> {
  const text = textOf(path);
  const [earlier, settings] = [readBacktest(text, path), backtestSettings(text)];
  const plan = backtestPlan(
    {...flags, settings: Object.fromEntries(settings.map((pair) => pair.split(/=(.*)/s)))},
    earlier
  );
  const listed = await select(triangles, groupOf, path);
  // Two releases of the database name their lines and insurers alike, so only the amounts tell them apart.
  const other = earlier.find(({outcome}, k) => outcome !== outcomeOf(listed[k].insurer));
  if (other)
    throw new InputError(`${path} was made from other data: the outcome of ${other.line} ${other.group} differs.`);
  const fresh = await scoredRows(listed, plan, flags);
  return {rows: earlier.map((row, k) => updatedRow(row, fresh[k])), settings};
}

function scoredRows(triangles: readonly BacktestCase[], plan: BacktestPlan, {workers}: Flags): Promise<BacktestRow[]> {
  const threads = workers ?? Math.min(MOST_BY_DEFAULT, availableParallelism());
  return withProgressBar((bar) => runBacktest(triangles, plan, threads, process.stderr.isTTY ? bar : loggedProgress()));
}

function groupOf({insurer}: BacktestCase): string {
  return insurer.group;
}

function textOf(path: string): string {
  return decodeText({name: path, bytes: readUserFile(path)}).text;
}

async function earlierRows(path: string, {selection, panel}: Flags): Promise<BacktestRow[]> {
  const rows = readBacktest(textOf(path), path);
  const listed = selection === undefined ? rows : await select(rows, ({group}) => group, selection);
  return panel ? someLeft(listed.filter((row) => row.panel)) : listed;
}

function someLeft<Triangle>(inPanel: Triangle[]): Triangle[] {
  if (inPanel.length > 0) return inPanel;
  throw new InputError("No triangle here is known to meet the panel's rule. Leave out --panel.");
}

function readList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())];
}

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

function faultsOf(row: BacktestRow): string[] {
  return [...new Set(reasonsOf(row).map(({reason}) => reason))]
    .filter((reason) => reason.startsWith(FAULT) || reason.startsWith(BLAME))
    .map((reason) => `${row.line} ${row.group}: ${reason}`);
}
