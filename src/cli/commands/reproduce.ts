import {Command, Option} from "commander";
import {
  comparisonsOf,
  differenceTables,
  papersTable,
  type Reproduction,
  tally
} from "../../../components/exhibits/reproduction.ts";
import {unknownName} from "../../../components/settings.ts";
import {textTable} from "../../../components/views/tables/text-table.ts";
import {type Paper, papers} from "../../../data/papers.ts";
import {withProgressBar} from "../terminal.ts";

interface Flags {
  readonly only?: string;
  readonly format: "table" | "json";
  readonly errata?: boolean;
}

const ids = papers.map(({printed}) => printed.id);

export const command = new Command("reproduce")
  .summary("recompute the papers and compare with their printed figures")
  .description(
    "Recomputes the papers and compares every printed figure with ours. Exits 1 on an unexplained difference."
  )
  .option("--only <ids>", `the papers to recompute, separated by commas: ${ids.join(", ")}`)
  .option("--errata", "list each erratum under the table, with its explanation")
  .addOption(new Option("--format <format>", "how to print the result").choices(["table", "json"]).default("table"))
  .action(async (flags: Flags) => {
    const chosen = flags.only === undefined ? papers : [...new Set(flags.only.split(",").map(paperNamed))];
    const reproductions = await withProgressBar((progress) =>
      chosen.map(({printed, recompute}) => ({paper: printed, exhibits: recompute(progress)}))
    );
    console.log(flags.format === "json" ? asJson(reproductions) : asText(reproductions, flags));
    const {unexplained} = tally(reproductions.flatMap(comparisonsOf));
    if (unexplained === 0) return;
    console.error(`error: ${unexplained} of the printed figures cannot be matched or explained.`);
    process.exitCode = 1;
  });

function paperNamed(id: string): Paper {
  const paper = papers[ids.indexOf(id.trim())];
  if (!paper) throw unknownName("paper", id, ids);
  return paper;
}

function asJson(reproductions: readonly Reproduction[]): string {
  const results = reproductions.map((reproduction) => {
    const cells = comparisonsOf(reproduction);
    const differences = cells
      .filter(({status}) => status !== "matched")
      .map(({value: printed, ...cell}) => ({...cell, printed}));
    return {id: reproduction.paper.id, ...tally(cells), differences};
  });
  return JSON.stringify({format: 1, papers: results}, null, 2);
}

function asText(reproductions: readonly Reproduction[], {errata}: Flags): string {
  const statuses = errata ? (["erratum", "unexplained"] as const) : (["unexplained"] as const);
  const differences = statuses.flatMap((status) => differenceTables(reproductions, status));
  return [papersTable(reproductions), ...differences].map((table) => textTable(table)).join("\n\n");
}
