import {sum} from "d3";
import {midYearFlows} from "../../components/finance/cash-flows.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {lognormalOf, lognormalQuantile} from "../../components/math/distributions.ts";

/** Mid-year `amounts` times one lognormal factor, at evenly spread percentiles, so that closed forms hold closely. */
export function lognormalLiability(amounts, cv, count = 20_000) {
  const shape = lognormalOf(1, cv);
  const simulations = new Float64Array(count * amounts.length);
  for (let draw = 0; draw < count; draw++) {
    const factor = lognormalQuantile((((draw * 7919) % count) + 0.5) / count, shape);
    simulations.set(
      amounts.map((amount) => amount * factor),
      draw * amounts.length
    );
  }
  const unpaid = sum(amounts);
  return {
    model: "lognormal",
    ultimate: unpaid,
    unpaid,
    standardError: cv * unpaid,
    payments: midYearFlows(amounts),
    simulations,
    origins: [],
    notes: [],
    warnings: []
  };
}

export function discountedLognormal(amounts, cv, rate) {
  return discountLiability(lognormalLiability(amounts, cv), flatCurve(rate));
}
