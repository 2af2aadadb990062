import {extent, groups, sort} from "d3";
import {isUnavailable} from "../../errors.ts";
import {type Format, formatSpan} from "../../format.ts";
import {choiceParameter} from "../../parameter.ts";
import {type Comparison, valued} from "../../valuation/comparison.ts";
import {isJoint} from "../../valuation/portfolio.ts";
import type {Cell, ChartExhibit, Row, TableExhibit} from "../exhibit.ts";
import {chartedEntries, describeBasis, illustrativeNotes, moneyFormat, starredTitle} from "./describe.ts";

const COMMON_UNITS = {
  margin: {label: "Margin", format: undefined},
  shareOfBestEstimate: {label: "Share of best estimate", format: {unit: "rate"}},
  confidenceLevel: {label: "Confidence level", format: {unit: "rate"}},
  equivalentRateCut: {label: "Equivalent rate cut", format: {unit: "rate", decimals: 2}}
} satisfies Record<string, {label: string; format: Format | undefined}>;

export const AT_FULL_CORRELATION = {key: "atFullCorrelation", label: "At full correlation"} as const;

export type CommonUnit = keyof typeof COMMON_UNITS;

export const commonUnit = choiceParameter({
  key: "unit",
  label: "Show margins as",
  description: "The common unit of the chart.",
  options: Object.entries(COMMON_UNITS).map(([value, {label}]) => ({
    value: value as CommonUnit,
    label: value === "margin" ? "Amount" : label
  })),
  default: "shareOfBestEstimate"
});

/** Each margin in the four common units. A method that has none says why. */
export function marginsTable(comparison: Comparison, selected?: string): TableExhibit {
  const rows = groups(comparison.entries, ({method}) => method.family).flatMap(([family, entries]): Row[] => [
    {key: family, label: family, style: "heading", cells: {}},
    ...entries.map(({method, result}): Row => {
      const row = {key: method.id, label: method.title, style: "detail"} as const;
      if (isUnavailable(result)) return {...row, cells: {}, remark: result.unavailable};
      const {margin, monteCarloError, shareOfBestEstimate, confidenceLevel, equivalentRateCut, warnings = []} = result;
      const mark = warnings.length > 0 ? "doubtful" : method.id === selected ? "selected" : undefined;
      const marked: Cell = {value: margin, ...(mark && {mark}), ...(warnings.length > 0 && {note: warnings.join(" ")})};
      return {
        ...row,
        label: starredTitle({method, result}),
        cells: {
          margin: marked,
          monteCarloError: monteCarloError || null,
          atFullCorrelation: result.atFullCorrelation,
          shareOfBestEstimate,
          confidenceLevel,
          equivalentRateCut
        }
      };
    })
  ]);
  const [margin, ...others] = Object.entries(COMMON_UNITS).map(([key, column]) => ({key, ...column}));
  return {
    kind: "table",
    id: "margins",
    title: "Risk margin by method",
    caption: describeBasis(comparison),
    rowHeading: "Method",
    format: moneyFormat(comparison),
    columns: [
      margin,
      ...(isJoint(comparison.portfolio) ? [AT_FULL_CORRELATION] : []),
      {key: "monteCarloError", label: "Monte Carlo error"},
      ...others
    ],
    rows,
    notes: [
      ...illustrativeNotes(valued(comparison)),
      "The confidence level is the share of discounted outcomes that the best estimate plus the margin covers. The equivalent rate cut is the reduction in the discount rate that adds as much as the margin."
    ]
  };
}

export function marginsChart(
  comparison: Comparison,
  unit: CommonUnit = commonUnit.default,
  selected?: string
): ChartExhibit {
  const {label, format = moneyFormat(comparison)} = COMMON_UNITS[unit];
  const {shown, notes} = chartedEntries(comparison);
  const bars = shown.flatMap(({method, result}) => {
    const x = result[unit];
    const doubtful = Boolean(result.warnings?.length);
    const name = doubtful ? "With a warning" : method.id === selected ? "Chosen method" : "Margin";
    return x === null ? [] : {x, y: starredTitle({method, result}), label: method.family, name};
  });
  const [lowest = 0, highest = 0] = extent(bars, ({x}) => x);
  const ordered = sort(bars, ({x}) => -x);
  const span = formatSpan(lowest, highest, format);
  const findings: Record<CommonUnit, string> = {
    margin: `${span} as the margin`,
    shareOfBestEstimate: `${span} of the best estimate`,
    confidenceLevel: `${span} as the confidence level`,
    equivalentRateCut: `the equivalent of a cut of ${span} in the discount rate`
  };
  return {
    kind: "chart",
    id: "margins-chart",
    title: `On one liability, ${bars.length === 1 ? "one method gives" : `${bars.length} methods give`} ${findings[unit]}`,
    caption: describeBasis(comparison),
    notes: [...illustrativeNotes(shown), ...notes],
    x: {label, format},
    y: {label: "Method", categories: ordered.map(({y}) => y)},
    layers: ["Margin", "With a warning", "Chosen method"]
      .map((name) => ({
        mark: "bar" as const,
        style: "stacked" as const,
        // Bars of one kind need no legend.
        name: name === "Margin" && bars.every((bar) => bar.name === name) ? undefined : name,
        points: ordered.filter((bar) => bar.name === name).map(({name: _, ...point}) => point)
      }))
      .filter(({points}) => points.length > 0)
  };
}
