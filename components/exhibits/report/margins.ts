import {isUnavailable} from "../../errors.ts";
import {type Comparison, type Entry, valued} from "../../valuation/comparison.ts";
import {hasOneCurve} from "../../valuation/portfolio.ts";
import {additivityTables, allocationTables} from "../comparison/diversification.ts";
import {marginsChart, marginsTable} from "../comparison/margins.ts";
import {marginByOriginTables} from "../comparison/origins.ts";
import {outcomesChart} from "../comparison/outcomes.ts";
import {runOffChart} from "../comparison/run-off.ts";
import {sensitivityCharts, sensitivityTable} from "../comparison/sensitivity.ts";
import {workingsTables} from "../comparison/workings.ts";
import type {TableExhibit} from "../exhibit.ts";
import {capitalCostTable} from "./capital-cost.ts";
import {discountingTable} from "./discounting.ts";
import {rateShockTable} from "./rate-shock.ts";
import {type Findings, partFor, type Section, selectedParts} from "./section.ts";

export function selectedSection(findings: Findings): Section {
  const {method, valuation} = findings;
  const parts = selectedParts(findings, (comparison, entry) => [
    ...(hasOneCurve(comparison.portfolio, comparison.settings) ? [discountingTable(comparison.basis)] : []),
    ...workingsTables(comparison, entry),
    ...capitalCosts(comparison, [entry]),
    ...valuation.lines
      .filter(({name}) => name === comparison.portfolio.name)
      .flatMap((line) => marginByOriginTables(line, method)),
    runOffChart(comparison, method.id),
    ...(comparison.portfolio.lines.length > 1 ? allocationTables(valuation, method.id) : [])
  ]);
  const paragraphs = [`${method.title}. ${method.summary}`, `Source: ${method.source}`];
  return {id: "selected-margin", title: "The selected margin", paragraphs, formula: method.formula, parts};
}

export function comparisonSection({method, reported, valuation}: Findings): Section {
  const parts = reported.map((item) => {
    const {comparison, entry} = item;
    if (isUnavailable(comparison)) return partFor(item, [], [comparison.unavailable]);
    const shownAlready = !isUnavailable(entry) && capitalCosts(comparison, [entry]).length > 0;
    return partFor(item, [
      marginsTable(comparison, method.id),
      ...(item === reported.at(-1) && valued(comparison).length > 1
        ? [marginsChart(comparison, undefined, method.id), outcomesChart(comparison, method.id)]
        : []),
      ...(shownAlready ? [] : capitalCosts(comparison, valued(comparison))),
      ...(comparison.portfolio.lines.length > 1 ? additivityTables(valuation) : [])
    ]);
  });
  return {id: "other-methods", title: "Beside the other methods", parts};
}

export function sensitivitySection(findings: Findings): Section {
  const last = findings.reported.at(-1)?.comparison;
  const parts = selectedParts(findings, (comparison, entry) => [
    sensitivityTable(comparison, entry),
    rateShockTable(comparison, entry),
    ...(comparison === last ? sensitivityCharts(comparison, entry) : [])
  ]);
  return {id: "sensitivities", title: "Sensitivities", parts};
}

/** The sum of charges on capital for the first of these methods that is such a sum. */
function capitalCosts({basis}: Comparison, entries: readonly Entry[]): TableExhibit[] {
  return entries.flatMap(({method, result}) => capitalCostTable(method, result, basis.curve) ?? []).slice(0, 1);
}
