import {isUnavailable, type Unavailable} from "../errors.ts";
import {lineWarnings} from "../reserving/chain-ladder/remarks.ts";
import {moneyOf} from "../triangles/money.ts";
import {wholeViewsOf} from "../triangles/views.ts";
import {simulationKey} from "./assumptions.ts";
import type {BookLine} from "./book-lines.ts";
import {cededLine} from "./ceded.ts";
import {chosenFits, combineTasks, type Plan, type PlannedLine, plannedSets, type Results} from "./plan.ts";
import {overlapWarnings, valuationDate} from "./sets-of-lines.ts";
import type {SimulatedLine, SimulatedPortfolio, Simulation} from "./simulation.ts";
import type {CombineResult, FitResult} from "./tasks.ts";
import {viewWarnings} from "./views.ts";

/** What stands for a step that has not run yet, in a partial Simulation. */
export const STILL_RUNNING: Unavailable = {unavailable: "Still being simulated."};
const NOT_FITTED: Unavailable = {
  unavailable: "The ceded margin is gross less net, so it has no simulation of its own."
};

/** The Simulation so far as `results` go. There is none until every line's own model is fitted. */
export function assemble(plan: Plan, results: Results): Simulation | undefined {
  const fits = chosenFits(plan, results);
  if (!fits) return undefined;
  const {sets, notCombined} = plannedSets(plan, fits);
  const steps = combineTasks(plan, results).map(
    ({method, key}) => [method, results.get(key) as CombineResult | undefined] as const
  );
  const fitted = sets.map((set, p) => ({
    ...set,
    simulated: Object.fromEntries(steps.map(([method, result]) => [method, result?.[p] ?? STILL_RUNNING]))
  }));
  const lines = simulatedLines(plan, results);
  const alone = lines.map(
    ({name, ...line}): SimulatedPortfolio =>
      fitted.find((set) => set.lines.length === 1 && set.name === name) ?? {
        name,
        lines: [name],
        shown: true,
        ...moneyOf(line),
        simulated: Object.fromEntries(steps.map(([method]) => [method, NOT_FITTED]))
      }
  );
  return {
    key: simulationKey(plan.assumptions),
    model: plan.assumptions.settings.model,
    ...(plan.scope.models && {comparedModels: plan.scope.models}),
    methods: plan.methods.map(({id}) => id),
    lines,
    portfolios: [...alone, ...fitted.filter((set) => set.lines.length > 1)],
    ...(notCombined && {notCombined})
  };
}

function simulatedLines(plan: Plan, results: Results): SimulatedLine[] {
  const all = plan.book.lines.map(({line}) => line);
  const fitted = new Map(plan.lines.map((planned) => [planned.line.name, fittedLine(planned, results)]));
  for (const {gross, ceded, net} of wholeViewsOf(all)) {
    const [whole, kept] = [gross, net].map(({name}) => fitted.get(name) as SimulatedLine);
    fitted.set(ceded.name, cededLine(ceded.name, whole, kept));
  }
  return plan.book.lines.map((entry) => {
    const {line} = entry;
    const doubts = [...overlapWarnings(line, all), ...viewWarnings(line, all, plan.assumptions)];
    return described(fitted.get(line.name) as SimulatedLine, entry, doubts);
  });
}

function fittedLine({line, chosen, compared}: PlannedLine, results: Results): SimulatedLine {
  const fits = [chosen, ...compared].filter(({key}) => results.has(key));
  const models = Object.fromEntries(fits.map(({key, model}) => [model, (results.get(key) as FitResult).liability]));
  const own = models[chosen.model];
  // A model may answer a doubt about the data, as one with a tail of its own does.
  const applies = (warning: string): boolean => isUnavailable(own) || own.warnings.includes(warning);
  const warnings = lineWarnings(line, chosen.judgment).filter(applies);
  return {name: line.name, ...moneyOf(line), valuationDate: valuationDate(line), model: chosen.model, models, warnings};
}

function described(fitted: SimulatedLine, entry: BookLine, doubts: readonly string[]): SimulatedLine {
  const {line, exchangeRate, notes, warnings} = entry;
  const noted = Object.entries(fitted.models).map(([id, fit]) => [
    id,
    isUnavailable(fit) || notes.length === 0 ? fit : {...fit, notes: [...notes, ...fit.notes]}
  ]);
  return {
    ...fitted,
    ...(line.view && {view: line.view}),
    ...(line.overlaps && {overlaps: line.overlaps}),
    ...(exchangeRate !== undefined && {exchangeRate}),
    models: Object.fromEntries(noted),
    warnings: [...warnings, ...doubts, ...fitted.warnings]
  };
}
