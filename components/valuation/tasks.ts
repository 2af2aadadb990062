import {sort} from "d3";
import {isUnavailable, orUnavailable, type Unavailable} from "../errors.ts";
import type {Method} from "../margins/method.ts";
import {methods} from "../margins/registry.ts";
import {type CorrelationMatrix, submatrix} from "../math/correlation.ts";
import {noProgress, type Progress, progressOfStep} from "../progress.ts";
import type {Judgment} from "../reserving/judgment.ts";
import type {Liability} from "../reserving/liability.ts";
import {models} from "../reserving/registry.ts";
import {byId} from "../settings.ts";
import type {Line} from "../triangles/triangle.ts";
import type {ValuationSettings} from "./assumptions.ts";
import type {SlowStep} from "./simulation.ts";

/** A piece of a simulation. It and its result are plain data, so it runs alike inline, on a thread or in a worker. */
export type Task = FitTask | CombineTask;
export type TaskResult = FitResult | CombineResult;

interface Planned {
  /** The same for two tasks exactly when one result serves both. */
  readonly key: string;
  /** For a progress bar. */
  readonly label: string;
  readonly settings: ValuationSettings;
}

/** One model on one line, and then the part of each slow method that needs that line alone. */
export interface FitTask extends Planned {
  readonly kind: "fit";
  readonly line: Line;
  readonly model: string;
  readonly judgment: Judgment | undefined;
  readonly methods: readonly string[];
}

export interface FitResult {
  /** Without its `state`. */
  readonly liability: Liability | Unavailable;
  /** By the method's id. */
  readonly parts: Readonly<Record<string, SlowStep>>;
}

/** The rest of one slow method: from each line's part to every portfolio's result. */
export interface CombineTask extends Planned {
  readonly kind: "combine";
  readonly method: string;
  /** For each line. */
  readonly parts: readonly SlowStep[];
  /** As indices into `parts`. */
  readonly portfolios: readonly (readonly number[])[];
  readonly correlations: CorrelationMatrix;
}

/** For each of the task's portfolios. */
export type CombineResult = readonly SlowStep[];

export interface TaskContext {
  readonly progress?: Progress;
  /** Given the fit alone, before the slow methods start on it. */
  readonly partial?: (result: FitResult) => void;
}

export function runTask(task: Task, context: TaskContext = {}): TaskResult {
  if (task.kind === "fit") return fit(task, context);
  return combineParts(byId(methods, "method", task.method), task, context.progress);
}

function fit(task: FitTask, {progress = noProgress, partial}: TaskContext): FitResult {
  const {line, settings, judgment} = task;
  const step = (index: number): Progress =>
    progressOfStep(progress, index / (1 + task.methods.length), (index + 1) / (1 + task.methods.length));
  const model = byId(models, "model", task.model);
  const fitted = orUnavailable(() => model.fit(line, settings, {judgment, progress: step(0)}));
  const liability = isUnavailable(fitted) ? fitted : withoutState(fitted);
  if (task.methods.length > 0) partial?.({liability, parts: {}});
  const parts = task.methods.map((id, index) => [
    id,
    isUnavailable(fitted) ? fitted : partOfLine(byId(methods, "method", id), fitted, settings, step(1 + index))
  ]);
  return {liability, parts: Object.fromEntries(parts)};
}

/** A method whose slow step is not split by line needs the liability itself, with its state. */
export function partOfLine(
  {simulateLine, combineLines}: Method,
  liability: Liability,
  settings: ValuationSettings,
  progress?: Progress
): SlowStep {
  return orUnavailable(() => ({
    result: simulateLine && combineLines ? simulateLine(liability, settings, progress) : liability
  }));
}

/** Every portfolio whose lines all have their part, at once. If they cannot be joined, each line on its own. */
export function combineParts(
  method: Method,
  task: Pick<CombineTask, "parts" | "portfolios" | "correlations" | "settings">,
  progress?: Progress
): CombineResult {
  const {parts, portfolios, settings} = task;
  const obstacles = portfolios.map((members) => members.map((k) => parts[k]).find(isUnavailable));
  const able = portfolios.filter((_, p) => !obstacles[p]);
  const used = sort(new Set(able.flat()));
  const lines = used.map((k) => (parts[k] as {readonly result: unknown}).result);
  const request = {
    portfolios: able.map((members) => members.map((k) => used.indexOf(k))),
    correlations: submatrix(task.correlations, used),
    progress
  };
  const together = orUnavailable(() => {
    if (used.length === 0) return [];
    if (method.simulateLine && method.combineLines) return method.combineLines({...request, lines}, settings);
    return method.simulate?.({...request, liabilities: lines as Liability[]}, settings) ?? [];
  });
  return portfolios.map((members, p) => {
    if (obstacles[p]) return obstacles[p];
    if (!isUnavailable(together)) return {result: together[able.indexOf(members)]};
    return members.length > 1 || used.length === 1
      ? together
      : combineParts(method, {...task, portfolios: [members]})[0];
  });
}

function withoutState({state: _, ...liability}: Liability): Liability {
  return liability;
}
