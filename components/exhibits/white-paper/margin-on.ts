import type {Unavailable} from "../../errors.ts";
import type {Basis} from "../../margins/basis.ts";
import type {Margin, Method} from "../../margins/method.ts";
import type {Settings} from "../../parameter.ts";
import {type Kept, latestOnly} from "../../valuation/latest-only.ts";
import {finiteMargin} from "../../valuation/portfolio-margin.ts";

const byMethod = new WeakMap<Method, Kept<Basis, Margin | Unavailable>>();

/** A method's margin, finite or with the reason why not. It is worked out again only when the method's own inputs move. */
export function marginOn(basis: Basis, method: Method, settings: Settings): Margin | Unavailable {
  const kept = byMethod.get(method) ?? latestOnly<Basis, Margin | Unavailable>();
  byMethod.set(method, kept);
  const inputs = method.parameters.map(({key}) => settings[key]);
  return kept(basis, inputs, () => finiteMargin(() => method.value(basis, settings, undefined)));
}
