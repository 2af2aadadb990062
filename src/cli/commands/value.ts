import {Command, Option} from "commander";
import {isUnavailable} from "../../../components/errors.ts";
import {additivityTables, allocationTables} from "../../../components/exhibits/comparison/diversification.ts";
import {marginsTable} from "../../../components/exhibits/comparison/margins.ts";
import type {TableExhibit} from "../../../components/exhibits/exhibit.ts";
import {modelsTable} from "../../../components/exhibits/reserving/estimates.ts";
import {methods} from "../../../components/margins/registry.ts";
import {models} from "../../../components/reserving/registry.ts";
import type {ValuationSettings} from "../../../components/valuation/assumptions.ts";
import {compare, comparedNames} from "../../../components/valuation/comparison.ts";
import {type Simulation, simulate} from "../../../components/valuation/simulate.ts";
import type {LineValuation, Valuation} from "../../../components/valuation/valuation.ts";
import {valueSimulation} from "../../../components/valuation/value.ts";
import {valuationCsv} from "../../../components/views/files/valuation-csv.ts";
import {printable, textTable} from "../../../components/views/tables/text-table.ts";
import {printNotes, printWarnings, withProgressBar} from "../terminal.ts";
import {type ValuationFlags, valuationRequest, withValuationOptions} from "../valuation-options.ts";

interface Flags extends ValuationFlags {
  readonly format: "table" | "json" | "csv";
}

export const command = withValuationOptions(new Command("value"))
  .description("value each line by every model and method")
  .addOption(new Option("--format <format>", "how to print it").choices(["table", "json", "csv"]).default("table"))
  .addHelpText("after", ({command: self}) => idsHelp(self))
  .action(async (paths: string[], flags: Flags) => {
    const {lines, assumptions, options, reading} = await valuationRequest(paths, flags);
    printNotes(reading.notes);
    const simulation = await withProgressBar((progress) => simulate(lines, assumptions, {...options, progress}));
    const valued = valueSimulation(simulation, assumptions);
    const valuation = {...valued, warnings: [...reading.warnings, ...valued.warnings]};
    if (flags.format === "json") console.log(JSON.stringify(valuation, null, 2));
    else if (flags.format === "csv") process.stdout.write(valuationCsv(valuation));
    else console.log(valuationText(simulation, valuation, assumptions.settings));
    printWarnings(valuation.warnings);
  });

function valuationText(simulation: Simulation, valuation: Valuation, settings: ValuationSettings): string {
  const sections = comparedNames(simulation, settings).map((name, index) => {
    const comparison = compare(simulation, settings, index);
    const line = valuation.lines.at(index);
    const tables: TableExhibit[] = [
      ...(line ? [withModelNotes(modelsTable(line), line.models[simulation.model])] : []),
      ...(isUnavailable(comparison) || simulation.methods.length === 0 ? [] : [marginsTable(comparison)]),
      ...(line ? [] : [...additivityTables(valuation), ...allocationTables(valuation, simulation.methods[0])])
    ];
    const heading = printable(line?.valuationDate ? `${name} at ${line.valuationDate}` : name);
    return tables.length === 0
      ? []
      : [`${heading}\n${"=".repeat(heading.length)}`, ...tables.map((table) => textTable(table))];
  });
  return sections.flat().join("\n\n");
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
  reserve-margins value paid.xlsx --set model=mack --only solvency-ii,ifrs-17`;
}
