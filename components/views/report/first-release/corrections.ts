import {groups} from "d3";
import {isUnavailable} from "../../../errors.ts";
import {cellAt} from "../../../exhibits/exhibit.ts";
import {exhibitsOf, type Report} from "../../../exhibits/report/report.ts";
import type {Findings} from "../../../exhibits/report/section.ts";
import {formatNumber} from "../../../format.ts";
import {methods} from "../../../margins/registry.ts";
import {judgmentFor} from "../../../valuation/assumptions.ts";
import {roundings, textOf} from "../differences.ts";
import type {Confirmed} from "./tables.ts";

/** Where today's release departs from a report that is as its own release made it. */
export interface Correction {
  readonly kind: keyof typeof REASONS;
  readonly reason: string;
  /** Each figure that moves, in the report's order. */
  readonly figures: readonly {readonly place: string; readonly before: string; readonly now: string}[];
}

const REASONS = {
  unearned: "Corrected since: the unearned part of the latest origin was valued with the rest, and is now left out.",
  scatter:
    "Corrected since: averaging few years, or excluding link ratios, made the future look more certain than it is.",
  together:
    "Corrected since: the lines' capital was run off with their combined best estimate, so that a short line could hide a long one. Each line's now runs off on its own.",
  rollForward:
    "Corrected since: the roll-forward left out the credit for diversification, guessed the value of new origins, and called every re-estimate a change in assumptions.",
  residuals:
    "Corrected since: the residual charts said that no age or origin stands out, which was true of any triangle.",
  citation: "Corrected since: Solvency UK cited a revoked instrument. Its rate is the same.",
  warnings:
    "Today's release has more to warn of, such as case reserves and an unchosen correlation. Make the report again to read it.",
  resampled: "No fault, but simulated on other random numbers now, so that it moves by Monte Carlo error."
} as const;

/** Tables whose keys mean today what they meant then. The steps of a method's workings are numbered, and may not. */
const COMPARABLE =
  /^summary$|-(margins|additivity|allocation|models|origins-.*|roll-forward|sensitivities|rate-shock)$/;

export interface Recomputed {
  readonly report: Report;
  readonly findings: Findings;
}

/** Only figures that were confirmed are compared, so no correction can excuse an edit. */
export function correctionsOf(
  shown: Document,
  confirmed: readonly Confirmed[],
  first: Recomputed,
  today: Recomputed
): Correction[] {
  const tables = new Map(exhibitsOf(today.report).map((exhibit) => [exhibit.id, exhibit]));
  const moved = confirmed.flatMap((figure) => {
    const table = tables.get(figure.table);
    if (table?.kind !== "table" || !COMPARABLE.test(table.id)) return [];
    const row = table.rows.find(({key}) => key === figure.row);
    const column = table.columns.find(({key}) => key === figure.column);
    const {value, format} = row && column ? cellAt(table, row, column) : {value: null, format: undefined};
    if (typeof value === "number" && format && roundings(value, format).includes(figure.text)) return [];
    if (value === null && !/[1-9]/.test(figure.text)) return [];
    const now = typeof value === "number" ? formatNumber(value, format) : "none";
    return {kind: causeOf(figure, first.findings, today.findings), place: figure.place, before: figure.text, now};
  });
  const byKind = new Map(groups(moved, ({kind}) => kind));
  const words = textOf(shown.querySelector("main") ?? shown.documentElement);
  const inWords: Partial<Record<Correction["kind"], boolean>> = {
    residuals: /No single \w+( \w+)? stands out/.test(words),
    citation: words.includes("2023/1346"),
    warnings: today.report.warnings.length > shown.querySelectorAll("#exhibit-warnings tbody tr").length
  };
  // The margin itself says more than the credit or the error that moves with it.
  const rank = ({place}: {place: string}): number =>
    /Summary >.*(?<!Diversification) > Risk margin$/.test(place) ? 0 : 1;
  return (Object.keys(REASONS) as Correction["kind"][])
    .filter((kind) => byKind.has(kind) || inWords[kind])
    .map((kind) => ({
      kind,
      reason: REASONS[kind],
      figures: (byKind.get(kind) ?? []).sort((a, b) => rank(a) - rank(b))
    }));
}

function causeOf({table, row}: Confirmed, first: Findings, today: Findings): Correction["kind"] {
  const tag = table === "summary" ? row : table.split("-")[0];
  const isWhole = !/^\d+$/.test(tag);
  const model = table.endsWith("-models") ? row : first.simulation.model;
  const lines = isWhole ? [...first.simulation.lines.keys()] : [Number(tag) - 1];
  const ofModel = lines.map((k) => modelCause(k, model, first, today)).find(Boolean);
  if (ofModel) return ofModel;
  if (table.endsWith("-roll-forward")) return "rollForward";
  const method = /-(margins|additivity)$/.test(table) ? methods.find(({id}) => id === row) : first.method;
  return isWhole && method?.combine && !method.simulate ? "together" : "resampled";
}

function modelCause(k: number, model: string, first: Findings, today: Findings): Correction["kind"] | undefined {
  const [then, now] = [first, today].map(({simulation}) => simulation.lines[k].models[model]);
  if (!then || !now || isUnavailable(then) || isUnavailable(now)) return undefined;
  if (now.origins.some(({earned}) => earned)) return "unearned";
  const {latestYears, excludedLinks} = judgmentFor(first.assumptions, first.simulation.lines[k].name) ?? {};
  const widened = Math.abs(now.standardError - then.standardError) > 1e-9 * now.standardError;
  return widened && (latestYears || excludedLinks?.length) ? "scatter" : undefined;
}
