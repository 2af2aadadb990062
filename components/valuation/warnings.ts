import {groups} from "d3";
import {isUnavailable} from "../errors.ts";
import {methods} from "../margins/registry.ts";
import {warningsOfLine} from "../margins/together/add-margins.ts";
import {formatAmount, listOf} from "../reserving/describe.ts";
import {models} from "../reserving/registry.ts";
import {byId} from "../settings.ts";
import type {Assumptions} from "./assumptions.ts";
import {dependenceWarnings} from "./dependence.ts";
import {BLAME, pluginsInUse} from "./plugins/in-use.ts";
import {COMBINED} from "./portfolio.ts";
import {chosenLiability, type SetOfLines, type SimulatedLine, type Simulation} from "./simulation.ts";
import type {ById, LineValuation} from "./valuation.ts";
import {acrossViews} from "./views.ts";

type Warned = ById<{readonly warnings?: readonly string[]}>;

const FAR_APART = [
  {figure: "unpaid", label: "unpaid amount", times: 1.5},
  {figure: "standardError", label: "standard error", times: 2.5}
] as const;

/** Every warning of a valuation, once each, saying where it arose. */
export function gatherWarnings(
  simulation: Simulation,
  assumptions: Assumptions,
  lines: readonly LineValuation[],
  combined: Warned
): string[] {
  const {notCombined, portfolios} = simulation;
  const ofLines = lines.flatMap(({name, methods: results}) =>
    Object.values(results).flatMap((result) => (isUnavailable(result) ? [] : warningsOfLine(name, result)))
  );
  return [
    ...pluginsInUse.faults,
    ...portfolios.filter(({shown}) => shown).flatMap((set) => unchosenCorrelation(set, assumptions)),
    ...lines.flatMap((line, k) => gatherForLine(simulation.lines[k], {...line.models, ...line.methods})),
    ...(notCombined ? [`The lines were not combined. ${notCombined}`] : warningsOf(COMBINED, combined, ofLines))
  ];
}

/** The doubts that every margin on these lines inherits: those of the data, the chosen models and the correlation. */
export function liabilityWarnings(simulation: Simulation, assumptions: Assumptions, set: SetOfLines): string[] {
  return [
    ...pluginsInUse.faults,
    ...unchosenCorrelation(set, acrossViews(assumptions, simulation.lines)),
    ...simulation.lines
      .filter(({name}) => set.lines.includes(name))
      .flatMap((line) => gatherForLine(line, {[line.model]: chosenLiability(line)}))
  ];
}

function unchosenCorrelation({name, lines}: SetOfLines, assumptions: Assumptions): string[] {
  return dependenceWarnings(assumptions, lines).map((warning) => `${name}: ${warning}`);
}

function gatherForLine(line: SimulatedLine, results: Warned): string[] {
  const {title} = byId(models, "model", line.model);
  const fit = chosenLiability(line);
  return [
    ...line.warnings.map((warning) => `${line.name}: ${warning}`),
    ...(isUnavailable(fit)
      ? [`${line.name} (${title}): No method can value it by this model. ${fit.unavailable}`]
      : []),
    ...disagreements(line),
    ...warningsOf(line.name, results, line.warnings)
  ];
}

/** Every margin rests on the chosen model, so one that stands far from all the others is pointed out. */
export function disagreements({name, model: chosen, models: fits}: SimulatedLine): string[] {
  const own = fits[chosen];
  const others = Object.entries(fits).flatMap(([id, fit]) => (id === chosen || isUnavailable(fit) ? [] : fit));
  if (isUnavailable(own) || others.length === 0) return [];
  return FAR_APART.flatMap(({figure, label, times}) => {
    const ratios = others.map((other) => own[figure] / other[figure]);
    if (!ratios.every((ratio) => Number.isFinite(ratio) && (ratio > times || ratio < 1 / times))) return [];
    const theirs = listOf(others.map((other) => formatAmount(other[figure])));
    return `${name} (${byId(models, "model", chosen).title}): Its ${label}, ${formatAmount(own[figure])}, is far from that of the other models (${theirs}), and every margin rests on it. Compare the models before you choose one.`;
  });
}

function warningsOf(line: string, results: Warned, alreadyGiven: readonly string[] = []): string[] {
  const raised = [...models, ...methods].flatMap(({id, title, plugin}) => {
    const result = results[id] ?? {};
    const warnings = isUnavailable(result)
      ? [result.unavailable].filter((reason) => reason.startsWith(`${BLAME} ${plugin} `))
      : (result.warnings ?? []);
    return warnings.filter((warning) => !alreadyGiven.includes(warning)).map((warning) => ({title, warning}));
  });
  return groups(raised, ({warning}) => warning).map(
    ([warning, by]) => `${line} (${by.map(({title}) => title).join("; ")}): ${warning}`
  );
}
