import {UnavailableError} from "../../errors.ts";
import {seededRandom} from "../../math/random.ts";
import {listOf} from "../../reserving/describe.ts";
import {type Liability, originScales} from "../../reserving/liability.ts";
import type {Reestimation} from "../../reserving/reestimation.ts";
import {modelOf, models} from "../../reserving/registry.ts";
import {type CapitalRule, requiredCapital} from "./capital-rule.ts";

const NEEDS = {
  reestimate: "It needs a model that says how its estimate changes as future diagonals arrive",
  reweight: "It needs a model whose posterior draws can be reweighted by future diagonals"
} as const;

/** Asks the liability's own model. Throws UnavailableError where that cannot say. */
export function reestimationOf(
  liability: Liability,
  by: keyof typeof NEEDS,
  settings: CapitalRule & {readonly seed: number}
): Reestimation {
  const model = modelOf(liability);
  if (!model?.[by]) {
    const able = models.filter((each) => each[by]).map(({id}) => id);
    throw new UnavailableError(
      `${NEEDS[by]}, which ${liability.model} is not. Set the model to ${listOf(able).replace(" and ", " or ")}.`
    );
  }
  if (liability.state === undefined) {
    throw new UnavailableError(
      "It needs one line's liability as its model gave it, with its state. Fit the line again."
    );
  }
  const scales = originScales(liability);
  return model[by](liability.state, {
    scaleOf: (origin) => scales.get(origin) ?? liability.scale ?? 1,
    level: settings.capitalLevel,
    capitalOf: (forecast) => requiredCapital(forecast, settings),
    random: seededRandom(settings.seed, "reestimation")
  });
}
