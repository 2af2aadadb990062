import {methods} from "../../margins/registry.ts";
import {models} from "../../reserving/registry.ts";
import {unknownName} from "../../settings.ts";
import {assumptionsOf} from "../assumptions.ts";
import {BASELINE, TESTS, type Test, TRIALS} from "./row.ts";

/** What to run on each triangle, as plain data. */
export interface BacktestPlan {
  /** The ids of the models in each test. */
  readonly models: Readonly<Record<Test, readonly string[]>>;
  /** The ids of the methods whose cover is tested. */
  readonly methods: readonly string[];
  /** What differs from the defaults. */
  readonly settings: Readonly<Record<string, unknown>>;
}

export interface BacktestChoices {
  /** Each is `MODEL`, or `MODEL:TEST` for that test alone. By default, every registered model that reads a triangle. */
  readonly models?: readonly string[];
  readonly tests?: readonly string[];
  readonly methods?: readonly string[];
  readonly settings?: BacktestPlan["settings"];
}

export const MAIN_METHODS = ["cost-of-capital", "philbrick", "solvency-ii", "ifrs-17", "apra"];

/** Checks the choices, and adds the baseline to every test that is scored against it. */
export function backtestPlan(choices: BacktestChoices = {}): BacktestPlan {
  const added = methods.filter(({plugin}) => plugin).map(({id}) => id);
  const {tests = TESTS, methods: chosenMethods = [...MAIN_METHODS, ...added], settings = {}} = choices;
  assumptionsOf(settings);
  const fitted = models.filter(({reads}) => reads?.length !== 0).map(({id}) => id);
  const entries = (choices.models ?? fitted).map((entry) => entry.split(":"));
  const methodIds = methods.map(({id}) => id);
  for (const [id] of entries) requireKnown("model", id, fitted);
  for (const test of [...tests, ...entries.flatMap((entry) => entry.slice(1))]) requireKnown("test", test, TESTS);
  for (const id of chosenMethods) requireKnown("method", id, methodIds);

  const modelsIn = (test: Test): string[] => {
    const named = entries.filter(([, ...only]) => only.length === 0 || only.includes(test)).map(([id]) => id);
    if (!tests.includes(test) || named.length === 0) return [];
    return fitted.filter((id) => named.includes(id) || (id === BASELINE && test in TRIALS));
  };
  return {
    models: Object.fromEntries(TESTS.map((test) => [test, modelsIn(test)])) as Record<Test, string[]>,
    methods: [...new Set(chosenMethods)],
    settings
  };
}

function requireKnown(kind: string, id: string, known: readonly string[]): void {
  if (!known.includes(id)) throw unknownName(kind, id, known);
}
