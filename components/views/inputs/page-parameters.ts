import {type Parameter, withDefault} from "../../parameter.ts";
import {allocation, valuationParameters} from "../../valuation/assumptions.ts";

/** Every parameter of a valuation, as the pages open. A call or a file that names no allocation keeps the marginal one. */
export function pageParameters(): Parameter[] {
  return valuationParameters.map((parameter) =>
    parameter === allocation ? withDefault(allocation, "euler") : parameter
  );
}
