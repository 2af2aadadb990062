import {methods} from "../../margins/registry.ts";
import {csr2016} from "../../reserving/csr/model.ts";
import {models} from "../../reserving/registry.ts";
import {unknownName} from "../../settings.ts";
import {assumptionsOf} from "../assumptions.ts";
import {BASELINE, type BacktestRow, TESTS, type Test, TRIALS, type Trial} from "./row.ts";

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

/** Checks the choices, and adds the baseline to every test that is scored against it, unless `earlier` rows hold it. */
export function backtestPlan(choices: BacktestChoices = {}, earlier: readonly BacktestRow[] = []): BacktestPlan {
  const added = methods.filter(({plugin}) => plugin).map(({id}) => id);
  const {tests = TESTS, methods: chosenMethods = [...MAIN_METHODS, ...added], settings = {}} = choices;
  assumptionsOf(settings);
  const fitted = models.filter(({reads}) => reads?.length !== 0).map(({id}) => id);
  // The first CSR is as slow as its successor, and is kept only to reproduce Meyers' column.
  const everyModel = fitted.map((id) => (id === csr2016.id ? `${id}:full` : id));
  const entries = (choices.models ?? everyModel).map((entry) => entry.split(":"));
  const methodIds = methods.map(({id}) => id);
  for (const [id] of entries) requireKnown("model", id, fitted);
  for (const test of [...tests, ...entries.flatMap((entry) => entry.slice(1))]) requireKnown("test", test, TESTS);
  for (const id of chosenMethods) requireKnown("method", id, methodIds);

  const modelsIn = (test: Test): string[] => {
    const named = entries.filter(([, ...only]) => only.length === 0 || only.includes(test)).map(([id]) => id);
    if (!tests.includes(test) || named.length === 0) return [];
    return fitted.filter(
      (id) => named.includes(id) || (id === BASELINE && test in TRIALS && !holdsBaseline(earlier, test as Trial))
    );
  };
  return {
    models: Object.fromEntries(TESTS.map((test) => [test, modelsIn(test)])) as Record<Test, string[]>,
    methods: [...new Set(chosenMethods)],
    settings
  };
}

function holdsBaseline(rows: readonly BacktestRow[], trial: Trial): boolean {
  const scores = rows.map((row) => row[TRIALS[trial]]?.[BASELINE]);
  return rows.length > 0 && scores.every((score) => score && ("unavailable" in score || score.crps !== undefined));
}

function requireKnown(kind: string, id: string, known: readonly string[]): void {
  if (!known.includes(id)) throw unknownName(kind, id, known);
}
