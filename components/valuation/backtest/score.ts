import {bisectLeft, bisectRight, sum} from "d3";
import {isUnavailable, type Unavailable} from "../../errors.ts";
import {flatCurve} from "../../finance/yield-curve.ts";
import type {CasInsurer} from "../../reading/cas.ts";
import {discountedOutcomes, type Liability} from "../../reserving/liability.ts";
import {models} from "../../reserving/registry.ts";
import type {Assumptions} from "../assumptions.ts";
import {simulate} from "../simulate.ts";
import type {ById, MethodResult} from "../valuation.ts";
import {valueSimulation} from "../value.ts";

export const BACKTESTED_MODELS = models.map(({id}) => id).filter((id) => id !== "pattern");
export const BACKTESTED_METHODS = ["cost-of-capital", "cost-of-capital-reweighted"];

export interface BacktestCase {
  /** The file's name, less `_pos.csv`. */
  readonly line: string;
  readonly insurer: CasInsurer;
}

export interface ModelScore {
  readonly ultimate: number;
  readonly unpaid: number;
  readonly standardError: number;
  /** The share of the model's simulations that fell below the outcome. */
  readonly percentile: number;
  /** How many warnings came with the figures. */
  readonly warnings: number;
}

export interface MarginScore {
  readonly bestEstimate: number;
  readonly margin: number;
  readonly monteCarloError: number;
  readonly openingCapital: number;
  readonly warnings: number;
}

export interface BacktestRow {
  readonly line: string;
  readonly group: string;
  /** What all the origins had paid by the last age. Null where the file does not say. */
  readonly outcome: number | null;
  readonly models: ById<ModelScore>;
  readonly methods: ById<MarginScore>;
}

/** Begins the reason given when the program, not the triangle, is to blame. */
export const FAULT = "A fault in the program";

/** Values one triangle as it stood at its statement date, and places what happened later in each model's distribution. */
export function backtestRow({line, insurer}: BacktestCase, assumptions: Assumptions): BacktestRow {
  const outcome = outcomeOf(insurer);
  const row = {line, group: insurer.group, outcome};
  const refused = (unavailable: string): BacktestRow => ({
    ...row,
    models: byId(BACKTESTED_MODELS, () => ({unavailable})),
    methods: byId(BACKTESTED_METHODS, () => ({unavailable}))
  });
  if (outcome === null)
    return refused(
      "The file does not hold every origin's paid amount at the last age, so there is no outcome to score."
    );
  try {
    const simulation = simulate([insurer.line], assumptions, {models: BACKTESTED_MODELS, methods: BACKTESTED_METHODS});
    const [valued] = valueSimulation(simulation, assumptions).lines;
    return {
      ...row,
      models: byId(BACKTESTED_MODELS, (id) => modelScore(simulation.lines[0].models[id], outcome)),
      methods: byId(BACKTESTED_METHODS, (id) => marginScore(valued.methods[id]))
    };
  } catch (error) {
    // One triangle must not cost the hundreds around it.
    return refused(`${FAULT}: ${String(error)}`);
  }
}

function outcomeOf({line, outcome}: CasInsurer): number | null {
  const last = outcome.paid.map((row) => row[(line.paid?.ages.length ?? 0) - 1]);
  return last.length > 0 && last.every(Number.isFinite) ? sum(last) : null;
}

function modelScore(liability: Liability | Unavailable, outcome: number): ModelScore | Unavailable {
  if (isUnavailable(liability)) return liability;
  const {ultimate, unpaid, standardError, warnings} = liability;
  const {sorted} = discountedOutcomes(liability, flatCurve(0));
  const paidLater = outcome - (ultimate - unpaid);
  // Simulations that equal the outcome count half, as when nothing was expected and nothing was paid.
  const rounding = 1e-9 * Math.abs(outcome);
  const rank = (bisectLeft(sorted, paidLater - rounding) + bisectRight(sorted, paidLater + rounding)) / 2;
  return rounded({ultimate, unpaid, standardError, percentile: rank / sorted.length, warnings: warnings.length});
}

function marginScore(result: MethodResult | Unavailable): MarginScore | Unavailable {
  if (isUnavailable(result)) return result;
  const {bestEstimate, margin, monteCarloError = 0, capital = [], warnings = []} = result;
  return rounded({bestEstimate, margin, monteCarloError, openingCapital: capital[0] ?? 0, warnings: warnings.length});
}

/** Eight significant figures: more than any simulation supports, and few enough to keep the file readable. */
function rounded<Key extends string>(figures: Record<Key, number>): Record<Key, number> | Unavailable {
  const entries = Object.entries<number>(figures);
  const broken = entries.find(([, figure]) => !Number.isFinite(figure));
  if (broken) return {unavailable: `${FAULT}: ${broken[0]} is not a finite number.`};
  return Object.fromEntries(entries.map(([key, figure]) => [key, Number(figure.toPrecision(8))])) as Record<
    Key,
    number
  >;
}

function byId<Score>(ids: readonly string[], score: (id: string) => Score | Unavailable): ById<Score> {
  return Object.fromEntries(ids.map((id) => [id, score(id)]));
}
