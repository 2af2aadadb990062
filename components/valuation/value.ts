import {isUnavailable, type Unavailable} from "../errors.ts";
import {presentValue} from "../finance/cash-flows.ts";
import {discountCurve} from "../finance/rates.ts";
import type {Method} from "../margins/method.ts";
import {methods} from "../margins/registry.ts";
import type {Liability} from "../reserving/liability.ts";
import {models} from "../reserving/registry.ts";
import {byId} from "../settings.ts";
import type {Line} from "../triangles/triangle.ts";
import {type Assumptions, assumptionsOf, settingsFor, simulationKey, type ValuationSettings} from "./assumptions.ts";
import {storeAssumptions} from "./assumptions-file.ts";
import {valueByOrigin} from "./by-origin.ts";
import {correlationMatrix, pairsOf} from "./correlations.ts";
import {allocationWarnings, diversification} from "./diversification.ts";
import {methodResult} from "./method-result.ts";
import {basisAt, COMBINED, isJoint, type JointPortfolio, type Portfolio, portfoliosOf} from "./portfolio.ts";
import {rememberedByMethod} from "./portfolio-margin.ts";
import {type SimulateOptions, simulate} from "./simulate.ts";
import {portfolioWith, type SimulatedLine, type Simulation} from "./simulation.ts";
import type {ById, CombinedResult, LineResult, LineValuation, ModelResult, Valuation} from "./valuation.ts";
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
  const warnings = gatherWarnings(simulation, assumptions, lines, combined?.methods ?? {});
  return {format: 1, lines, ...(combined && {combined}), assumptions: storeAssumptions(assumptions), warnings};
}

function byMethod<Result>(simulation: Simulation, compute: (method: Method) => Result | Unavailable): ById<Result> {
  return Object.fromEntries(simulation.methods.map((id) => [id, compute(byId(methods, "method", id))]));
}

function valueLine(simulation: Simulation, assumptions: Assumptions, line: SimulatedLine): LineValuation {
  const {name, valuationDate, model, models: fits} = line;
  const settings = settingsFor(assumptions, name);
  const portfolio = portfolioWith(portfoliosOf(simulation, assumptions), [name]) as Portfolio;
  return {
    name,
    valuationDate,
    model,
    models: Object.fromEntries(models.flatMap(({id}) => (id in fits ? [[id, modelResult(fits[id], settings)]] : []))),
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
  return {...result, origins: valueByOrigin(basisAt(portfolio, settings), method, settings, result)};
});

function valueTogether(simulation: Simulation, assumptions: Assumptions): Valuation["combined"] {
  const {notCombined} = simulation;
  const portfolios = portfoliosOf(simulation, assumptions);
  const whole = portfolios.filter(isJoint).find(({name}) => name === COMBINED);
  if (!whole && !notCombined) return undefined;
  const lines = whole?.lines ?? [];
  return {
    lines,
    correlations: pairsOf(lines, correlationMatrix(assumptions, lines)),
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
