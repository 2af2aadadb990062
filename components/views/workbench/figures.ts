import {isUnavailable} from "../../errors.ts";
import {exactFutures, reweightedFutures} from "../../margins/meyers/parameters.ts";
import {mack} from "../../reserving/mack.ts";
import {simulations} from "../../reserving/model.ts";
import {isTypedModel} from "../../reserving/registry.ts";
import {isSame} from "../../settings.ts";
import {annualTriangle, type Line} from "../../triangles/triangle.ts";
import {STILL_RUNNING} from "../../valuation/assemble.ts";
import {
  type Assumptions,
  assumptionsOf,
  type LineSettings,
  servedBy,
  simulationKey
} from "../../valuation/assumptions.ts";
import {latestOnly} from "../../valuation/latest-only.ts";
import {chosenLiability, type Simulation} from "../../valuation/simulation.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import {valueSimulation} from "../../valuation/value.ts";
import {chosenMethod} from "../comparison/choices.ts";
import {firstMove} from "../workers/first-move.ts";
import type {SimulationRequest} from "../workers/simulation-request.ts";
import {type Simulated, type Simulator, simulator} from "../workers/simulator.ts";

export interface Request {
  readonly lines: readonly Line[];
  readonly assumptions: Assumptions;
  readonly method: string;
}

/** The book by the chosen method alone. */
export interface Figures extends Omit<Simulated, "complete"> {
  readonly method: string;
  readonly valuation: Valuation;
  /** `first` is the quickest model's, before the chosen one has answered. `earlier` is for inputs that have changed. */
  readonly standing: "current" | "first" | "earlier";
}

export interface FigureSource {
  /** Every model and method, as far as they have run. */
  readonly run: Simulator;
  /** With no lines, it stops. */
  request(asked: Request): void;
  /** The latest of `run` that is of the lines asked for. */
  simulated(): Simulated | undefined;
  figures(): Figures | undefined;
}

/** Enough for a first estimate. Only a setting that is higher is lowered. */
const FEW = {[simulations.key]: 1000, [exactFutures.key]: 20, [reweightedFutures.key]: 20};
/** The full simulation waits so long for the first estimate, with which it would compete for the processor. */
const HEAD_START_MS = 2000;

export function figureSource(changed: () => void): FigureSource {
  const [run, quick] = [simulator({partials: true}), simulator({prompt: true})];
  let asked: Request | undefined;
  /** The latest results for these lines: any at all, the last that had the chosen margin, and the first estimate. */
  let found: {latest?: Simulated; whole?: Simulated; first?: Simulated} = {};
  let headStart: ReturnType<typeof setTimeout> | undefined;
  let kept: {readonly from: readonly unknown[]; readonly figures: Figures} | undefined;

  const isAsked = (simulated: Simulated | undefined): simulated is Simulated =>
    simulated !== undefined && isSame(simulated.lines, asked?.lines);

  function startRun(): void {
    clearTimeout(headStart);
    headStart = undefined;
    if (asked) run.request(asked.lines, asked.assumptions);
  }

  function request(next: Request): void {
    const isNew = !isSame(next.lines, asked?.lines);
    asked = next.lines.length > 0 ? next : undefined;
    run.hidden = !asked;
    if (isNew) found = {};
    if (!asked) {
      for (const each of [run, quick]) each.clear();
      return;
    }
    if (!hasMargin(found.whole, next.method) && !hasMargin(found.latest, next.method)) {
      if (isNew) headStart ??= setTimeout(startRun, HEAD_START_MS);
      quick.request(next.lines, quickest(next.assumptions), {models: [], methods: [next.method]});
    }
    if (headStart === undefined) startRun();
  }

  firstMove().then(() => asked || quick.rehearse(rehearsal()));
  quick.addEventListener("input", () => {
    if (isAsked(quick.value)) found.first = quick.value;
    if (headStart !== undefined && found.first) startRun();
    changed();
  });
  run.addEventListener("input", () => {
    if (isAsked(run.value)) found.latest = run.value;
    if (asked && hasMargin(found.latest, asked.method)) found.whole = found.latest;
    changed();
  });

  function figures(): Figures | undefined {
    if (!asked) return undefined;
    const {method, assumptions: wanted} = asked;
    const first = hasLiabilities(found.first) ? found.first : undefined;
    const source = [found.latest, found.whole, first].find((each) => hasMargin(each, method));
    if (!source) return undefined;
    const from = [source.simulation, wanted, method];
    if (kept?.from.every((each, k) => each === from[k])) return kept.figures;
    const assumptions = servedBy(source.assumptions, wanted);
    const simulation = withMethods(source.simulation, [method]);
    const standing = source === first ? "first" : simulation.key === simulationKey(wanted) ? "current" : "earlier";
    const valuation = valueSimulation(simulation, assumptions);
    kept = {from, figures: {lines: source.lines, assumptions, simulation, method, valuation, standing}};
    return kept.figures;
  }

  return {run, request, simulated: () => found.latest, figures};
}

/** The same assumptions on Mack's model, which fits in milliseconds. A typed pattern is quicker still. */
export function quickest(assumptions: Assumptions): Assumptions {
  const {settings, lineSettings = {}} = assumptions;
  const onMack = <Given extends LineSettings>(given: Given): Given =>
    given.model === undefined || isTypedModel(given.model) ? given : {...given, model: mack.id};
  const fewer = Object.entries(FEW).map(([key, most]) => [key, Math.min(most, settings[key] as number)]);
  return {
    ...assumptions,
    settings: {...onMack(settings), ...Object.fromEntries(fewer)},
    lineSettings: Object.fromEntries(Object.entries(lineSettings).map(([line, own]) => [line, onMack(own)]))
  };
}

/** The first estimate of two made-up lines, which take the same path through the code as the reader's will. */
export function rehearsal(): SimulationRequest {
  const paid = annualTriangle([[40, 70, 85, 90], [45, 73, 91], [42, 76], [50]]);
  return {
    lines: ["A", "B"].map((name) => ({name, paid})),
    assumptions: quickest(assumptionsOf({})),
    scope: {models: [], methods: [chosenMethod.default]}
  };
}

function hasMargin(simulated: Simulated | undefined, method: string): boolean {
  if (!simulated?.simulation.methods.includes(method)) return false;
  return simulated.simulation.portfolios.every((portfolio) => portfolio.simulated[method] !== STILL_RUNNING);
}

/** Where the quickest model cannot fit a line, the chosen one still may, so its refusal is not worth showing. */
function hasLiabilities(simulated: Simulated | undefined): boolean {
  return simulated?.simulation.lines.every((line) => !isUnavailable(chosenLiability(line))) ?? false;
}

const narrowed = latestOnly<Simulation, Simulation>();

/** Always the same object, since what is worked out from a simulation is remembered beside it. */
function withMethods(simulation: Simulation, methods: readonly string[]): Simulation {
  return narrowed(simulation, methods, () => ({...simulation, methods}));
}
