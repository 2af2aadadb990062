import {basename} from "node:path";
import {Command, Option} from "commander";
import {readBook} from "../../../components/accounting/unearned-premium/read-book.ts";
import {
  type UnearnedPremiumReserve,
  unearnedPremiumReserve
} from "../../../components/accounting/unearned-premium/rule.ts";
import {
  netYield,
  ruleParameters,
  treasuryRate
} from "../../../components/accounting/unearned-premium/rule-parameters.ts";
import {bookExhibits} from "../../../components/exhibits/lusk/book.ts";
import {formatNumber} from "../../../components/format.ts";
import type {TableOptions} from "../../../components/reading/cells/read-table.ts";
import {readSettings} from "../../../components/settings.ts";
import {exhibitCsv} from "../../../components/views/files/csv.ts";
import {textTable} from "../../../components/views/tables/text-table.ts";
import {readUserFile} from "../files.ts";
import {setOption} from "../set-option.ts";
import {printWarnings} from "../terminal.ts";

interface Flags extends TableOptions {
  readonly set?: Readonly<Record<string, string>>;
  readonly format: "table" | "json" | "csv";
  readonly only?: string;
}

const TABLES = ["reserve", "contracts", "workings", "excluded", "basis", "disclosures"];

export const command = new Command("unearned-premium")
  .summary("set the unearned premium reserve for a book of long-term contracts")
  .description("Applies the three tests of SSAP 65, as Lusk's paper prints them, to contracts of 13 months or more.")
  .argument("<file>", "the book, as CSV, TSV or xlsx: see docs/unearned-premium.md")
  .addOption(setOption(`an assumption: ${ruleParameters.map(({key}) => key).join(", ")}`))
  .addOption(
    new Option("--format <format>", "how to print the result").choices(["table", "json", "csv"]).default("table")
  )
  .addOption(
    new Option("--only <table>", "the one table to print; as CSV, the reserve unless another is named").choices(TABLES)
  )
  .addOption(new Option("--decimal-mark <mark>", "where the file leaves it in doubt").choices(["point", "comma"]))
  .option("--encoding <name>", "the code page of a text file that is not Unicode")
  .action(async (path: string, flags: Flags) => {
    const given = flags.set ?? {};
    const settings = readSettings(ruleParameters, given);
    const book = await readBook({name: basename(path), bytes: readUserFile(path)}, flags);
    const result = unearnedPremiumReserve(book.blocks, settings);
    const assumed = [netYield, treasuryRate]
      .filter(({key}) => !Object.hasOwn(given, key))
      .map(
        ({key, label, default: rate}) =>
          `${label} is not given, so the paper's ${formatNumber(rate, {unit: "rate"})} is used. Give yours with --set ${key}=RATE.`
      );
    const warnings = [...book.warnings, ...assumed, ...result.warnings];
    printWarnings(warnings);

    const tables = bookExhibits(result).filter(({id}) => !flags.only || id === `unearned-premium-${flags.only}`);
    if (flags.format === "json") console.log(JSON.stringify({format: 1, ...asJson(result), warnings}, null, 2));
    else if (flags.format === "csv") process.stdout.write(exhibitCsv(tables[0]));
    else console.log(tables.map((table) => textTable(table)).join("\n\n"));
  });

function asJson({groups, excluded, warnings, ...totals}: UnearnedPremiumReserve): object {
  return {
    ...totals,
    groups: groups.map(({blocks, reserve, ...group}) => ({
      policyYears: [...new Set(blocks.map(({block}) => block.policyYear))],
      ...group,
      gross: reserve,
      contracts: blocks.map(({block: {contract, policyYear}, contracts, ...figures}) => ({
        contract,
        policyYear,
        ...contracts,
        ...figures
      }))
    })),
    excluded: excluded.map(({contract, policyYear, exclusion}) => ({contract, policyYear, reason: exclusion}))
  };
}
