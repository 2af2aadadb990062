// Gross and net are each fitted and valued as a line. Ceded is never fitted: it is their difference.
import {range, union} from "d3";
import {isUnavailable, type Unavailable} from "../errors.ts";
import type {Margin} from "../margins/method.ts";
import {cededLiability} from "../reserving/difference.ts";
import type {Liability} from "../reserving/liability.ts";
import {moneyOf} from "../triangles/money.ts";
import {mayShareMoney} from "../triangles/views.ts";
import type {OriginValue} from "./by-origin.ts";
import {chosenLiability, type SimulatedLine} from "./simulation.ts";

/** The ceded line, by each model that was fitted to both gross and net. */
export function cededLine(name: string, gross: SimulatedLine, net: SimulatedLine): SimulatedLine {
  const difference = (own: Liability | Unavailable, kept: Liability | Unavailable): Liability | Unavailable => {
    const refused = (reason: string): Unavailable => ({unavailable: `What is ceded is gross less net, and ${reason}`});
    if (gross.valuationDate !== net.valuationDate)
      return refused("those are valued at different dates. Cut them at one date.");
    if (!mayShareMoney(gross, net))
      return refused("those are in different units or currencies. Give both the same moneyUnit and currency.");
    if (isUnavailable(own) || isUnavailable(kept))
      return refused(`"${(isUnavailable(own) ? gross : net).name}" has no figures.`);
    return cededLiability(own, kept);
  };
  const models = Object.keys(gross.models).flatMap((id) => {
    const kept = id === gross.model ? chosenLiability(net) : net.models[id];
    return kept ? [[id, difference(gross.models[id], kept)] as const] : [];
  });
  const {valuationDate, model} = gross;
  return {
    name,
    ...moneyOf(gross),
    grossLessNet: true,
    valuationDate,
    model,
    models: Object.fromEntries(models),
    warnings: []
  };
}

/** The risk that the reinsurer takes over, as IFRS 17 has it for reinsurance held. */
export function cededMargin(gross: Margin, net: Margin): Margin {
  const less = (own: readonly number[], kept: readonly number[]): number[] =>
    range(Math.max(own.length, kept.length)).map((year) => (own[year] ?? 0) - (kept[year] ?? 0));
  const margin = gross.margin - net.margin;
  const monteCarloError = Math.hypot(gross.monteCarloError ?? 0, net.monteCarloError ?? 0);
  const negative =
    "The net margin is above the gross, so the ceded margin is negative. Check that the two views' judgments agree. If they do, the net triangle is the more erratic, as a short one may be by chance, and the data do not show what risk is ceded.";
  return {
    margin,
    monteCarloError,
    ...(gross.capital && net.capital && {capital: less(gross.capital, net.capital)}),
    ...(gross.runOff && net.runOff && {runOff: less(gross.runOff, net.runOff)}),
    workings: [
      {label: "Gross margin", unit: "amount", value: gross.margin},
      {label: "Net margin", unit: "amount", value: net.margin}
    ],
    warnings: margin < -1e-9 * Math.abs(gross.margin) ? [negative] : []
  };
}

export function cededOrigins(gross: readonly OriginValue[], net: readonly OriginValue[]): OriginValue[] {
  if (gross.length === 0 || net.length === 0) return [];
  return Array.from(union([...gross, ...net].map(({origin}) => origin)), (origin) => {
    const [own, kept] = [gross, net].map((values) => values.find((each) => each.origin === origin));
    const less = (key: "bestEstimate" | "margin"): number => (own?.[key] ?? 0) - (kept?.[key] ?? 0);
    return {origin, bestEstimate: less("bestEstimate"), margin: less("margin")};
  });
}
