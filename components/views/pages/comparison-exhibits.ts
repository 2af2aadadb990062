import {available} from "../../errors.ts";
import {type CommonUnit, marginsChart, marginsTable} from "../../exhibits/comparison/margins.ts";
import type {ChartExhibit, TableExhibit} from "../../exhibits/exhibit.ts";
import {type Comparison, compare} from "../../valuation/comparison.ts";
import {liabilityWarnings} from "../../valuation/warnings.ts";
import type {Simulated} from "../workers/simulator.ts";

export interface ComparisonOptions {
  /** The line's name. The first line if absent. */
  readonly line?: string;
  /** The id of a method to mark. */
  readonly method?: string;
}

/** One line's margin by each method that was run: a row for each method's id. */
export function comparisonTable(simulated: Simulated, {line, method}: ComparisonOptions = {}): TableExhibit {
  const [comparison, warnings] = compared(simulated, line);
  return {...marginsTable(comparison, method), warnings};
}

export function comparisonChart(
  simulated: Simulated,
  {line, method, unit}: ComparisonOptions & {readonly unit?: CommonUnit} = {}
): ChartExhibit {
  const [comparison, warnings] = compared(simulated, line);
  return {...marginsChart(comparison, unit, method), warnings};
}

function compared({simulation, assumptions}: Simulated, line?: string): [Comparison, warnings: string[]] {
  const comparison = available(compare(simulation, assumptions, line));
  return [comparison, liabilityWarnings(simulation, assumptions, comparison.portfolio)];
}
