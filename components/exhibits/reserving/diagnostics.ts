import {formatNumber} from "../../format.ts";
import type {Diagnostics, PosteriorSummary} from "../../reserving/diagnostics.ts";
import type {Liability} from "../../reserving/liability.ts";
import {modelOf} from "../../reserving/registry.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {ChartExhibit, TableExhibit} from "../exhibit.ts";
import {residualCharts} from "./residuals.ts";

const LETTERS: Readonly<Record<string, string>> = {
  alpha: "α",
  beta: "β",
  gamma: "γ",
  delta: "δ",
  rho: "ρ",
  sigma: "σ",
  tau: "τ"
};

export const R_HAT = {unit: "factor", decimals: 3} as const;

function diagnosticsOf(line: Line, liability: Liability): Diagnostics {
  return modelOf(liability)?.diagnostics?.(liability, line) ?? {};
}

/** The residuals of whichever model gave the liability. None if it has none of its own. */
export function modelResidualCharts(line: Line, liability: Liability): ChartExhibit[] {
  return (diagnosticsOf(line, liability).residuals ?? []).flatMap(({id, description, triangle, cells}) =>
    residualCharts(triangle, cells, {id, caption: `${line.name}. ${description}`})
  );
}

/** The posterior of whichever model gave the liability, if it has one. `index` is the line's position. */
export function posteriorTables(line: Line, liability: Liability, index: number): TableExhibit[] {
  const {posterior} = diagnosticsOf(line, liability);
  if (!posterior) return [];
  const title = `${line.name}: the posterior of the model's parameters`;
  return [parameterTable(posterior, {id: `posterior-${liability.model}-${index + 1}`, title})];
}

export function parameterTable(
  {parameters, chains, draws}: PosteriorSummary,
  heading: Pick<TableExhibit, "id" | "title">
): TableExhibit {
  return {
    kind: "table",
    ...heading,
    caption: `${formatNumber(draws)} draws from ${chains} chains.`,
    rowHeading: "Parameter",
    format: {unit: "factor", decimals: 4},
    columns: [
      {key: "mean", label: "Mean"},
      {key: "standardDeviation", label: "Standard deviation"},
      {key: "rHat", label: "R-hat", format: R_HAT},
      {key: "effectiveDraws", label: "Effective draws", format: {unit: "count"}}
    ],
    rows: parameters.map(({name: key, label, ...cells}) => ({key, label: `${symbolOf(key)} (${label})`, cells}))
  };
}

/** A parameter as the formulas write it: `alpha[10]` is α₁₀. */
function symbolOf(name: string): string {
  const [, letter, index = ""] = name.match(/^(.*?)(?:\[(\d+)\])?$/) ?? [];
  return (LETTERS[letter] ?? letter) + [...index].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");
}
