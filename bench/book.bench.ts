import {spawnSync} from "node:child_process";
import {writeFileSync} from "node:fs";
import {availableParallelism} from "node:os";
import {mean, range} from "d3";
import {seededRandom} from "../components/math/random.ts";
import {longRows} from "../components/reading/long-rows.ts";
import {toCsv} from "../components/views/files/csv.ts";
import {plausibleTruth, simulatedLine} from "../test/support/csr-triangles.ts";
import {type CommandRun, type Launch, runCommand, scratchPath} from "./command.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";
import {compileRelease, NO_RELEASE} from "./released.ts";

const WORK = ["--set", "correlation=0.25", "--format", "json"];

interface Setup extends Launch {
  readonly label: string;
  /** None for the release, which had no threads. */
  readonly threads?: number;
}

const ONE_THREAD: Setup = {label: "one thread", threads: 1};
const TWO_THREADS: Setup = {label: "two threads", threads: 2};
/** One thread is not one core's work: Node compiles and collects garbage on another. */
const ONE_CORE: Setup = {label: "one thread held to one core", threads: 1, launcher: ["taskset", "--cpu-list", "0"]};

interface BookRun extends CommandRun {
  readonly lines: number;
  readonly setup: Setup;
}

export const benchmark: Benchmark = {
  title: "A book: two threads against one, and twenty lines against two",
  run() {
    const root = compileRelease();
    const canPin = spawnSync("taskset", ["--version"]).status === 0;
    const baselines = [...(root ? [{label: "release 0.1.0", root}] : []), ...(canPin ? [ONE_CORE] : []), ONE_THREAD];
    const setups = [...baselines, TWO_THREADS];
    const [two, four, many] = [2, 4, 20].map(bookFile);
    // There and back, which cancels a steady drift in the machine's speed.
    const fours = range(4).flatMap((round) => (round % 2 ? setups.toReversed() : setups).map((setup) => four(setup)));
    const [before, twenty, after] = [two, many, two].map((value) => value(TWO_THREADS));
    const runsOf = (chosen: Setup): BookRun[] => fours.filter(({setup}) => setup === chosen);
    const meanOf = (runs: BookRun[], key: "elapsed" | "seconds" | "megabytes"): number =>
      mean(runs, (run) => run[key]) ?? 0;
    const table = markdownTable(
      ["Lines", "Run on", "Elapsed seconds", "CPU seconds", "Peak memory (MB)"],
      [...setups.map(runsOf), [before, after], [twenty]].map((runs) => [
        runs[0].lines,
        runs[0].setup.label,
        figure(meanOf(runs, "elapsed"), 1),
        figure(meanOf(runs, "seconds"), 1),
        figure(meanOf(runs, "megabytes"))
      ])
    );
    const gains = baselines.map(
      (setup) =>
        `${figure(meanOf(runsOf(setup), "elapsed") / meanOf(runsOf(TWO_THREADS), "elapsed"), 2)} times as fast as ${setup.label}`
    );
    const isSame = fours.every(({setup, stdout}) => setup.root || stdout === runsOf(ONE_THREAD)[0].stdout);
    const times = (time: "elapsed" | "seconds"): string => figure(twenty[time] / meanOf([before, after], time), 1);
    return [
      table,
      `Each row is the mean run of \`reserve-margins value ${WORK.join(" ")}\` on simulated ten-year lines, with CSR and every method, on ${availableParallelism()} cores.`,
      `On four lines, two threads are ${gains.join("; ")} (target: 1.6 or more). The outputs on one thread and two ${isSame ? "are identical" : "**differ**"}.`,
      `Twenty lines take ${times("elapsed")} times as long as two (target: 12 or less), or ${times("seconds")} times in CPU, and ${figure(twenty.megabytes)} MB (target: under 1,000).`,
      ...(root ? [] : [NO_RELEASE])
    ].join("\n\n");
  }
};

/** Writes a book, and gives the function that values it. */
function bookFile(lines: number): (setup: Setup) => BookRun {
  const book = range(lines).map((k) => ({
    ...simulatedLine(plausibleTruth(10), seededRandom(k + 1)),
    name: `Line ${k + 1}`
  }));
  const file = scratchPath("book.csv");
  writeFileSync(file, toCsv(longRows(book)));
  return (setup) => {
    const run = runCommand(
      ["value", file, ...WORK, ...(setup.threads ? ["--threads", `${setup.threads}`] : [])],
      [],
      setup
    );
    if (run.refused) throw new Error(`The book of ${lines} lines was refused.`);
    return {lines, setup, ...run};
  };
}
