import {greatest, sum} from "d3";
import {isUnavailable, type Unavailable} from "../errors.ts";
import {equivalentRateCut} from "../finance/cash-flows.ts";
import {hasNothingToPay, inheritedError} from "../margins/discounted-liability.ts";
import {illustrativeInUse} from "../margins/illustrative.ts";
import type {Method} from "../margins/method.ts";
import {confidenceLevel} from "../math/risk-measures.ts";
import type {ValuationSettings} from "./assumptions.ts";
import {
  atFullCorrelation,
  discountedAt,
  isJoint,
  type JointPortfolio,
  type Portfolio,
  settingsOfPart
} from "./portfolio.ts";
import {marginAloneOf, marginOf, rememberedByMethod} from "./portfolio-margin.ts";
import type {MethodResult} from "./valuation.ts";

/** A method's margin in the units that let methods be compared. */
export const methodResult = rememberedByMethod(inCommonUnits);

/** Each line's margin standing alone, or undefined unless all have one. */
export function standaloneMargins(
  {parts}: JointPortfolio,
  method: Method,
  book: ValuationSettings
): number[] | undefined {
  const margins = parts.map((part) => {
    const settings = settingsOfPart(part, book);
    const margin = marginOf(part.portfolio, method, settings);
    if (!isUnavailable(margin)) return margin.margin;
    return hasNothingToPay(discountedAt(part.portfolio, settings)) ? 0 : undefined;
  });
  return margins.every((margin) => margin !== undefined) ? margins : undefined;
}

function inCommonUnits(portfolio: Portfolio, method: Method, settings: ValuationSettings): MethodResult | Unavailable {
  const margin = marginOf(portfolio, method, settings);
  if (isUnavailable(margin)) return margin;
  const discounted = discountedAt(portfolio, settings);
  const {liability, curve, bestEstimate, outcomes} = discounted;
  const inUse = isJoint(portfolio) ? portfolio.parts.map((part) => settingsOfPart(part, settings)) : [settings];
  const illustrative = inUse.flatMap((each) => illustrativeInUse(method.parameters, each)).map(({key}) => key);
  const result = {
    model: liability.model,
    bestEstimate,
    ...margin,
    monteCarloError: margin.monteCarloError ?? inheritedError(discounted, margin.margin, ({mean}) => mean),
    shareOfBestEstimate: bestEstimate > 0 ? margin.margin / bestEstimate : null,
    // The allowance is for rounding, so that an outcome known for certain counts as covered by its own value.
    confidenceLevel: confidenceLevel(outcomes, bestEstimate + margin.margin + 1e-12 * Math.abs(bestEstimate)),
    equivalentRateCut: bestEstimate > 0 ? (equivalentRateCut(liability.payments, curve, margin.margin) ?? null) : null,
    illustrativeInputs: [...new Set(illustrative)]
  };
  return isJoint(portfolio) ? besideItsLines(result, portfolio, method, settings) : result;
}

function besideItsLines(
  result: MethodResult,
  portfolio: JointPortfolio,
  method: Method,
  book: ValuationSettings
): MethodResult {
  const alone = standaloneMargins(portfolio, method, book);
  // Capital of lines that rise and fall together adds up, so a slow step need not run again.
  const full = method.simulate ? alone && sum(alone) : marginAloneOf(atFullCorrelation(portfolio), method, book);
  const largest = greatest(alone?.keys() ?? [], (k) => alone?.[k]);
  const fallsShort =
    alone !== undefined &&
    largest !== undefined &&
    Math.min(...alone, ...portfolio.correlations.flat()) >= 0 &&
    result.margin + result.monteCarloError < (1 - 1e-9) * alone[largest];
  const warning = `The lines together need less than "${portfolio.lines[largest ?? 0]}" alone, since this method lets a large, safe line hide a risky one. Fix its reference amount or risk capacity, if it has one, or use a method based on capital.`;
  return {
    ...result,
    atFullCorrelation: full ?? null,
    ...(fallsShort && {warnings: [...(result.warnings ?? []), warning]})
  };
}
