import {least} from "d3";
import {formatNumber} from "../../format.ts";
import {choiceParameter, type Parameter} from "../../parameter.ts";
import {listOf} from "../../reserving/describe.ts";
import {BASELINE, type BacktestRow, type Trial} from "../../valuation/backtest/row.ts";
import {
  accuracyOf,
  calibrationOf,
  coverOf,
  fallsShort,
  isRejected,
  tooManyExceedances
} from "../../valuation/backtest/summaries.ts";
import {percentilesOf} from "../../valuation/backtest/uniformity.ts";
import {marginsTested, methodName, modelsOf, shortName, TRIAL_NAMES} from "./names.ts";
import {trialsOf} from "./scores.ts";

const percent = (share = 0): string => formatNumber(share, {unit: "rate", decimals: 0});
const ratio = (value = 1): string => formatNumber(value, {unit: "factor", decimals: 2});

/** The model with the lowest score, given all the data. */
export function bestModel(rows: readonly BacktestRow[]): string {
  return least(modelsOf(rows), (model) => accuracyOf(rows, "full", model).score ?? Infinity) ?? BASELINE;
}

export function scoreFinding(rows: readonly BacktestRow[]): string {
  const best = bestModel(rows);
  const {score, inside, width} = accuracyOf(rows, "full", best);
  const rejected = modelsOf(rows).filter((model) => isRejected(accuracyOf(rows, "full", model)));
  return `${shortName(best)} scores best: ${ratio(score)}, where ${shortName(BASELINE)} scores 1. Its 90% intervals are ${percent(width)} as wide as ${shortName(BASELINE)}'s, and held ${percent(inside)} of the outcomes. The percentiles reject ${namesOr(rejected, "no model")}.`;
}

export function oneYearFinding(rows: readonly BacktestRow[]): string {
  const models = modelsOf(rows, "oneYear");
  const calibration = (model: string): ReturnType<typeof calibrationOf> =>
    calibrationOf(percentilesOf(rows, model, "oneYear"));
  const counts = models.map((model) => `${calibration(model).exceedances} on ${shortName(model)}`);
  const thin = models.filter((model) => tooManyExceedances(calibration(model)));
  const expected = formatNumber(rows.length / 200, {unit: "factor", decimals: 1});
  const rejected = models.filter((model) => isRejected(calibration(model)));
  return `Capital at 99.5% should have been used up in about ${expected} of these ${rows.length} triangles. The real counts were ${listOf(counts)}. ${thin.length > 0 ? `That is too many for chance on ${namesOr(thin, "")}` : "Chance explains each of them"}. Taken as a whole, the percentiles reject ${namesOr(rejected, "no model")}.`;
}

export function coverFinding(rows: readonly BacktestRow[]): string {
  const {models, methods} = marginsTested(rows);
  const best = bestModel(rows);
  const [first] = methods.filter((method) => coverOf(rows, best, method).fitted > 0);
  const short = models.filter((model) => methods.some((method) => fallsShort(coverOf(rows, model, method))));
  const verdict =
    short.length > 0
      ? `Some margins on ${namesOr(short, "")} covered less often than they stated, beyond chance.`
      : "No margin on any model fell short of its statement by more than chance explains.";
  if (!first) return verdict;
  const {stated, covered} = coverOf(rows, best, first);
  return `${methodName(first)} on ${shortName(best)} stated ${percent(stated)} on average and covered ${percent(covered)}. ${verdict}`;
}

/** The page's choices, which follow what the results hold. */
export function breakdownParameters(
  rows: readonly BacktestRow[]
): readonly [
  Parameter<"backtestModel", string>,
  Parameter<"backtestData", Trial>,
  Parameter<"backtestMethod", string>
] {
  const {methods} = marginsTested(rows);
  const models = modelsOf(rows, "oneYear");
  return [
    choiceParameter({
      key: "backtestModel",
      label: "Model",
      description: "The model that the table takes apart, and whose worst misses are listed below.",
      options: models.map((value) => ({value, label: shortName(value)})),
      default: models.includes(bestModel(rows)) ? bestModel(rows) : models[0]
    }),
    choiceParameter({
      key: "backtestData",
      label: "Data given",
      description: "What the model was shown, for the total paid.",
      options: trialsOf(rows).map((value) => ({value, label: TRIAL_NAMES[value]})),
      default: "full"
    }),
    choiceParameter({
      key: "backtestMethod",
      label: "Margin",
      description: "The method whose cover is shown.",
      options: methods.map((value) => ({value, label: methodName(value)})),
      default: methods[0]
    })
  ];
}

function namesOr(models: readonly string[], none: string): string {
  return models.length > 0 ? listOf(models.map(shortName)) : none;
}
