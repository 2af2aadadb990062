import {sort} from "d3";
import {discountParameters} from "../finance/rates.ts";
import type {Parameter} from "../parameter.ts";
import {isSame} from "../settings.ts";
import {type Assumptions, model, valuationParameters} from "./assumptions.ts";

/** A set of assumptions with the method that is chosen on them. */
export interface Selection {
  readonly assumptions: Assumptions;
  readonly method: string;
}

type ByLine = Exclude<keyof Assumptions, "settings">;

export interface ChangeStep {
  readonly changed: Parameter | ByLine | "method";
  readonly before: Selection;
  /** With this change and all those before it. */
  readonly after: Selection;
}

/**
 * The way from one selection to another, a difference at a time: first what shapes the liability, then the discount
 * rates, the method and the margin's parameters. Valuing each `after` gives steps that add up to the whole change.
 */
export function changeSteps(from: Selection, to: Selection): ChangeStep[] {
  const parameters = valuationParameters.filter((parameter) => parameter !== model);
  const rates: readonly Parameter[] = discountParameters;
  const order: ChangeStep["changed"][] = [
    model,
    "judgments",
    "lineSettings",
    "correlations",
    ...parameters.filter(({simulated}) => simulated),
    ...rates,
    "method",
    ...parameters.filter((parameter) => !parameter.simulated && !rates.includes(parameter))
  ];
  const steps: ChangeStep[] = [];
  for (const changed of order) {
    if (isSame(inOrder(partOf(from, changed)), inOrder(partOf(to, changed)))) continue;
    const before = steps.at(-1)?.after ?? from;
    steps.push({changed, before, after: withPart(before, changed, partOf(to, changed))});
  }
  return steps;
}

export function partOf({assumptions, method}: Selection, part: ChangeStep["changed"]): unknown {
  if (part === "method") return method;
  if (typeof part !== "string") return assumptions.settings[part.key];
  return assumptions[part] ?? (part === "correlations" ? [] : {});
}

function withPart({assumptions, method}: Selection, part: ChangeStep["changed"], value: unknown): Selection {
  if (part === "method") return {assumptions, method: value as string};
  const change = typeof part === "string" ? {[part]: value} : {settings: {...assumptions.settings, [part.key]: value}};
  return {assumptions: {...assumptions, ...change}, method};
}

/** A file and a form may give the same fields in another order, or one may leave a line's judgments empty. */
function inOrder(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(inOrder);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined && !isSame(field, {}));
  return sort(fields, ([key]) => key).map(([key, field]) => [key, inOrder(field)]);
}
