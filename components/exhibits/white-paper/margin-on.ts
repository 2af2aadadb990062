import type {Unavailable} from "../../errors.ts";
import type {DiscountedLiability} from "../../margins/discounted-liability.ts";
import type {Margin, Method} from "../../margins/method.ts";
import type {Settings} from "../../parameter.ts";
import {type Kept, latestOnly} from "../../valuation/latest-only.ts";
import {finiteMargin} from "../../valuation/portfolio-margin.ts";

const byMethod = new WeakMap<Method, Kept<DiscountedLiability, Margin | Unavailable>>();

/** A method's margin, finite or with the reason why not. It is worked out again only when the method's own inputs move. */
export function marginOn(discounted: DiscountedLiability, method: Method, settings: Settings): Margin | Unavailable {
  const kept = byMethod.get(method) ?? latestOnly<DiscountedLiability, Margin | Unavailable>();
  byMethod.set(method, kept);
  const inputs = method.parameters.map(({key}) => settings[key]);
  return kept(discounted, inputs, () => finiteMargin(() => method.value(discounted, settings, undefined)));
}
