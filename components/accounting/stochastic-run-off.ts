import {cumsum} from "d3";
import {discountFactor} from "../finance/yield-curve.ts";
import type {DiscountedLiability} from "../margins/discounted-liability.ts";
import {seededRandom} from "../math/random.ts";
import {type Sample, sampleOf} from "../math/sample.ts";
import {simulationCount} from "../reserving/liability.ts";

export interface Company {
  readonly assets: number;
  readonly assetVolatility: number;
  /** It is wound up once surplus is below this share of the reserve. */
  readonly interventionLevel: number;
}

/**
 * The present value of the claims left unpaid in each simulation, when a company pays them from risky assets.
 * Assets are expected to earn the risk-free rate, as in any market-consistent value, and are independent of claims.
 */
export function runOffDeficits({liability, curve}: DiscountedLiability, company: Company, seed: number): Sample {
  const {payments, simulations} = liability;
  const factors = payments.map(({time}) => discountFactor(curve, time));
  const spreads = payments.map(({time}, i) => company.assetVolatility * Math.sqrt(time - (payments[i - 1]?.time ?? 0)));
  const reserves = cumsum(payments.map(({amount}, i) => amount * factors[i]).reverse()).reverse();
  const {normal} = seededRandom(seed, "stochastic-run-off");

  // Everything is held in today's money, so risk-free assets simply keep their value.
  const deficits = new Float64Array(simulationCount(liability));
  for (let draw = 0, cell = 0; draw < deficits.length; draw++) {
    let assets = company.assets;
    let woundUp = false;
    for (let period = 0; period < payments.length; period++) {
      // Drawn even when unused, so that a change of input moves each path smoothly.
      const growth = Math.exp(spreads[period] * (normal() - spreads[period] / 2));
      woundUp ||= assets < Math.max(0, (1 + company.interventionLevel) * reserves[period]);
      assets = (woundUp ? assets : assets * growth) - factors[period] * simulations[cell++];
    }
    deficits[draw] = Math.max(0, -assets);
  }
  return sampleOf(deficits);
}
