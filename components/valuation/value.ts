import {isUnavailable, type Unavailable} from "../errors.ts";
import {presentValue} from "../finance/cash-flows.ts";
import {discountCurve} from "../finance/rates.ts";
import type {Method} from "../margins/method.ts";
import {methods} from "../margins/registry.ts";
import type {Liability} from "../reserving/liability.ts";
import {models} from "../reserving/registry.ts";
import {byId} from "../settings.ts";
import {moneyOf} from "../triangles/money.ts";
import type {Line} from "../triangles/triangle.ts";
import {type Assumptions, assumptionsOf, simulationKey, type ValuationSettings} from "./assumptions.ts";
import {storeAssumptions} from "./assumptions-file.ts";
import {type OriginValue, valueByOrigin} from "./by-origin.ts";
import {cededOrigins} from "./ceded.ts";
import {pairsOf} from "./correlations.ts";
import {allocationWarnings, diversification} from "./diversification.ts";
import {methodResult} from "./method-result.ts";
import {
  COMBINED,
  discountedAt,
  isJoint,
  type JointPortfolio,
  type LinePortfolio,
  type Portfolio,
  portfoliosOf,
  settingsOf,
  settingsOfPart
} from "./portfolio.ts";
import {rememberedByMethod} from "./portfolio-margin.ts";
import {valueReinsurance} from "./reinsurance.ts";
import {type SimulateOptions, simulate} from "./simulate.ts";
import {portfolioWith, type SimulatedLine, type Simulation} from "./simulation.ts";
import type {ById, CombinedResult, LineResult, LineValuation, ModelResult, Valuation} from "./valuation.ts";
import {acrossViews, unlikeViewWarnings} from "./views.ts";
import {gatherWarnings} from "./warnings.ts";

/** Values each line by every model and method, and the lines together. */
export function value(
  lines: readonly Line[],
  assumptions: Assumptions = assumptionsOf(),
  options: SimulateOptions = {}
): Valuation {
  return valueSimulation(simulate(lines, assumptions, options), assumptions);
}

/** The quick half of a valuation: all that needs no new simulation. */
export function valueSimulation(simulation: Simulation, assumptions: Assumptions): Valuation {
  if (simulation.key !== simulationKey(assumptions)) {
    throw new RangeError("These assumptions need a new simulation: a simulated parameter or a judgment has changed.");
  }
  const lines = simulation.lines.map((line) => valueLine(simulation, assumptions, line));
  const combined = valueTogether(simulation, assumptions);
  const reinsurance = valueReinsurance(simulation, assumptions);
  return {
    format: 1,
    lines,
    ...(combined && {combined}),
    ...(reinsurance.length > 0 && {reinsurance}),
    assumptions: storeAssumptions(assumptions),
    warnings: [
      ...gatherWarnings(simulation, acrossViews(assumptions, lines), lines, combined?.methods ?? {}),
      ...unlikeViewWarnings(assumptions, lines)
    ]
  };
}

function byMethod<Result>(simulation: Simulation, compute: (method: Method) => Result | Unavailable): ById<Result> {
  return Object.fromEntries(simulation.methods.map((id) => [id, compute(byId(methods, "method", id))]));
}

function valueLine(simulation: Simulation, assumptions: Assumptions, line: SimulatedLine): LineValuation {
  const {models: fits, warnings: _, ...described} = line;
  const portfolio = portfolioWith(portfoliosOf(simulation, assumptions), [line.name]) as LinePortfolio;
  const settings = settingsOf(portfolio, assumptions);
  const fitOf = (id: string): Liability | Unavailable => (id === line.model ? portfolio.liability : fits[id]);
  return {
    ...described,
    models: Object.fromEntries(models.flatMap(({id}) => (id in fits ? [[id, modelResult(fitOf(id), settings)]] : []))),
    methods: byMethod(simulation, (method) => lineResult(portfolio, method, settings))
  };
}

function modelResult(liability: Liability | Unavailable, settings: ValuationSettings): ModelResult | Unavailable {
  if (isUnavailable(liability)) return liability;
  const {ultimate, unpaid, standardError, caseReserves, ibnr, oneYearErrors, payments, origins} = liability;
  const {details, notes, warnings} = liability;
  const bestEstimate = presentValue(payments, discountCurve(settings));
  const totals = {ultimate, unpaid, standardError, bestEstimate, caseReserves, ibnr};
  return {...totals, oneYearErrors, payments, origins, details, notes, warnings};
}

const lineResult = rememberedByMethod((portfolio, method, settings): LineResult | Unavailable => {
  const result = methodResult(portfolio, method, settings);
  if (isUnavailable(result)) return result;
  if (isJoint(portfolio) || !portfolio.between) {
    return {...result, origins: valueByOrigin(discountedAt(portfolio, settings), method, settings, result)};
  }
  const [gross, net] = portfolio.between.sides.map((side): readonly OriginValue[] => {
    const own = lineResult(side.portfolio, method, settingsOfPart(side, settings));
    return isUnavailable(own) ? [] : own.origins;
  });
  return {...result, origins: cededOrigins(gross, net)};
});

function valueTogether(simulation: Simulation, assumptions: Assumptions): Valuation["combined"] {
  const {notCombined} = simulation;
  const portfolios = portfoliosOf(simulation, assumptions);
  const whole = portfolios.filter(isJoint).find(({name}) => name === COMBINED);
  if (!whole && !notCombined) return undefined;
  const lines = whole?.lines ?? [];
  return {
    lines,
    ...(whole && moneyOf(whole)),
    correlations: pairsOf(lines, whole?.correlations ?? []),
    methods: byMethod(simulation, (method) =>
      whole ? combinedResult(whole, portfolios, method, assumptions.settings) : {unavailable: notCombined as string}
    )
  };
}

function combinedResult(
  whole: JointPortfolio,
  portfolios: readonly Portfolio[],
  method: Method,
  book: ValuationSettings
): CombinedResult | Unavailable {
  const together = methodResult(whole, method, book);
  if (isUnavailable(together)) return together;
  const shared = diversification(whole, portfolios, method, book);
  if (!shared) return together;
  const doubts = allocationWarnings(shared, together, book.allocation);
  return {
    ...together,
    diversification: {...shared, warnings: doubts},
    ...(doubts.length > 0 && {warnings: [...(together.warnings ?? []), ...doubts]})
  };
}
