import {available, isUnavailable, type Unavailable, UnavailableError} from "../../errors.ts";
import {presentValue} from "../../finance/cash-flows.ts";
import {discountCurve} from "../../finance/rates.ts";
import {methods} from "../../margins/registry.ts";
import type {CasInsurer} from "../../reading/cas.ts";
import type {Liability} from "../../reserving/liability.ts";
import {models} from "../../reserving/registry.ts";
import type {Line} from "../../triangles/triangle.ts";
import {assumptionsOf} from "../assumptions.ts";
import {byId} from "../simulate.ts";
import {applyMethod} from "../single.ts";
import type {ById, MethodResult} from "../valuation.ts";
import {modelScore, oneYearScore} from "./forecast-scores.ts";
import type {BacktestPlan} from "./plan.ts";
import {type BacktestRow, FAULT, MEYERS_METHODS} from "./row.ts";
import {isInPanel, outcomeOf, squareOf} from "./squares.ts";

export interface BacktestCase {
  /** The line of business, as in `comauto`. */
  readonly line: string;
  readonly insurer: CasInsurer;
  readonly sample?: string;
}

/** Values one triangle as it stood at its statement date, and sets what happened later against each forecast. */
export function backtestRow({line, insurer, sample}: BacktestCase, plan: BacktestPlan): BacktestRow {
  const {settings} = assumptionsOf(plan.settings);
  const [whole, short] = [squareOf(insurer), squareOf(insurer, 6)];
  // The outcomes stop at the last age, so the forecasts must too.
  const fit = (model: string, shown: Line): Liability =>
    byId(models, "model", model).fit(shown, settings, {judgment: {tail: {factor: 1}}});
  const fitWhole = once((model) => fit(model, available(whole).line));
  const fitPaid = (model: string): Liability => {
    if (byId(models, "model", model).reads?.includes("incurred") === false) return fitWhole(model);
    const {incurred: _, ...paidAlone} = available(whole).line;
    return fit(model, paidAlone);
  };
  const marginOf = once((pair): MethodResult => {
    const [model, method] = pair.split("/");
    return available(applyMethod(byId(methods, "method", method), fitWhole(model), plan.settings));
  });

  const tested = plan.models;
  const pairs = tested.margins.flatMap((model) => plan.methods.map((method) => `${model}/${method}`));
  const withMeyers = pairs.includes(`${settings.model}/${MEYERS_METHODS[0]}`);
  return {
    line,
    group: insurer.group,
    outcome: outcomeOf(insurer),
    ...(sample && {sample}),
    panel: Number(isInPanel(insurer)),
    ...(!isUnavailable(whole) && {
      years: insurer.line.premium.length,
      premium: whole.premium,
      discountedOutcome: round(presentValue(whole.payments, discountCurve(settings)))
    }),
    ...(!isUnavailable(short) && {sixYearOutcome: short.outcome, sixYearPremium: short.premium}),
    models: scores(tested.full, (id) => modelScore(fitWhole(id), available(whole).outcome)),
    methods: scores(withMeyers ? MEYERS_METHODS : [], (id) => {
      const {bestEstimate, margin, monteCarloError, capital = [], warnings = []} = marginOf(`${settings.model}/${id}`);
      return {bestEstimate, margin, monteCarloError, openingCapital: capital[0] ?? 0, warnings: warnings.length};
    }),
    paid: scores(tested.paid, (id) => modelScore(fitPaid(id), available(whole).outcome)),
    sixYears: scores(tested["six-years"], (id) => modelScore(fit(id, available(short).line), available(short).outcome)),
    oneYear: scores(tested["one-year"], (id) => oneYearScore(fitWhole(id), () => fit(id, available(whole).yearLater))),
    margins: scores(pairs, (pair) => {
      const {bestEstimate, margin, confidenceLevel} = marginOf(pair);
      return {bestEstimate, margin, confidenceLevel};
    })
  };
}

/** Figures or a reason for each id. Even a fault is a reason: one triangle must not cost the hundreds around it. */
function scores<Score extends object>(ids: readonly string[], score: (id: string) => Score): ById<Score> {
  const orReason = (id: string): Score | Unavailable => {
    try {
      const entries = Object.entries(score(id));
      const broken = entries.find(([, figure]) => !Number.isFinite(figure));
      if (broken) return {unavailable: `${FAULT}: ${broken[0]} is not a finite number.`};
      return Object.fromEntries(entries.map(([key, figure]) => [key, round(figure)])) as Score;
    } catch (error) {
      return {unavailable: error instanceof UnavailableError ? error.message : `${FAULT}: ${String(error)}`};
    }
  };
  return Object.fromEntries(ids.map((id) => [id, orReason(id)]));
}

/** Eight significant figures: more than any simulation supports, and few enough to keep the file readable. */
function round(figure: number): number {
  return Number(figure.toPrecision(8));
}

function once<Result>(compute: (key: string) => Result): (key: string) => Result {
  const known = new Map<string, Result>();
  return (key) => {
    const result = known.get(key) ?? compute(key);
    known.set(key, result);
    return result;
  };
}
