import {sum} from "d3";
import {available, isUnavailable, type Unavailable} from "../../errors.ts";
import {presentValue} from "../../finance/cash-flows.ts";
import {discountCurve, type riskFreeCurve} from "../../finance/rates.ts";
import {amountFormat, type Format} from "../../format.ts";
import type {CapitalRates} from "../../margins/capital-charge.ts";
import type {Margin} from "../../margins/method.ts";
import type {CapitalPaths} from "../../margins/meyers/capital-paths.ts";
import {marginOfPaths} from "../../margins/meyers/margin.ts";
import type {Settings} from "../../parameter.ts";
import type {CsrDetails} from "../../reserving/csr/details.ts";
import type {Liability} from "../../reserving/liability.ts";
import {moneyOf} from "../../triangles/money.ts";
import type {Money} from "../../triangles/triangle.ts";
import type {ValuationSettings} from "../../valuation/assumptions.ts";
import {correlationMatrix, type PairCorrelation, pairsOf} from "../../valuation/correlations.ts";
import {COMBINED} from "../../valuation/portfolio.ts";
import {chosenLiability, portfolioWith, type SimulatedPortfolio, type Simulation} from "../../valuation/simulation.ts";
import {acrossViews} from "../../valuation/views.ts";
import type {meyersParameters} from "./parameters.ts";

/** The two calculations of each future year's capital. */
export const CALCULATIONS = [
  {key: "reweighted", method: "cost-of-capital-reweighted", label: "Reweighted"},
  {key: "exact", method: "cost-of-capital", label: "Exact"}
] as const;

export type Calculation = (typeof CALCULATIONS)[number];
export type Result = Margin & {readonly paths: CapitalPaths};
export type MeyersSettings = Settings<typeof meyersParameters> & Partial<Settings<[typeof riskFreeCurve]>>;

/** A line, or several together. */
export interface PricedLines extends Money {
  readonly name: string;
  readonly bestEstimate: number | null;
  readonly format: Format;
  readonly results: Readonly<Record<Calculation["key"], Result | Unavailable>>;
}

export interface FittedLine extends PricedLines {
  /** Its position among the lines. */
  readonly index: number;
  readonly liability: Liability<CsrDetails> | Unavailable;
}

/** A simulation by Meyers' methods, priced at one pair of rates. */
export interface Study {
  readonly settings: MeyersSettings;
  readonly rates: CapitalRates;
  /** Those that were simulated. */
  readonly calculations: readonly Calculation[];
  readonly lines: readonly FittedLine[];
  readonly together: PricedLines | Unavailable;
  /** Those of `lines` that make up `together`. */
  readonly added: readonly FittedLine[];
  /** Of each pair of `added`. */
  readonly correlations: readonly PairCorrelation[];
  /** For each of `added`, all the others together. */
  readonly others: readonly PricedLines[];
}

export function studyOf(
  simulation: Simulation,
  settings: MeyersSettings,
  pairs: readonly PairCorrelation[] = []
): Study {
  const rates = {curve: discountCurve({riskFreeCurve: [], ...settings}), requiredReturn: settings.requiredReturn};
  const names = simulation.lines.map(({name}) => name);
  const liabilities = simulation.lines.map(chosenLiability) as FittedLine["liability"][];
  const priced = ({name, lines, simulated, ...money}: SimulatedPortfolio): PricedLines => {
    const fitted = lines
      .map((line) => liabilities[names.indexOf(line)])
      .flatMap((fit) => (isUnavailable(fit) ? [] : fit));
    const bestEstimate = sum(fitted, ({payments}) => presentValue(payments, rates.curve));
    const resultOf = ({method}: Calculation): Result | Unavailable => {
      const step = simulated[method] ?? {unavailable: "It was not simulated."};
      if (isUnavailable(step)) return step;
      const paths = step.result as CapitalPaths;
      return {...marginOfPaths(paths, rates.curve, rates.requiredReturn), paths};
    };
    return {
      name,
      ...moneyOf(money),
      bestEstimate: fitted.length === lines.length ? bestEstimate : null,
      format: amountFormat(sum(fitted, ({unpaid, standardError}) => Math.max(Math.abs(unpaid), standardError))),
      results: {reweighted: resultOf(CALCULATIONS[0]), exact: resultOf(CALCULATIONS[1])}
    };
  };
  const pricedTogether = (lines: readonly string[]): PricedLines =>
    priced(portfolioWith(simulation.portfolios, lines) as SimulatedPortfolio);
  const whole = simulation.portfolios.find(({name, lines}) => name === COMBINED && lines.length > 1);
  const fitted = liabilities.map((liability, index) => ({...pricedTogether([names[index]]), index, liability}));
  const added = whole?.lines ?? [];
  const assumed = acrossViews(
    {settings: settings as unknown as ValuationSettings, judgments: {}, correlations: pairs},
    simulation.lines
  );
  return {
    settings,
    rates,
    calculations: CALCULATIONS.filter(({method}) => simulation.methods.includes(method)),
    lines: fitted,
    added: fitted.filter(({name}) => added.includes(name)),
    correlations: pairsOf(added, correlationMatrix(assumed, added)),
    together: whole
      ? priced(whole)
      : {unavailable: simulation.notCombined ?? "Diversification needs two lines or more."},
    others: whole ? whole.lines.map((name) => pricedTogether(whole.lines.filter((other) => other !== name))) : []
  };
}

/** The line chosen by `lineParameter`, or the first where a new set of lines has none at that position. */
export function chosenLine({lines}: Study, {line}: {readonly line: string}): FittedLine {
  return lines[Number(line) - 1] ?? lines[0];
}

/** Both calculations' results, in order. */
export function resultsOf({results}: PricedLines): (Result & Calculation)[] {
  return CALCULATIONS.map((calculation) => ({...calculation, ...available(results[calculation.key])}));
}
