import {sum} from "d3";
import {UnavailableError} from "../../errors.ts";
import type {Margin, Method} from "../../margins/method.ts";
import {formatAmount} from "../../reserving/describe.ts";
import {defineModel, type Model, type ModelFit} from "../../reserving/model.ts";
import {BLAME} from "./in-use.ts";

type Callable = (...args: never[]) => unknown;

/** How far the mean of a model's simulations may stand from its estimate, in standard errors of the outcome. */
const LARGEST_DRIFT = 0.25;

/** The method, with whatever it throws or fails to compute turned into a reason that names its plug-in. */
export function guardMethod(method: Method, plugin: string): Method {
  const checks = {
    value: checkedMargin,
    combine: checkedMargin,
    simulate: plain,
    simulateLine: plain,
    combineLines: plain,
    marginAlone: (margin: number) => finite(margin, "margin")
  };
  return {...guarded(method, plugin, checks), plugin};
}

export function guardModel(model: Model, plugin: string): Model {
  const {definition = model} = model.fit as {definition?: Model};
  const defined = defineModel({
    ...model,
    fit: (line, settings, options) =>
      checkedFit(definition.fit(line, settings, options), model.id, settings.simulations as number)
  });
  const checks = {diagnostics: (drawn: unknown) => finite(drawn, "diagnostics")};
  return {...guarded(defined, plugin, checks), plugin};
}

/** Each of an entry's functions works on copies, since one that sorted the outcomes would change every other margin. */
function guarded<Entry extends Method | Model>(entry: Entry, plugin: string, checks: Record<string, Callable>): Entry {
  const guard =
    (call: Callable, check: Callable = (result) => result): Callable =>
    (...args) => {
      try {
        return check(Reflect.apply(call, entry, args.map(copyOf)) as never);
      } catch (error) {
        const {name, message = String(error)} = Object(error);
        // By name, since a plug-in's bundle can hold its own copy of the class.
        if (name === "UnavailableError") throw new UnavailableError(message);
        throw new UnavailableError(`${BLAME} ${plugin} failed in "${entry.id}": ${message}`);
      }
    };
  const fields = Object.entries(entry).map(([key, field]) => [
    key,
    typeof field === "function" ? Object.assign(guard(field, checks[key]), field) : field
  ]);
  return Object.fromEntries(fields);
}

function copyOf(given: unknown): unknown {
  if (Array.isArray(given)) return given.map(copyOf);
  if (ArrayBuffer.isView(given)) return (given as Float64Array).slice();
  if (!isPlain(given)) return given;
  return Object.fromEntries(Object.entries(given).map(([key, field]) => [key, copyOf(field)]));
}

function isPlain(given: unknown): given is object {
  return typeof given === "object" && given !== null && Object.getPrototypeOf(given) === Object.prototype;
}

/** `result`, unless a number anywhere in it is not finite. */
function finite<Result>(result: Result, place: string): Result {
  if (typeof result === "number" && !Number.isFinite(result)) throw new Error(`it gave ${result} for ${place}.`);
  if (result instanceof Float64Array)
    finite(
      result.find((cell) => !Number.isFinite(cell)),
      place
    );
  else if (Array.isArray(result)) for (const item of result) finite(item, place);
  else if (isPlain(result))
    for (const [key, field] of Object.entries(result)) finite(field, place ? `${place}.${key}` : key);
  return result;
}

/** `result`, unless it could not cross from a thread or a worker. */
function plain<Result>(result: Result): Result {
  try {
    return structuredClone(result);
  } catch {
    throw new Error("it must return plain data, with no function or promise inside.");
  }
}

function checkedMargin(margin: Margin): Margin {
  if (typeof margin?.margin !== "number")
    throw new Error("it must return an object such as {margin: 100, workings: []}.");
  return finite({...margin, workings: margin.workings ?? []}, "");
}

function checkedFit(fit: ModelFit, id: string, count: number): ModelFit {
  const missing = [
    ...(["ultimate", "unpaid", "standardError"] as const).filter((key) => typeof fit?.[key] !== "number"),
    ...(["payments", "origins"] as const).filter((key) => !Array.isArray(fit?.[key]))
  ];
  if (missing.length > 0) throw new Error(`its fit must return ${missing.join(", ")}.`);
  const {unpaid, ultimate, standardError, payments, origins, oneYearErrors, notes = [], warnings = []} = fit;
  const simulations = Float64Array.from(fit.simulations ?? []);
  finite({unpaid, ultimate, standardError, payments, origins, oneYearErrors, simulations}, "");
  if (simulations.length !== count * payments.length) {
    throw new Error(`its simulations must hold ${payments.length} payments for each of ${count} simulations.`);
  }
  const isUnpaid = (total: number): boolean => Math.abs(total - unpaid) <= 1e-6 * Math.max(1, Math.abs(unpaid));
  if (!isUnpaid(sum(payments, ({amount}) => amount)))
    throw new Error("its payments do not add up to its unpaid amount.");
  if (origins.length > 0 && !isUnpaid(sum(origins, (origin) => origin.ultimate - origin.paid))) {
    throw new Error("its origins' ultimates, less what they have paid, do not add up to its unpaid amount.");
  }
  const mean = sum(simulations) / count;
  const drift =
    isUnpaid(mean) || Math.abs(mean - unpaid) <= LARGEST_DRIFT * standardError
      ? []
      : [
          `Its simulations average ${formatAmount(mean)}, but its estimate is ${formatAmount(unpaid)}. Margins that read the simulations are unsound until the two agree.`
        ];
  return {...fit, model: id, details: plain(fit.details), simulations, notes, warnings: [...warnings, ...drift]};
}
