import {writeFileSync} from "node:fs";
import {range} from "d3";
import {runCommand, scratchPath} from "./command.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";

const DAYS = range(3652).map((day) => new Date(Date.UTC(2015, 0, 1 + day)).toISOString().slice(0, 10));

/** Five rows a claim, with the claims interleaved as in a ledger. The reserve is a balance, so they must be sorted. */
function listing(rows: number): string {
  const claims = rows / 5;
  const lines = range(rows).map((row) => {
    const [claim, step] = [(row * 7919) % claims, Math.floor(row / claims)];
    const accident = (claim * 31) % DAYS.length;
    const date = DAYS[Math.min(DAYS.length - 1, accident + step * (20 + (claim % 300)))];
    return `CLM-${1e8 + claim},Line ${claim % 6},${DAYS[accident]},${date},${(row % 9973) + 0.25},${(4 - step) * 1500}`;
  });
  return `Claim number,Line,Accident date,Transaction date,Paid,Outstanding\n${lines.join("\n")}\n`;
}

export const benchmark: Benchmark = {
  title: "Reading claim listings",
  run(): string {
    const input = scratchPath("listing.csv");
    const runs = [1000, 100_000, 1_000_000, 2_000_000].map((rows) => {
      const text = listing(rows);
      writeFileSync(input, text);
      return {rows, size: text.length / 2 ** 20, ...runCommand(["read", input], ["--max-old-space-size=1024"])};
    });
    const [start, small, large] = runs.map(({seconds}) => seconds);
    return [
      "The `read` command under a 1 GB heap, on transactions of six lines with five rows a claim.",
      markdownTable(
        ["Rows", "File, MB", "Outcome", "CPU seconds", "Peak memory, MB"],
        runs.map(({rows, size, refused, seconds, megabytes}) => [
          figure(rows),
          figure(size, 1),
          refused ? "refused" : "read",
          figure(seconds, 2),
          figure(megabytes)
        ])
      ),
      `A million rows took ${figure(large / small, 1)} times as long as 100,000, or ${figure((large - start) / (small - start), 1)} times net of the 1,000-row run.`
    ].join("\n\n");
  }
};
