import {isUnavailable, type Unavailable} from "../errors.ts";
import {lineWarnings} from "../reserving/chain-ladder/remarks.ts";
import {simulationKey} from "./assumptions.ts";
import {chosenFits, combineTasks, type Plan, plannedSets, type Results} from "./plan.ts";
import {valuationDate} from "./sets-of-lines.ts";
import type {Simulation} from "./simulation.ts";
import type {CombineResult, FitResult} from "./tasks.ts";

/** What stands for a step that has not run yet, in a partial Simulation. */
const STILL_RUNNING: Unavailable = {unavailable: "Still being simulated."};

/** The Simulation so far as `results` go. There is none until every line's own model is fitted. */
export function assemble(plan: Plan, results: Results): Simulation | undefined {
  const fits = chosenFits(plan, results);
  if (!fits) return undefined;
  const {sets, notCombined} = plannedSets(plan, fits);
  const steps = combineTasks(plan, results).map(
    ({method, key}) => [method, results.get(key) as CombineResult | undefined] as const
  );
  return {
    key: simulationKey(plan.assumptions),
    model: plan.assumptions.settings.model,
    ...(plan.scope.models && {comparedModels: plan.scope.models}),
    methods: plan.methods.map(({id}) => id),
    lines: plan.lines.map(({line, chosen, compared}, k) => ({
      name: line.name,
      valuationDate: valuationDate(line),
      model: chosen.model,
      models: Object.fromEntries(
        [chosen, ...compared]
          .filter(({key}) => results.has(key))
          .map(({key, model}) => [model, (results.get(key) as FitResult).liability])
      ),
      warnings: lineWarnings(line, chosen.judgment).filter((warning) => appliesTo(fits[k], warning))
    })),
    portfolios: sets.map((set, p) => ({
      ...set,
      simulated: Object.fromEntries(steps.map(([method, result]) => [method, result?.[p] ?? STILL_RUNNING]))
    })),
    ...(notCombined && {notCombined})
  };
}

/** A model may answer a doubt about the data, as one with a tail of its own does. */
function appliesTo({liability}: FitResult, warning: string): boolean {
  return isUnavailable(liability) || liability.warnings.includes(warning);
}
