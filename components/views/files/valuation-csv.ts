import type {Value} from "../../exhibits/exhibit.ts";
import type {Money} from "../../triangles/triangle.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {COMBINED} from "../../valuation/portfolio.ts";
import type {ById, Valuation} from "../../valuation/valuation.ts";
import {toCsv} from "./csv.ts";

const FIELDS = [
  "model",
  "ultimate",
  "unpaid",
  "standardError",
  "bestEstimate",
  "margin",
  "monteCarloError",
  "shareOfBestEstimate",
  "confidenceLevel",
  "equivalentRateCut",
  "unavailable"
] as const;

type Fields = Partial<Record<(typeof FIELDS)[number], Value>> &
  Partial<Record<"illustrativeInputs" | "warnings", readonly string[]>> & {readonly atFullCorrelation?: number | null};

/** A row for each model and each method of each line, with the fields named as in the JSON. */
export function valuationCsv({lines, combined}: Valuation): string {
  const rows = (
    {name: line, unit, currency}: Money & {name: string},
    kind: string,
    results: ById<Fields>,
    dependence?: string
  ): (Value | undefined)[][] =>
    Object.entries<Fields>(results).map(([id, result]) => [
      line,
      kind,
      id,
      ...FIELDS.map((field) => result[field]),
      result.illustrativeInputs?.join(" "),
      result.warnings?.join(" "),
      dependence,
      result.atFullCorrelation,
      unit,
      currency
    ]);
  return toCsv([
    [
      "line",
      "kind",
      "id",
      ...FIELDS,
      "illustrativeInputs",
      "warnings",
      "dependence",
      "atFullCorrelation",
      "unit",
      "currency"
    ],
    ...lines.flatMap((line) => [...rows(line, "model", line.models), ...rows(line, "method", line.methods)]),
    ...rows(
      {...combined, name: COMBINED},
      "method",
      combined?.methods ?? {},
      combined?.lines.length ? describeDependence(combined.correlations) : undefined
    )
  ]);
}
