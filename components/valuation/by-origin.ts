import {sum} from "d3";
import {isUnavailable, orUnavailable} from "../errors.ts";
import {type CashFlow, runOff} from "../finance/cash-flows.ts";
import {discountFactor} from "../finance/yield-curve.ts";
import {type DiscountedLiability, discountLiability} from "../margins/discounted-liability.ts";
import type {Margin, Method} from "../margins/method.ts";
import {byYear} from "../margins/together/discounted-together.ts";
import {presentCosts} from "../margins/together/square-root-rule.ts";
import type {ValuationSettings} from "./assumptions.ts";
import {latestOnly} from "./latest-only.ts";

export interface OriginValue {
  readonly origin: string;
  readonly bestEstimate: number;
  readonly margin: number;
}

/** What decides an origin's share of a margin. docs/book.md gives each rule. */
export type OriginRule = "own-payments" | "capital" | "variance";

const keptOrigins = latestOnly<DiscountedLiability, readonly DiscountedLiability[]>();

export function originRule({additive}: Method, {capital}: Margin): OriginRule {
  if (additive) return "own-payments";
  return capital ? "capital" : "variance";
}

/** A line's best estimate and margin by origin, each summing to the line's. None for a liability with no origins. */
export function valueByOrigin(
  line: DiscountedLiability,
  method: Method,
  settings: ValuationSettings,
  result: Margin
): OriginValue[] {
  const {origins} = line.liability;
  if (origins.length === 0 || origins.some(({payments}) => !payments)) return [];
  const each = keptOrigins(line, null, () => discountOrigins(line));
  const preferred = {
    "own-payments": () => ownMargins(each, method, settings),
    capital: () => capitalCosts(each, line, result),
    variance: () => origins.map(({varianceShare = 0}) => Math.max(0, varianceShare))
  }[originRule(method, result)]();
  const estimates = each.map(({bestEstimate}) => bestEstimate);
  const weights = [preferred, estimates].find(canShare) ?? origins.map(() => 1);
  return origins.map(({origin}, k) => ({
    origin,
    bestEstimate: estimates[k],
    margin: (result.margin * weights[k]) / sum(weights) || 0
  }));
}

/** Weights that all but cancel would give shares far larger than the whole. */
function canShare(weights: readonly number[]): boolean {
  return Math.abs(sum(weights)) > 1e-6 * sum(weights, Math.abs);
}

/** Each origin's expected payments as a liability of its own, with no spread. */
function discountOrigins({liability, curve}: DiscountedLiability): DiscountedLiability[] {
  return liability.origins.map(({payments: amounts = [], ultimate}) => {
    const payments = liability.payments.map(({time}, period) => ({time, amount: amounts[period]}));
    const own = {ultimate, unpaid: sum(amounts), standardError: 0, payments, simulations: Float64Array.from(amounts)};
    return discountLiability({model: liability.model, ...own, origins: [], notes: [], warnings: []}, curve);
  });
}

/** An origin with net recoveries, which some methods refuse, takes the others' margin for each unit of best estimate. */
function ownMargins(origins: readonly DiscountedLiability[], method: Method, settings: ValuationSettings): number[] {
  const margins = origins.map((discounted) => {
    const margin = orUnavailable(() => method.value(discounted, settings, undefined));
    return isUnavailable(margin) ? undefined : margin.margin;
  });
  const valued = sum(origins, ({bestEstimate}, k) => (margins[k] === undefined ? 0 : bestEstimate));
  return margins.map((margin, k) => margin ?? (origins[k].bestEstimate * sum(margins)) / valued);
}

/** Each year's charge is shared in proportion to what each origin still has to pay at the start of that year. */
function capitalCosts(
  origins: readonly DiscountedLiability[],
  {curve}: DiscountedLiability,
  {capital = [], charges}: Margin
): number[] {
  const costs = charges
    ? presentCosts(capital, curve, charges).map(Math.abs)
    : capital.map((held, year) => held * discountFactor(curve, year + 1));
  const exposures = byYear(origins.map(({liability}) => runOff(sizes(liability.payments), curve)));
  return origins.map((_, k) =>
    sum(exposures, (open, year) => (sum(open) > 0 ? ((costs[year] ?? 0) * open[k]) / sum(open) : 0))
  );
}

/** Recoveries carry risk as payments do. */
function sizes(flows: readonly CashFlow[]): CashFlow[] {
  return flows.map(({time, amount}) => ({time, amount: Math.abs(amount)}));
}
