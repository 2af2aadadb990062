import {max, range} from "d3";
import {isUnavailable, orUnavailable, type Unavailable} from "../../errors.ts";
import {flatCurve} from "../../finance/yield-curve.ts";
import {thinningWarnings} from "../../margins/cost-of-capital.ts";
import {collapseWarnings} from "../../margins/cost-of-capital-reweighted.ts";
import type {Method} from "../../margins/method.ts";
import type {CapitalPaths} from "../../margins/meyers/capital-paths.ts";
import type {CapitalRule} from "../../margins/meyers/capital-rule.ts";
import {exactFutures, reweightedFutures} from "../../margins/meyers/parameters.ts";
import {methods} from "../../margins/registry.ts";
import {matchRanks} from "../../math/copula.ts";
import {equalCorrelations} from "../../math/correlation.ts";
import {seededRandom} from "../../math/random.ts";
import {addLiabilities} from "../../reserving/combine.ts";
import {discountedOutcomes, type Liability, simulationCount} from "../../reserving/liability.ts";
import type {ModelDefinition} from "../../reserving/model.ts";
import {withOriginDetail} from "../../reserving/origins/origin-detail.ts";
import {models} from "../../reserving/registry.ts";
import {scaleToSelected} from "../../reserving/scale-to-selected.ts";
import {byId} from "../../settings.ts";
import type {Line} from "../../triangles/triangle.ts";
import {type Assumptions, judgmentFor, simulationKey, type ValuationSettings} from "../assumptions.ts";
import type {Comparison} from "../comparison.ts";
import {pairsOf} from "../correlations.ts";
import {shareMargin} from "../diversification.ts";
import {methodResult} from "../method-result.ts";
import type {Scope} from "../plan.ts";
import {discountedAt, type LinePortfolio} from "../portfolio.ts";
import {setsOfLines, valuationDate} from "../sets-of-lines.ts";
import type {SimulatedPortfolio, Simulation, SlowStep} from "../simulation.ts";
import type {CombinedResult, CombinedValuation, MethodResult} from "../valuation.ts";
import {firstCapital} from "./capital.ts";
import {equicorrelatedNormals} from "./copula.ts";

/** A valuation as release 0.1 made it, faults included. It serves only to check the reports of that release. */
export interface FirstValuation {
  /** Of each line alone. */
  readonly simulation: Simulation;
  /** The lines as one liability, which is how every method then valued them. */
  readonly together?: {readonly comparison: Comparison; readonly combined: CombinedValuation};
}

export function valueAsFirstReleased(lines: readonly Line[], assumptions: Assumptions, scope: Scope): FirstValuation {
  const {settings} = assumptions;
  const ids = [...new Set([settings.model, ...(scope.models ?? [])])];
  const fits = lines.map((line) => Object.fromEntries(ids.map((id) => [id, fit(id, line, assumptions)])));
  const own = fits.map((each) => each[settings.model]);
  const {sets} = setsOfLines(lines.map((line, k) => ({line, liability: own[k]})));
  const members = sets.map((set) => set.lines.map((name) => lines.findIndex((line) => line.name === name)));
  const run = (scope.methods ?? []).map((id) => byId(methods, "method", id));
  const slow = run
    .filter(({simulate}) => simulate)
    .map((method) => [method.id, slowSteps(method, own, members, settings)] as const);
  const simulated = sets.map(
    (set, p): SimulatedPortfolio => ({...set, simulated: Object.fromEntries(slow.map(([id, steps]) => [id, steps[p]]))})
  );
  const simulation: Simulation = {
    key: simulationKey(assumptions),
    model: settings.model,
    methods: run.map(({id}) => id),
    lines: lines.map((line, k) => ({
      name: line.name,
      valuationDate: valuationDate(line),
      model: settings.model,
      models: fits[k],
      warnings: []
    })),
    portfolios: simulated.slice(0, lines.length)
  };
  if (sets.length === lines.length) return {simulation};
  const sums = addedUp(own as Liability[], members, settings);
  const portfolios = simulated.map((set, p) => ({...set, liability: sums[p]}));
  return {simulation, together: valueTogether(portfolios, lines.length, run, settings)};
}

/** Straight from the model: that release had no quarter end, and valued a part-earned origin whole. */
function fit(id: string, line: Line, assumptions: Assumptions): Liability | Unavailable {
  const {definition} = byId(models, "model", id).fit as unknown as {definition: ModelDefinition};
  const judgment = judgmentFor(assumptions, line.name);
  return orUnavailable(() => {
    const fitted = definition.fit(line, assumptions.settings, {judgment, asFirstReleased: true});
    return scaleToSelected(withOriginDetail(fitted, line), judgment);
  });
}

function slowSteps(
  method: Method,
  liabilities: readonly (Liability | Unavailable)[],
  portfolios: readonly (readonly number[])[],
  settings: ValuationSettings
): SlowStep[] {
  const exact = method.parameters.includes(exactFutures);
  const futures = settings[(exact ? exactFutures : reweightedFutures).key] as number;
  const request = {...(settings as ValuationSettings & CapitalRule), futures, exact};
  const warned = (paths: CapitalPaths): CapitalPaths => ({
    ...paths,
    warnings: exact ? thinningWarnings(paths) : collapseWarnings(paths, request.capitalLevel)
  });
  const follow = (some: readonly (Liability | Unavailable)[], sets: typeof portfolios): SlowStep[] => {
    const paths = some.find(isUnavailable) ?? orUnavailable(() => firstCapital(some as Liability[], sets, request));
    return sets.map((_, p) => (isUnavailable(paths) ? paths : {result: warned(paths[p])}));
  };
  const all = portfolios.length > liabilities.length ? follow(liabilities, portfolios) : [];
  return portfolios.map(([k, ...rest], p) =>
    rest.length > 0 || (all[p] && !isUnavailable(all[p])) ? all[p] : follow([liabilities[k]], [[0]])[0]
  );
}

/** The lines' undiscounted outcomes were ranked by one copula, in the order in which the lines were given. */
function addedUp(lines: readonly Liability[], members: readonly number[][], settings: ValuationSettings): Liability[] {
  const {correlation, seed} = settings;
  const count = max(lines, simulationCount) ?? 0;
  const orders = equicorrelatedNormals(lines.length, count, correlation, seededRandom(seed, "lines")).map((scores, k) =>
    matchRanks(discountedOutcomes(lines[k], flatCurve(0)).draws, scores)
  );
  return members.map((set) => {
    const parts = set.map((k) => lines[k]);
    const correlations = equalCorrelations(set.length, correlation);
    return set.length === 1 ? parts[0] : addLiabilities(parts, correlations, () => set.map((k) => orders[k]));
  });
}

/** `portfolios` are each line, then all of them, then all but each one. */
function valueTogether(
  portfolios: readonly LinePortfolio[],
  count: number,
  run: readonly Method[],
  settings: ValuationSettings
): FirstValuation["together"] {
  const whole = portfolios[count];
  const resultOf = (method: Method, p: number): MethodResult | Unavailable =>
    p >= count &&
    settings.solvencyOpeningCapital !== null &&
    method.parameters.some(({key}) => key === "solvencyOpeningCapital")
      ? {unavailable: "A typed opening capital was for one line."}
      : methodResult(portfolios[p], method, settings);
  const entries = run.map((method) => ({method, result: resultOf(method, count)}));
  const results = entries.map(({method, result}): [string, CombinedResult | Unavailable] => {
    if (isUnavailable(result)) return [method.id, result];
    const shares = range(count).flatMap((k) => {
      const [alone, others] = [resultOf(method, k), resultOf(method, count === 2 ? 1 - k : count + 1 + k)];
      if (isUnavailable(alone) || isUnavailable(others)) return [];
      return {name: portfolios[k].name, standalone: alone.margin, marginal: result.margin - others.margin};
    });
    return [
      method.id,
      shares.length < count ? result : {...result, diversification: shareMargin(result.margin, shares)}
    ];
  });
  const correlations = pairsOf(whole.lines, equalCorrelations(count, settings.correlation));
  return {
    comparison: {portfolio: whole, settings, basis: discountedAt(whole, settings), entries},
    combined: {lines: whole.lines, correlations, methods: Object.fromEntries(results)}
  };
}
