import {max} from "d3";
import {amountFormat, type Format, formatNumber, type Unit} from "../../format.ts";
import {SEVERAL_MODELS} from "../../reserving/combine.ts";
import {models} from "../../reserving/registry.ts";
import {amountsIn} from "../../triangles/money.ts";
import {type Comparison, type Entry, valued} from "../../valuation/comparison.ts";
import {pairsOf} from "../../valuation/correlations.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {hasOneCurve, isJoint} from "../../valuation/portfolio.ts";
import {byId} from "../../valuation/simulate.ts";

export function illustrativeNotes(entries: readonly Entry[]): string[] {
  return entries.some(({result}) => result.illustrativeInputs.length > 0) ? [ILLUSTRATIVE_NOTE] : [];
}

/** One format for all the amounts of a comparison, so that its exhibits agree to the last place shown. */
export function moneyFormat({basis}: Comparison): Format {
  return amountFormat(basis.bestEstimate || basis.outcomes.standardDeviation);
}

/** Enough places to show a parameter or a working as it was typed. */
export function fineFormat(unit: Unit, money: Format): Format {
  if (unit === "amount") return money;
  return unit === "rate" || unit === "years" ? {unit, decimals: 2} : {unit};
}

const ILLUSTRATIVE_NOTE =
  "* Rests on illustrative market inputs, which are made up. Enter your own before you rely on it.";

/** A method's title, starred while it rests on illustrative inputs. */
export function starredTitle({method, result}: Entry): string {
  return result.illustrativeInputs.length > 0 ? `${method.title} *` : method.title;
}

/** The methods to draw. One doubtful margin far above all the others would flatten them, so it is named instead. */
export function chartedEntries(comparison: Comparison): {shown: Entry[]; notes: string[]} {
  const entries = valued(comparison);
  const sound = max(entries, ({result}) => (result.warnings?.length ? undefined : result.margin));
  const isOffScale = ({result}: Entry): boolean => sound !== undefined && sound > 0 && result.margin > 1.5 * sound;
  const left = entries
    .filter(isOffScale)
    .map(({method, result}) => `${method.title} (${formatNumber(result.margin, moneyFormat(comparison))})`);
  return {
    shown: entries.filter((entry) => !isOffScale(entry)),
    notes: left.length > 0 ? [`Not drawn, being far above the rest and carrying a warning: ${left.join("; ")}.`] : []
  };
}

export function modelTitle(id: string): string {
  return id === SEVERAL_MODELS ? "each line's own" : byId(models, "model", id).title;
}

/** What was valued, for a caption. */
export function describeBasis(comparison: Comparison): string {
  const {portfolio, settings, basis} = comparison;
  const [{rate}, ...longer] = basis.curve;
  const shared = longer.length > 0 ? "on the yield curve" : `at ${formatNumber(rate, {unit: "rate", decimals: 2})}`;
  const discounting = hasOneCurve(portfolio, settings) ? shared : "at each line's own rates";
  const estimate = formatNumber(basis.bestEstimate, moneyFormat(comparison));
  const dependence = isJoint(portfolio)
    ? ` ${describeDependence(pairsOf(portfolio.lines, portfolio.correlations))}`
    : "";
  return `${portfolio.name}. Model: ${modelTitle(basis.liability.model)}. Best estimate ${estimate}, discounted ${discounting}.${dependence} ${amountsIn(portfolio)}`;
}
