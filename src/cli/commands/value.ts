import {Command, Option} from "commander";
import {isUnavailable} from "../../../components/errors.ts";
import {
  additivityTables,
  allocationTables,
  correlationTables
} from "../../../components/exhibits/comparison/diversification.ts";
import {marginsTable} from "../../../components/exhibits/comparison/margins.ts";
import {marginByOriginTables} from "../../../components/exhibits/comparison/origins.ts";
import {reinsuranceTables} from "../../../components/exhibits/comparison/reinsurance.ts";
import type {TableExhibit} from "../../../components/exhibits/exhibit.ts";
import {modelsTable} from "../../../components/exhibits/reserving/estimates.ts";
import {methods} from "../../../components/margins/registry.ts";
import {models} from "../../../components/reserving/registry.ts";
import {byId} from "../../../components/settings.ts";
import type {Assumptions} from "../../../components/valuation/assumptions.ts";
import {compare, comparedNames} from "../../../components/valuation/comparison.ts";
import type {Simulation} from "../../../components/valuation/simulation.ts";
import type {LineValuation, Valuation} from "../../../components/valuation/valuation.ts";
import {valueSimulation} from "../../../components/valuation/value.ts";
import {valuationCsv} from "../../../components/views/files/valuation-csv.ts";
import {printable, textTable} from "../../../components/views/tables/text-table.ts";
import {deliver} from "../files.ts";
import {printNotes, printWarnings, withProgressBar} from "../terminal.ts";
import {simulateOnThreads} from "../threads/simulate-on-threads.ts";
import {type ValuationFlags, valuationRequest, withValuationOptions} from "../valuation-options.ts";

interface Flags extends ValuationFlags {
  readonly format: "table" | "json" | "csv";
}

export const command = withValuationOptions(new Command("value"))
  .description("value each line by every model and method")
  .addOption(new Option("--format <format>", "how to print it").choices(["table", "json", "csv"]).default("table"))
  .option("--out <FILE>", "write it to a file; a name that ends in .csv or .json sets the format")
  .addHelpText("after", ({command: self}) => idsHelp(self))
  .action(async (paths: string[], flags: Flags, self: Command) => {
    const {lines, assumptions, options, reading, advice} = await valuationRequest(paths, flags);
    printNotes([...reading.notes, ...advice]);
    const simulation = await withProgressBar((progress) =>
      simulateOnThreads(lines, assumptions, {...options, progress}, flags.threads)
    );
    const valued = valueSimulation(simulation, assumptions);
    const valuation = {...valued, warnings: [...reading.warnings, ...valued.warnings]};
    const named = self.getOptionValueSource("format") === "default" ? /\.(csv|json)$/i.exec(flags.out ?? "") : null;
    const format = named?.[1].toLowerCase() ?? flags.format;
    const text =
      format === "csv"
        ? valuationCsv(valuation)
        : `${format === "json" ? JSON.stringify(valuation, null, 2) : valuationText(simulation, valuation, assumptions)}\n`;
    deliver(text, flags.out, format === "csv");
    printWarnings(valuation.warnings);
  });

function valuationText(simulation: Simulation, valuation: Valuation, assumptions: Assumptions): string {
  // One method is set out by origin and by line: the first that values every line.
  const shown = simulation.methods.find((id) => valuation.lines.every((line) => !isUnavailable(line.methods[id])));
  const sections = comparedNames(simulation).map((name) => {
    const comparison = compare(simulation, assumptions, name);
    const line = valuation.lines.find((each) => each.name === name);
    const tables: TableExhibit[] = [
      ...(line ? [withModelNotes(modelsTable(line), line.models[line.model])] : correlationTables(valuation)),
      ...(isUnavailable(comparison) || simulation.methods.length === 0 ? [] : [marginsTable(comparison)]),
      ...(line ? [] : additivityTables(valuation)),
      ...(shown === undefined
        ? []
        : line
          ? marginByOriginTables(line, byId(methods, "method", shown))
          : allocationTables(valuation, shown))
    ];
    const heading = printable(line?.valuationDate ? `${name} at ${line.valuationDate}` : name);
    return tables.length === 0
      ? []
      : [`${heading}\n${"=".repeat(heading.length)}`, ...tables.map((table) => textTable(table))];
  });
  const reinsured = reinsuranceTables(valuation, simulation.methods).map((table) => textTable(table));
  return [...sections.flat(), ...reinsured].join("\n\n");
}

/** The conventions and judgments behind the liability that the methods value. */
function withModelNotes(table: TableExhibit, chosen: LineValuation["models"][string]): TableExhibit {
  return isUnavailable(chosen) ? table : {...table, notes: [...(table.notes ?? []), ...chosen.notes]};
}

function idsHelp(self: Command): string {
  const list = (entries: readonly {id: string}[]): string =>
    self
      .createHelp()
      .boxWrap(entries.map(({id}) => id).join(", "), 76)
      .replace(/^/gm, "  ");
  return `
Models:
${list(models)}

Methods:
${list(methods)}

Every key for --set is listed in docs/methods.md. Rates are decimals, and 4% is read too.

Examples:
  reserve-margins value --example
  reserve-margins value paid.xlsx --model mack --only solvency-ii,ifrs-17`;
}
