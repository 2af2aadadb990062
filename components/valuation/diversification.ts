import {sum} from "d3";
import {isUnavailable} from "../errors.ts";
import type {Method} from "../margins/method.ts";
import {listOf} from "../reserving/describe.ts";
import type {ValuationSettings} from "./assumptions.ts";
import {eulerContributions} from "./euler.ts";
import {standaloneMargins} from "./method-result.ts";
import type {JointPortfolio, Portfolio} from "./portfolio.ts";
import {marginAloneOf, marginOf} from "./portfolio-margin.ts";
import {portfolioWith} from "./simulation.ts";
import type {Diversification, LineShare, MethodResult} from "./valuation.ts";

/**
 * The credit for diversification, and the combined margin shared among the lines by the rule `allocation`. Undefined
 * where the method cannot value every line alone. `portfolios` must hold the book without each of its lines.
 */
export function diversification(
  whole: JointPortfolio,
  portfolios: readonly Portfolio[],
  method: Method,
  book: ValuationSettings
): Diversification | undefined {
  const combined = marginOf(whole, method, book);
  const standalone = standaloneMargins(whole, method, book);
  if (isUnavailable(combined) || !standalone) return undefined;
  const {margin} = combined;
  const without = whole.lines.map((name, k) => {
    if (whole.lines.length === 2) return standalone[1 - k];
    const others = whole.lines.filter((other) => other !== name);
    return marginAloneOf(portfolioWith(portfolios, others) as Portfolio, method, book);
  });
  if (!without.every((rest) => rest !== undefined)) return undefined;
  const marginal = without.map((rest) => margin - rest);
  const weights = {
    euler: () => combined.eulerShares ?? eulerContributions(whole, method, book) ?? standalone,
    proportional: () => standalone,
    marginal: () => marginal
  }[book.allocation]();
  return shareMargin(
    margin,
    whole.lines.map((name, k) => ({name, standalone: standalone[k], marginal: marginal[k]})),
    weights
  );
}

/** Shares a combined margin in proportion to `weights`: by default, to what each line adds to it, as Meyers proposes. */
export function shareMargin(
  combined: number,
  lines: readonly Omit<LineShare, "allocated">[],
  weights: readonly number[] = lines.map(({marginal}) => marginal)
): Diversification {
  const standaloneTotal = sum(lines, ({standalone}) => standalone);
  const allocate = (weight: number): number | null => {
    if (combined === 0) return 0;
    return sum(weights) * combined > 0 ? (combined * weight) / sum(weights) : null;
  };
  return {
    standaloneTotal,
    credit: standaloneTotal - combined,
    lines: lines.map((line, k) => ({...line, allocated: allocate(weights[k])}))
  };
}

/** Points out a share below zero or above the line's own margin, by more than the Monte Carlo error. */
export function allocationWarnings(
  {lines}: Diversification,
  {margin, monteCarloError}: MethodResult,
  rule: ValuationSettings["allocation"]
): string[] {
  if (lines.some(({allocated}) => allocated === null)) {
    return [
      "The lines' contributions cancel or oppose the combined margin, so they cannot share it. Choose another allocation."
    ];
  }
  const rounding = 1e-9 * Math.abs(margin);
  const named = (isOut: (line: LineShare & {allocated: number}) => boolean, finding: string): string[] => {
    const names = (lines as readonly (LineShare & {allocated: number})[]).filter(isOut).map(({name}) => `"${name}"`);
    return names.length > 0 ? [`${listOf(names)} ${finding}`] : [];
  };
  const findings = [
    ...named((line) => line.allocated < Math.min(0, line.standalone) - rounding, "a negative share"),
    ...named(
      (line) => line.allocated > Math.max(0, line.standalone) + rounding + (rule === "marginal" ? 0 : monteCarloError),
      "more than it needs alone"
    )
  ];
  if (findings.length === 0) return [];
  const cure = rule === "marginal" ? "euler or proportional" : "proportional";
  return [
    `The ${rule === "euler" ? "Euler" : rule} allocation gives ${findings.join(", and ")}.${rule === "proportional" ? "" : ` To avoid this, set allocation to ${cure}.`}`
  ];
}
