import {discountCurve, discountParameters} from "../components/finance/rates.ts";
import {costOfCapitalExact} from "../components/margins/cost-of-capital.ts";
import {costOfCapitalReweighted} from "../components/margins/cost-of-capital-reweighted.ts";
import {discountLiability} from "../components/margins/discounted-liability.ts";
import type {Margin, Method} from "../components/margins/method.ts";
import type {CsrDetails} from "../components/reserving/csr/details.ts";
import {csr} from "../components/reserving/csr/model.ts";
import type {Liability} from "../components/reserving/liability.ts";
import {defaultSettings} from "../components/settings.ts";
import {exampleLines} from "../data/examples.ts";

export const defaults = defaultSettings([
  ...csr.parameters,
  ...costOfCapitalExact.parameters,
  ...costOfCapitalReweighted.parameters,
  ...discountParameters
]);

/** Insurer 353's commercial auto, at the default settings. */
export function fitExample(): Liability<CsrDetails> {
  return csr.fit(exampleLines[0], defaults);
}

export function marginBy(method: Method, liability: Liability, changes: Partial<typeof defaults> = {}): Margin {
  const settings = {...defaults, ...changes};
  const [simulated] = method.simulate?.({liabilities: [liability], portfolios: [[0]]}, settings) ?? [];
  return method.value(discountLiability(liability, discountCurve(settings)), settings, simulated);
}
