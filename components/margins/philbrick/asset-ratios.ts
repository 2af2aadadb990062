import {discountFactor} from "../../finance/yield-curve.ts";
import {type Sample, sampleOf} from "../../math/sample.ts";
import type {Settings} from "../../parameter.ts";
import type {DiscountedLiability} from "../discounted-liability.ts";
import {type outcomeParameters, solvencyStandard, type standardParameters} from "./parameters.ts";
import {lognormalAssetRatio, simulatedAssetRatio} from "./required-assets.ts";

export type AssetSettings = Settings<typeof standardParameters> & Settings<typeof outcomeParameters>;

/** Required assets over discounted losses: today's alone, or one for each future year. */
export function assetRatiosOf(discounted: DiscountedLiability, settings: AssetSettings): readonly number[] {
  const standard = solvencyStandard(settings);
  if (!standard) return settings.philbrickAssetRatios;
  return discounted.reserves.slice(0, settings.philbrickByAge ? undefined : 1).map((expected, year) => {
    if (expected <= 0) return 1;
    const outcomes = year === 0 ? discounted.outcomes : remainingOutcomes(discounted, year);
    return settings.philbrickOutcomes === "lognormal"
      ? lognormalAssetRatio(standard, outcomes.standardDeviation / expected)
      : simulatedAssetRatio(standard, outcomes, expected);
  });
}

/** The value at the start of `year` of what each simulation pays after it. */
function remainingOutcomes({liability, curve, outcomes}: DiscountedLiability, year: number): Sample {
  const {payments, simulations} = liability;
  const weights = payments.map(({time}) =>
    time > year ? discountFactor(curve, time) / discountFactor(curve, year) : 0
  );
  const totals = new Float64Array(outcomes.draws.length);
  for (let draw = 0, cell = 0; draw < totals.length; draw++) {
    for (const weight of weights) totals[draw] += weight * simulations[cell++];
  }
  return sampleOf(totals);
}
