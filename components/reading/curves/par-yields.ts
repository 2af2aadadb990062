import {range, sum} from "d3";
import {InputError} from "../../errors.ts";
import {discountFactor, type YieldCurve} from "../../finance/yield-curve.ts";
import {findRoot} from "../../math/find-root.ts";

/**
 * The spot curve on which each bond, with half-yearly coupons at its par yield, is worth 100. A bill of six months or
 * less pays simple interest. Each rate is solved under the curve's own interpolation, so the repricing is exact.
 */
export function bootstrapParYields(parYields: YieldCurve): YieldCurve {
  const known: YieldCurve[number][] = [];
  for (const {maturity, rate: parYield} of parYields) {
    const couponTimes = range(Math.ceil(2 * maturity)).map((half) => maturity - half / 2);
    const price = (curve: YieldCurve): number =>
      discountFactor(curve, maturity) +
      sum(couponTimes, (time) => parYield * Math.min(0.5, time) * discountFactor(curve, time));
    const rate = findRoot((trial) => price([...known, {maturity, rate: trial}]) - 1, -0.5, 2);
    if (rate === undefined)
      throw new InputError(`No spot rate prices the ${maturity}-year bond at par. Check the yields.`);
    known.push({maturity, rate});
  }
  return known;
}
