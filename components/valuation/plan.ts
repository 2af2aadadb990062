import type {Method} from "../margins/method.ts";
import {methods} from "../margins/registry.ts";
import type {Parameter} from "../parameter.ts";
import {correlation} from "../reserving/model.ts";
import {comparedModels, models} from "../reserving/registry.ts";
import {byId} from "../settings.ts";
import type {Line} from "../triangles/triangle.ts";
import {type Assumptions, judgmentFor, settingsFor, type ValuationSettings} from "./assumptions.ts";
import {type Book, bookOf} from "./book-lines.ts";
import {checkLines} from "./check-lines.ts";
import {correlationMatrix} from "./correlations.ts";
import {type SetsOfLines, setsOfLines} from "./sets-of-lines.ts";
import type {CombineTask, FitResult, FitTask, Task, TaskResult} from "./tasks.ts";
import {isDifference} from "./views.ts";

/** Which models and methods to run. */
export interface Scope {
  /** The ids of the models to fit beside each line's own. By default, those of `comparedModels`. */
  readonly models?: readonly string[];
  /** The ids of the methods to run. By default, all. */
  readonly methods?: readonly string[];
}

/** What a simulation has to do, checked and with nothing yet computed. */
export interface Plan {
  readonly assumptions: Assumptions;
  readonly scope: Scope;
  readonly methods: readonly Method[];
  /** Those of `methods` that have a slow step. */
  readonly slowMethods: readonly Method[];
  readonly book: Book;
  /** Those that are fitted: all but the ceded views. */
  readonly lines: readonly PlannedLine[];
}

export interface PlannedLine {
  readonly line: Line;
  /** By the model that the methods value. */
  readonly chosen: FitTask;
  readonly compared: readonly FitTask[];
}

/** By the task's key. */
export type Results = ReadonlyMap<string, TaskResult>;

/** Throws InputError where the lines and the assumptions do not fit each other. */
export function planSimulation(given: readonly Line[], assumptions: Assumptions, scope: Scope = {}): Plan {
  const book = bookOf(given, assumptions);
  const lines = book.lines.map(({line}) => line);
  checkLines(lines, assumptions);
  const chosenMethods = scope.methods ? [...new Set(scope.methods)].map((id) => byId(methods, "method", id)) : methods;
  const slowMethods = chosenMethods.filter((method) => method.simulate);
  const planned = lines
    .filter((line) => !isDifference(line, lines))
    .map((line) => {
      const {model} = settingsFor(assumptions, line.name);
      const others = [...new Set(scope.models ?? comparedModels(model))].filter((id) => id !== model);
      return {
        line,
        chosen: fitTask(line, book.assumptions, model, slowMethods),
        compared: others.map((id) => fitTask(line, book.assumptions, id, []))
      };
    });
  return {assumptions, scope, methods: chosenMethods, slowMethods, book, lines: planned};
}

/** The longest first, so that the short ones fill the gaps between them. */
export function fitTasks({lines}: Plan): FitTask[] {
  return [...lines.map(({chosen}) => chosen), ...lines.flatMap(({compared}) => compared)];
}

/** Every task whose inputs are among `results`, done or not. */
export function readyTasks(plan: Plan, results: Results): Task[] {
  return [...fitTasks(plan), ...combineTasks(plan, results)];
}

/** One for each slow method, once every line's own model has run. */
export function combineTasks(plan: Plan, results: Results): CombineTask[] {
  const fits = chosenFits(plan, results);
  if (!fits) return [];
  const names = plan.lines.map(({line}) => line.name);
  const portfolios = plannedSets(plan, fits).sets.map((set) => set.lines.map((name) => names.indexOf(name)));
  const correlations = correlationMatrix(plan.book.assumptions, names);
  const fitKeys = plan.lines.map(({chosen}) => chosen.key);
  return plan.slowMethods.map(({id, title}) => ({
    kind: "combine",
    key: [id, JSON.stringify([portfolios, correlations]), ...fitKeys].join("\n"),
    label: title,
    method: id,
    parts: fits.map(({parts}) => parts[id]),
    portfolios,
    correlations,
    settings: plan.assumptions.settings
  }));
}

/** Each line's fit by its own model, or undefined until all are among `results`. */
export function chosenFits({lines}: Plan, results: Results): FitResult[] | undefined {
  const fits = lines.map(({chosen}) => results.get(chosen.key) as FitResult | undefined);
  return fits.every((fit) => fit !== undefined) ? fits : undefined;
}

export function plannedSets({lines}: Plan, fits: readonly FitResult[]): SetsOfLines {
  return setsOfLines(lines.map(({line}, k) => ({line, liability: fits[k].liability})));
}

function fitTask(line: Line, assumptions: Assumptions, id: string, slowMethods: readonly Method[]): FitTask {
  const model = byId(models, "model", id);
  const settings = settingsFor(assumptions, line.name);
  const judgment = judgmentFor(assumptions, line.name);
  const ids = slowMethods.map((method) => method.id);
  const ofMethods = slowMethods.flatMap(({parameters}) => parameters.filter(({simulated}) => simulated));
  const read = valuesOf([...model.parameters, ...ofMethods], settings);
  const key = JSON.stringify([id, ids, read, judgment ?? {}, line]);
  return {kind: "fit", key, label: `${line.name}: ${model.title}`, line, model: id, judgment, methods: ids, settings};
}

/** The correlation is left out, since it joins lines and changes none of them. */
function valuesOf(parameters: readonly Parameter[], settings: ValuationSettings): unknown[] {
  return parameters.filter((parameter) => parameter !== correlation).map(({key}) => settings[key]);
}
