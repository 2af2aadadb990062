import type {Parameter} from "../../parameter.ts";
import {allocation, assumptionsOf, model, valuationParameters} from "../../valuation/assumptions.ts";

/** The choice of model as the site opens. A call, a file or an address with parameters that names none keeps `csr`. */
export const pageModel = openingOn(model, "credibility");
export const pageAllocation = openingOn(allocation, "euler");

/** Every parameter of a valuation, as the pages open. */
export function pageParameters(): Parameter[] {
  return valuationParameters.map((each) => [pageModel, pageAllocation].find(({key}) => key === each.key) ?? each);
}

/** Those on which the pages open, overlaid with `settings`. A page's loader needs them, for its simulation to serve. */
export const pageAssumptions: typeof assumptionsOf = (settings, ...rest) =>
  assumptionsOf({model: pageModel.default, allocation: pageAllocation.default, ...settings}, ...rest);

function openingOn<Key extends string, Value>(parameter: Parameter<Key, Value>, value: NoInfer<Value>) {
  return {...parameter, default: value, formerDefault: parameter.default};
}
