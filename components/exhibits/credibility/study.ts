import {isUnavailable, UnavailableError} from "../../errors.ts";
import {costOfCapitalExact} from "../../margins/cost-of-capital.ts";
import {choiceParameter} from "../../parameter.ts";
import type {CredibilityDetails} from "../../reserving/credibility/details.ts";
import {credibility} from "../../reserving/credibility/model.ts";
import {comparedModels} from "../../reserving/registry.ts";
import type {Line} from "../../triangles/triangle.ts";
import {type Assumptions, assumptionsOf} from "../../valuation/assumptions.ts";
import type {LineValuation, ModelResult} from "../../valuation/valuation.ts";

export const shownData = choiceParameter({
  key: "shownData",
  label: "The model is shown",
  description: "Hide part of the data, to see what it was worth.",
  options: [
    {value: "all", label: "Everything"},
    {value: "no-premium", label: "Paid and incurred"},
    {value: "no-incurred", label: "Paid and premium"},
    {value: "paid", label: "Paid alone"}
  ],
  default: "all",
  simulated: true
});

export const studyScope = {models: comparedModels(credibility.id), methods: [costOfCapitalExact.id]};

/** One line, cut down to what the model is shown, and the assumptions that value it on this model. */
export function studyRequest(
  {incurred, premium, view: _, overlaps: __, ...line}: Line,
  {shownData: shown = "all", ...settings}: Readonly<Record<string, unknown>> = {},
  judgments: Assumptions["judgments"] = {}
): [Line[], Assumptions] {
  const kept = {
    ...line,
    ...(incurred && (shown === "all" || shown === "no-premium") && {incurred}),
    ...(premium && (shown === "all" || shown === "no-incurred") && {premium})
  };
  const own = Object.hasOwn(judgments, line.name) ? {[line.name]: judgments[line.name]} : {};
  return [[kept], assumptionsOf({...settings, model: credibility.id}, own)];
}

/** Throws UnavailableError, with the model's reason, where it gave no figures. */
export function fitOf({models, model}: LineValuation): ModelResult & {readonly details: CredibilityDetails} {
  const result = models[model];
  if (isUnavailable(result)) throw new UnavailableError(result.unavailable);
  return {...result, details: result.details as CredibilityDetails};
}
