import {spawnSync} from "node:child_process";
import {writeFileSync} from "node:fs";
import {availableParallelism} from "node:os";
import {range, sum} from "d3";
import {seededRandom} from "../components/math/random.ts";
import {longRows} from "../components/reading/long-rows.ts";
import {toCsv} from "../components/views/files/csv.ts";
import {plausibleTruth, simulatedLine} from "../test/support/csr-triangles.ts";
import {type CommandRun, runCommand, scratchPath} from "./command.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";

/** One thread on two cores is not one core's work: Node compiles and collects garbage on the other. */
const SETUPS = {
  oneCore: {label: "1, on one core", threads: 1, launcher: ["taskset", "--cpu-list", "0"]},
  oneThread: {label: "1", threads: 1, launcher: []},
  twoThreads: {label: "2", threads: 2, launcher: []}
};
type Setup = (typeof SETUPS)[keyof typeof SETUPS];
const WORK = ["--model", "csr", "--set", "correlation=0.25", "--set", "allocation=euler", "--format", "json"];

interface BookRun extends CommandRun {
  readonly lines: number;
  readonly setup: Setup;
}

export const benchmark: Benchmark = {
  title: "A book: two threads against one, and twenty lines against two",
  run() {
    const {oneCore, oneThread, twoThreads} = SETUPS;
    const canPin = spawnSync("taskset", ["--version"]).status === 0;
    const setups = [...(canPin ? [oneCore] : []), oneThread, twoThreads];
    // There and back, which cancels a steady drift in the machine's speed.
    const fours = [...setups, ...setups.toReversed(), ...setups, ...setups.toReversed()].map((setup) =>
      valueBook(4, setup)
    );
    const [before, twenty, after] = [2, 20, 2].map((lines) => valueBook(lines, twoThreads));
    const table = markdownTable(
      ["Lines", "Threads", "Elapsed seconds", "CPU seconds", "Peak memory (MB)"],
      [...fours, before, twenty, after].map(({lines, setup, elapsed, seconds, megabytes}) => [
        lines,
        setup.label,
        figure(elapsed, 1),
        figure(seconds, 1),
        figure(megabytes)
      ])
    );
    const elapsedWith = (chosen: Setup): number => sum(fours, ({setup, elapsed}) => (setup === chosen ? elapsed : 0));
    const gainOver = (setup: Setup): string => figure(elapsedWith(setup) / elapsedWith(twoThreads), 2);
    const outputs = fours.every(({stdout}) => stdout === fours[0].stdout) ? "are identical" : "**differ**";
    const times = (time: "elapsed" | "seconds"): string => figure((2 * twenty[time]) / (before[time] + after[time]), 1);
    return [
      table,
      `Each row is one run of \`reserve-margins value ${WORK.join(" ")}\` on simulated ten-year lines, with every method, on ${availableParallelism()} cores.`,
      ...(canPin
        ? [`On four lines, two cores are ${gainOver(oneCore)} times as fast as one (target: 1.6 or more).`]
        : []),
      `With both cores free, two threads are ${gainOver(oneThread)} times as fast as one. The outputs ${outputs}.`,
      `Twenty lines take ${times("elapsed")} times as long as two (target: 12 or less), or ${times("seconds")} times in CPU, and ${figure(twenty.megabytes)} MB (target: under 1,000).`
    ].join("\n\n");
  }
};

function valueBook(lines: number, setup: Setup): BookRun {
  const book = range(lines).map((k) => ({
    ...simulatedLine(plausibleTruth(10), seededRandom(k + 1)),
    name: `Line ${k + 1}`
  }));
  const file = scratchPath("book.csv");
  writeFileSync(file, toCsv(longRows(book)));
  const run = runCommand(["value", file, ...WORK, "--threads", String(setup.threads)], [], setup.launcher);
  if (run.refused) throw new Error(`The book of ${lines} lines was refused.`);
  return {lines, setup, ...run};
}
