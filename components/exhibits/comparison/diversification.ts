import {sum} from "d3";
import {isUnavailable} from "../../errors.ts";
import {amountFormat} from "../../format.ts";
import {methods} from "../../margins/registry.ts";
import {listOf} from "../../reserving/describe.ts";
import {amountsIn} from "../../triangles/money.ts";
import {statedCorrelation} from "../../valuation/correlations.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {AT_FULL_CORRELATION} from "./margins.ts";

const ALLOCATIONS = {
  euler: "The combined margin is allocated by Euler's rule: to each line, the rate at which the margin grows with it.",
  proportional: "The combined margin is allocated in proportion to the margins standing alone.",
  marginal: "The combined margin is allocated in proportion to it."
} as const;

/** Whether each method's margins add up across lines. None for a single line. `only` narrows it to some methods. */
export function additivityTables(valuation: Valuation, only?: readonly string[]): TableExhibit[] {
  const rows = methods.flatMap(({id, title}): Row[] => {
    const result = only?.includes(id) === false ? undefined : valuation.combined?.methods[id];
    if (!result || isUnavailable(result) || !result.diversification) return [];
    const {standaloneTotal, credit} = result.diversification;
    const share = standaloneTotal > 0 ? credit / standaloneTotal : null;
    return [
      {
        key: id,
        label: title,
        cells: {standaloneTotal, combined: result.margin, credit, share, atFullCorrelation: result.atFullCorrelation}
      }
    ];
  });
  if (rows.length === 0) return [];
  return [
    {
      kind: "table",
      id: "additivity",
      title: "Margins of the lines apart and together",
      caption: describeLines(valuation),
      rowHeading: "Method",
      format: combinedFormat(valuation),
      columns: [
        {key: "standaloneTotal", label: "Sum of the lines"},
        {key: "combined", label: "Lines together"},
        {key: "credit", label: "Diversification credit"},
        {key: "share", label: "Share of the sum", format: {unit: "rate"}},
        AT_FULL_CORRELATION
      ],
      rows,
      notes: [
        "A method is value additive when its credit is zero: the whole is then worth the sum of its parts.",
        "A method whose risk aversion is set against the best estimate is less averse on the larger whole, and its credit includes that effect. Give the reference amount or the risk capacity as a fixed sum to remove it."
      ]
    }
  ];
}

/** One method's combined margin, shared among the lines. None for a single line, or where the method has none. */
export function allocationTables(valuation: Valuation, methodId: string): TableExhibit[] {
  const result = valuation.combined?.methods[methodId];
  const method = methods.find(({id}) => id === methodId);
  if (!method || !result || isUnavailable(result) || !result.diversification) return [];
  const {lines, standaloneTotal, warnings} = result.diversification;
  const total = {standalone: standaloneTotal, marginal: sum(lines, ({marginal}) => marginal), allocated: result.margin};
  return [
    {
      kind: "table",
      id: "allocation",
      title: `The combined margin by line: ${method.title}`,
      caption: describeLines(valuation),
      rowHeading: "Line",
      format: combinedFormat(valuation),
      columns: [
        {key: "standalone", label: "Standing alone"},
        {key: "marginal", label: "Marginal contribution"},
        {key: "allocated", label: "Allocated"}
      ],
      rows: [
        ...lines.map(({name, ...cells}, k) => ({key: `line-${k}`, label: name, cells})),
        {key: "total", label: "Total", style: "total", cells: total}
      ],
      notes: [
        `A line's marginal contribution is the combined margin less the margin of the other lines. ${ALLOCATIONS[valuation.assumptions.settings.allocation]}`
      ],
      warnings
    }
  ];
}

/** The correlation of each pair of lines, where they are not all the same. */
export function correlationTables({combined}: Valuation): TableExhibit[] {
  if (!combined || new Set(combined.correlations.map(({value}) => value)).size < 2) return [];
  const {lines, correlations} = combined;
  return [
    {
      kind: "table",
      id: "correlations",
      title: "Correlations between the lines",
      caption: "Of the normal copula that joins their outcomes, and of the square-root rule that adds their capital.",
      rowHeading: "Line",
      format: {unit: "factor", decimals: correlations.every(({value}) => value === +value.toFixed(2)) ? 2 : 4},
      columns: lines.map((_, k) => ({key: `${k + 1}`, label: `${k + 1}`})),
      rows: lines.map((name, row) => ({
        key: `${row + 1}`,
        label: `${row + 1}. ${name}`,
        cells: Object.fromEntries(
          lines.slice(0, row + 1).map((other, k) => [`${k + 1}`, statedCorrelation(correlations, name, other) ?? 1])
        )
      }))
    }
  ];
}

function describeLines({combined}: Valuation): string {
  const {lines = [], correlations = []} = combined ?? {};
  return `${listOf(lines)}. ${describeDependence(correlations)} ${amountsIn(combined ?? {})}`;
}

function combinedFormat({combined}: Valuation): TableExhibit["format"] {
  const results = Object.values(combined?.methods ?? {});
  return amountFormat(results.flatMap((result) => (isUnavailable(result) ? [] : result.bestEstimate))[0] ?? 0);
}
