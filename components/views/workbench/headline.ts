import {isUnavailable} from "../../errors.ts";
import {amountFormat, formatNumber} from "../../format.ts";
import {methods} from "../../margins/registry.ts";
import {listOf} from "../../reserving/describe.ts";
import {models} from "../../reserving/registry.ts";
import {byId} from "../../settings.ts";
import {moneyInWords} from "../../triangles/money.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {linesOfBook} from "../../valuation/sets-of-lines.ts";
import type {Figures} from "./figures.ts";

/** The figures that stay in view, as text. One that cannot be given is absent, and `basis` says why. */
export interface Headline {
  readonly bestEstimate?: string;
  readonly margin?: string;
  readonly confidenceLevel?: string;
  /** Whose figures they are, and what they rest on. */
  readonly basis: string;
}

/** Of the whole book. Where its lines cannot be added, of the line named `fallback`. */
export function headlineOf({valuation: {lines, combined}, method, standing}: Figures, fallback?: string): Headline {
  const total = combined?.lines.length ? combined : undefined;
  const alone = combined ? (lines.find(({name}) => name === fallback) ?? lines[0]) : linesOfBook(lines)[0];
  const members = total ? lines.filter(({name}) => total.lines.includes(name)) : [alone];
  const result = (total ?? alone).methods[method];
  const fits = members.map((line) => line.models[line.model]);
  const estimate = fits.reduce((sum, fit) => sum + (isUnavailable(fit) ? Number.NaN : fit.bestEstimate), 0);
  const format = amountFormat(estimate || 0);

  const isNet = members.some(({view}) => view?.kind === "net");
  const whose = total
    ? `${members.length === 2 ? "Both" : `All ${members.length}`} lines${isNet ? ", net" : ""}`
    : `${alone.name}${combined ? " alone" : ""}`;
  const money = moneyInWords(total ?? alone);
  const modelTitles = listOf([...new Set(members.map(({model}) => byId(models, "model", model).title))], 2);
  const {title} = byId(methods, "method", method);
  const lead = {
    first: `First estimate, from the quickest model (${modelTitles}).`,
    earlier: "These figures are for the earlier inputs.",
    current: ""
  }[standing];
  const basis =
    `${lead} ${whose}${money ? `, in ${money}` : ""}. ${title}${standing === "first" ? "" : `; ${modelTitles}`}.`.trim();
  if (isUnavailable(result)) {
    const bestEstimate = Number.isNaN(estimate) ? undefined : formatNumber(estimate, format);
    return {bestEstimate, basis: `${basis} There is no margin. ${result.unavailable}`};
  }
  const full = result.atFullCorrelation;
  const atFull = typeof full === "number" ? ` At full correlation the margin is ${formatNumber(full, format)}.` : "";
  return {
    bestEstimate: formatNumber(result.bestEstimate, format),
    margin: formatNumber(result.margin, format),
    confidenceLevel: formatNumber(result.confidenceLevel, {unit: "rate"}),
    basis: total ? `${basis} ${describeDependence(total.correlations)}${atFull}` : basis
  };
}
