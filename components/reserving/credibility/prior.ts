import {sum} from "d3";
import {type MultivariateNormal, varianceAlong} from "../../math/multivariate-normal.ts";
import learnt from "./prior.json" with {type: "json"};
import {isPower, VARIANCE_NAMES} from "./variances.ts";

/** For θ, in the order of VARIANCES. scripts/credibility/learn-prior.ts learns it from US insurers' triangles of 1988-1997. */
export function priorFor(hasIncurred: boolean): MultivariateNormal {
  return hasIncurred ? learnt.paidAndIncurred : learnt.paidAlone;
}

/**
 * The weight of the data in setting a spread, from the slopes of its log in θ. The slopes in the log σs add up to the
 * share of the variance that they govern, the rest being fixed. The data remove some of the prior's doubt of that share.
 */
export function credibilityOf(
  slopes: readonly number[],
  prior: MultivariateNormal,
  posterior: MultivariateNormal
): number {
  const governed = Math.min(
    1,
    sum(slopes, (slope, i) => (isPower(VARIANCE_NAMES[i]) ? 0 : slope))
  );
  return governed > 0 ? governed * Math.max(0, 1 - varianceAlong(posterior, slopes) / varianceAlong(prior, slopes)) : 0;
}
