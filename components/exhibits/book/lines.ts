import {max, sum} from "d3";
import {isUnavailable} from "../../errors.ts";
import {amountFormat} from "../../format.ts";
import {models} from "../../reserving/registry.ts";
import {byId} from "../../settings.ts";
import {amountsOfEach} from "../../triangles/money.ts";
import {dayBefore, type Line} from "../../triangles/triangle.ts";
import type {LineValuation, Valuation} from "../../valuation/valuation.ts";
import type {Row, TableExhibit} from "../exhibit.ts";

const AMOUNTS = [
  {key: "caseReserves", label: "Case reserves"},
  {key: "unpaid", label: "Unpaid"},
  {key: "bestEstimate", label: "Best estimate"},
  {key: "margin", label: "Margin alone"}
];

/** A row for each line, keyed by its position from 1: what its data hold and, once it is valued, its figures. */
export function linesTable(lines: readonly Line[], valued?: {valuation: Valuation; method: string}): TableExhibit {
  const results = lines.map((line) => valued?.valuation.lines.find(({name}) => name === line.name));
  const figures = results.map((result) => (result && valued ? figuresOf(result, valued.method) : {}));
  const rows = lines.map((line, k): Row => {
    const {origins = [], valuation} = line.paid ?? line.incurred ?? {};
    const held = (["paid", "incurred", "premium"] as const).filter((part) => line[part]);
    const model = results[k]?.grossLessNet
      ? "Gross less net"
      : results[k] && byId(models, "model", results[k].model).title;
    return {
      key: `${k + 1}`,
      label: line.name,
      cells: {
        origins: origins.length > 0 ? `${origins[0].label} to ${origins.at(-1)?.label}` : null,
        valuationDate: valuation === undefined ? null : dayBefore(valuation),
        holds: held.join(", ") || "typed payments",
        model,
        ...figures[k]
      }
    };
  });
  const added = valued?.valuation.combined?.lines ?? [];
  const totalOf = (key: string): number | undefined => {
    const parts = added.map((name) => figures[lines.findIndex((line) => line.name === name)]?.[key]);
    return parts.every((part) => part !== undefined) ? sum(parts) : undefined;
  };
  const total: Row = {
    key: "total",
    label: "Sum",
    style: "total",
    cells: Object.fromEntries(AMOUNTS.map(({key}) => [key, totalOf(key)]))
  };
  return {
    kind: "table",
    id: "lines",
    title: "The lines",
    caption: `The best estimate is the unpaid amount, discounted. ${amountsOfEach(valued?.valuation.lines ?? lines)}`,
    rowHeading: "Line",
    format: amountFormat(max(figures, ({unpaid}) => unpaid) ?? 0),
    columns: [
      ...AMOUNTS.filter(({key}) => key !== "caseReserves" || figures.some((each) => each[key] !== undefined)),
      {key: "model", label: "Model"},
      {key: "origins", label: "Origins"},
      {key: "valuationDate", label: "Valued at"},
      {key: "holds", label: "Data"}
    ],
    rows: added.length > 0 ? aroundTotal(rows, added, [total]) : rows
  };
}

/** The rows of the lines that are `added`, then `totals`, then any other lines under a heading that says so. */
export function aroundTotal(rows: readonly Row[], added: readonly string[], totals: readonly Row[]): Row[] {
  const apart = rows.filter(({label}) => added.length > 0 && !added.includes(label));
  const heading: Row[] =
    apart.length > 0 ? [{key: "apart", label: "Not in the total", style: "heading", cells: {}}] : [];
  return [...rows.filter((row) => !apart.includes(row)), ...totals, ...heading, ...apart];
}

function figuresOf(line: LineValuation, method: string): Partial<Record<string, number>> {
  const [fit, result] = [line.models[line.model], line.methods[method]];
  if (isUnavailable(fit)) return {};
  const {caseReserves, unpaid, bestEstimate} = fit;
  return {caseReserves, unpaid, bestEstimate, margin: isUnavailable(result) ? undefined : result.margin};
}
