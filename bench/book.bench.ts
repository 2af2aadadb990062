import {writeFileSync} from "node:fs";
import {availableParallelism} from "node:os";
import {range, sum} from "d3";
import {seededRandom} from "../components/math/random.ts";
import {longRows} from "../components/reading/long-rows.ts";
import {toCsv} from "../components/views/files/csv.ts";
import {plausibleTruth, simulatedLine} from "../test/support/csr-triangles.ts";
import {type CommandRun, runCommand, scratchPath} from "./command.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";

/** Threads in each run of four lines. This order cancels a steady drift in the machine's speed. */
const ORDER = [1, 2, 2, 1];
const WORK = ["--model", "csr", "--set", "correlation=0.25", "--set", "allocation=euler", "--format", "json"];

interface BookRun extends CommandRun {
  readonly lines: number;
  readonly threads: number;
}

export const benchmark: Benchmark = {
  title: "A book: two threads against one, and twenty lines against two",
  run() {
    const fours = ORDER.map((threads) => valueBook(4, threads));
    const [before, twenty, after] = [2, 20, 2].map((lines) => valueBook(lines, 2));
    const table = markdownTable(
      ["Lines", "Threads", "Elapsed seconds", "CPU seconds", "Peak memory (MB)"],
      [...fours, before, twenty, after].map(({lines, threads, elapsed, seconds, megabytes}) => [
        lines,
        threads,
        figure(elapsed, 1),
        figure(seconds, 1),
        figure(megabytes)
      ])
    );
    const elapsedWith = (count: number): number =>
      sum(fours, ({threads, elapsed}) => (threads === count ? elapsed : 0));
    const outputs = fours.every(({stdout}) => stdout === fours[0].stdout) ? "are identical" : "**differ**";
    const times = (time: "elapsed" | "seconds"): string => figure((2 * twenty[time]) / (before[time] + after[time]), 1);
    return [
      table,
      `Each row is one run of \`reserve-margins value ${WORK.join(" ")}\` on simulated ten-year lines, with every method, on ${availableParallelism()} cores.`,
      `On four lines, two threads are ${figure(elapsedWith(1) / elapsedWith(2), 2)} times as fast as one (target: 1.6 or more). The outputs ${outputs}.`,
      `Twenty lines take ${times("elapsed")} times as long as two (target: 12 or less), or ${times("seconds")} times in CPU, and ${figure(twenty.megabytes)} MB (target: under 1,000).`
    ].join("\n\n");
  }
};

function valueBook(lines: number, threads: number): BookRun {
  const book = range(lines).map((k) => ({
    ...simulatedLine(plausibleTruth(10), seededRandom(k + 1)),
    name: `Line ${k + 1}`
  }));
  const file = scratchPath("book.csv");
  writeFileSync(file, toCsv(longRows(book)));
  const run = runCommand(["value", file, ...WORK, "--threads", String(threads)]);
  if (run.refused) throw new Error(`The book of ${lines} lines was refused.`);
  return {lines, threads, ...run};
}
