import {isUnavailable, type Unavailable} from "../../errors.ts";
import {SEVERAL_MODELS} from "../../reserving/combine.ts";
import {amountsOfEach} from "../../triangles/money.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {linesOfBook} from "../../valuation/sets-of-lines.ts";
import type {CombinedResult} from "../../valuation/valuation.ts";
import {modelTitle} from "../comparison/describe.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {bookFormat, type Findings, type ReportedLine} from "./section.ts";
import {illustrativeWarnings} from "./warnings.ts";

export function summaryTable(findings: Findings): TableExhibit {
  const {reported, valuation, method} = findings;
  const rows = reported.map(summaryRow);
  const combined = valuation.combined?.methods[method.id];
  const credit = combined && !isUnavailable(combined) ? combined.diversification?.credit : undefined;
  const together = rows.splice(valuation.lines.length).map((row): Row => ({...row, style: "total"}));
  const added = together.length > 0 ? linesOfBook(valuation.lines) : valuation.lines;
  const apart = rows.filter((_, k) => !added.includes(valuation.lines[k]));
  const diversification =
    credit === undefined ? [] : [{key: "credit", label: "Diversification", cells: {margin: -credit, total: -credit}}];
  const [model, otherModel] = new Set(valuation.lines.map((line) => line.model));
  const assumed = together.length > 0 ? `${describeDependence(valuation.combined?.correlations ?? [])} ` : "";
  const amount = (key: string, label: string): TableExhibit["columns"][number] => ({key, label});
  return {
    kind: "table",
    id: "summary",
    title: "Best estimate and selected risk margin",
    caption: `Model: ${modelTitle(otherModel === undefined ? model : SEVERAL_MODELS)}. Method: ${method.title}. ${assumed}${amountsOfEach(valuation.lines)}`,
    rowHeading: "Line",
    format: bookFormat(findings),
    columns: [
      amount("unpaid", "Unpaid claims"),
      amount("discount", "Discount"),
      amount("bestEstimate", "Best estimate"),
      amount("margin", "Risk margin"),
      amount("total", "With margin"),
      {key: "confidenceLevel", label: "Confidence level", format: {unit: "rate"}},
      ...(rows.some(({cells}) => cells.error !== undefined) ? [amount("error", "Monte Carlo error")] : [])
    ],
    rows: [
      ...rows.filter((row) => !apart.includes(row)),
      ...diversification,
      ...together,
      ...fullCorrelationRows(combined),
      ...(apart.length > 0
        ? [{key: "#apart", label: "Not in the total", style: "heading", cells: {}} as const, ...apart]
        : [])
    ],
    notes: ["Figures are rounded one by one, so a total may differ from the sum of its parts in the last place."],
    warnings: illustrativeWarnings(findings)
  };
}

function fullCorrelationRows(combined: CombinedResult | Unavailable | undefined): Row[] {
  if (!combined || isUnavailable(combined) || typeof combined.atFullCorrelation !== "number") return [];
  const {bestEstimate, atFullCorrelation: margin} = combined;
  return [{key: "full", label: "At full correlation", style: "detail", cells: {margin, total: bestEstimate + margin}}];
}

function summaryRow({name: label, tag: key, comparison, entry}: ReportedLine): Row {
  if (isUnavailable(comparison)) return {key, label, cells: {}, remark: comparison.unavailable};
  const {bestEstimate, liability} = comparison.basis;
  const cells = {unpaid: liability.unpaid, discount: bestEstimate - liability.unpaid, bestEstimate};
  if (isUnavailable(entry)) return {key, label, cells, remark: entry.unavailable};
  const {margin, confidenceLevel, monteCarloError = 0, warnings = []} = entry.result;
  const error = monteCarloError > 1e-9 * Math.abs(bestEstimate) ? monteCarloError : undefined;
  const doubted = warnings.length + liability.warnings.length > 0;
  const marked = doubted ? {value: margin, note: "The model or the method raised a warning on this figure."} : margin;
  const total = {value: bestEstimate + margin, formula: `[${key}|bestEstimate]+[${key}|margin]`};
  return {key, label, cells: {...cells, margin: marked, total, confidenceLevel, error}};
}
