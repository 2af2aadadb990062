import {isUnavailable, type Unavailable} from "../errors.ts";
import type {DiscountedLiability} from "../margins/discounted-liability.ts";
import type {Method} from "../margins/method.ts";
import {methods} from "../margins/registry.ts";
import {byId, unknownName} from "../settings.ts";
import type {Assumptions, ValuationSettings} from "./assumptions.ts";
import {methodResult} from "./method-result.ts";
import {discountedAt, type Portfolio, portfoliosOf, settingsOf, whyNoLiability} from "./portfolio.ts";
import type {Simulation} from "./simulation.ts";
import type {MethodResult} from "./valuation.ts";

/** Every method on one liability. */
export interface Comparison {
  readonly portfolio: Portfolio;
  /** A line's own, or for several lines the book's. */
  readonly settings: ValuationSettings;
  readonly basis: DiscountedLiability;
  readonly entries: readonly Entry<MethodResult | Unavailable>[];
}

export interface Entry<Result = MethodResult> {
  readonly method: Method;
  readonly result: Result;
}

/** The names of what can be compared: each line, then all of them together where they combine. */
export function comparedNames({portfolios}: Simulation): string[] {
  return portfolios.filter(({shown}) => shown).map(({name}) => name);
}

/** The comparison for one of `comparedNames`; by default, the first. `only` narrows it to some of the methods run. */
export function compare(
  simulation: Simulation,
  assumptions: Assumptions,
  name = simulation.lines[0].name,
  only?: readonly string[]
): Comparison | Unavailable {
  const portfolio = portfoliosOf(simulation, assumptions).find((each) => each.shown && each.name === name);
  if (!portfolio) throw unknownName("line", name, comparedNames(simulation));
  const settings = settingsOf(portfolio, assumptions);
  const entries = simulation.methods
    .filter((id) => only?.includes(id) ?? true)
    .map((id) => byId(methods, "method", id))
    .map((method) => ({method, result: methodResult(portfolio, method, settings)}));
  return whyNoLiability(portfolio) ?? {portfolio, settings, basis: discountedAt(portfolio, settings), entries};
}

/** The methods that gave a margin. */
export function valued({entries}: Comparison): Entry[] {
  return entries.filter((entry): entry is Entry => !isUnavailable(entry.result));
}

/** One method's entry, or why it has no margin. */
export function entryFor({entries}: Comparison, id: string): Entry | Unavailable {
  const entry = entries.find(({method}) => method.id === id);
  if (!entry) return {unavailable: `${byId(methods, "method", id).title} was not among the methods run.`};
  return isUnavailable(entry.result) ? entry.result : (entry as Entry);
}
