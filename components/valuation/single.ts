import type {Unavailable} from "../errors.ts";
import type {Method} from "../margins/method.ts";
import type {Liability} from "../reserving/liability.ts";
import {models} from "../reserving/registry.ts";
import {byId, readSettings} from "../settings.ts";
import type {Line} from "../triangles/triangle.ts";
import {
  type Assumptions,
  assumptionsOf,
  judgmentFor,
  settingsFor,
  type ValuationSettings,
  valuationParameters
} from "./assumptions.ts";
import {methodResult} from "./method-result.ts";
import {combineParts, partOfLine} from "./tasks.ts";
import type {MethodResult} from "./valuation.ts";

/** One line's Liability by the chosen model. Throws UnavailableError where the data cannot support it. */
export function fitModel(line: Line, assumptions: Assumptions = assumptionsOf()): Liability {
  const settings = settingsFor(assumptions, line.name);
  return byId(models, "model", settings.model).fit(line, settings, {judgment: judgmentFor(assumptions, line.name)});
}

/** One Liability's margin by any Method, registered or not. `given` may set that method's own parameters too. */
export function applyMethod(
  method: Method,
  liability: Liability,
  given: Readonly<Record<string, unknown>> = {}
): MethodResult | Unavailable {
  const parameters = [...valuationParameters, ...method.parameters];
  const settings = readSettings(parameters, given) as ValuationSettings;
  const alone = {portfolios: [[0]], correlations: [[1]], settings};
  const simulated = method.simulate
    ? {[method.id]: combineParts(method, {...alone, parts: [partOfLine(method, liability, settings)]})[0]}
    : {};
  return methodResult({name: "", lines: [""], shown: true, liability, simulated}, method, settings);
}
