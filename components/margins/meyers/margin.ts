import type {YieldCurve} from "../../finance/yield-curve.ts";
import {formatNumber} from "../../format.ts";
import {sampleOf} from "../../math/sample.ts";
import {
  capitalCharges,
  costOfCapital,
  costOfCapitalRunOff,
  meyersSolvencyMargin,
  releasedCapital
} from "../capital-charge.ts";
import type {Margin} from "../method.ts";
import type {CapitalPaths} from "./capital-paths.ts";

/** The Monte Carlo error, as a share of the margin, beyond which it is pointed out. */
const LARGE_ERROR = 0.1;

export const MEYERS_SOURCE =
  "Meyers, A Cost of Capital Risk Margin Formula for Loss Reserve Liabilities (Actuarial Review)";

export const MEYERS_FORMULA = String.raw`R = (r - i) \sum_{t \ge 0} \frac{\mathrm{E}[C_t]}{(1 + r)^{t + 1}}`;

/** The margin is linear in the capital, so its mean over the futures is the cost of the mean capital. */
export function marginOfPaths(paths: CapitalPaths, curve: YieldCurve, requiredReturn: number): Margin {
  const {capital, batches, contributions, effectiveDraws} = paths;
  const rates = {curve, requiredReturn};
  const margin = costOfCapital(capital, rates);
  const spread = sampleOf(batches.map((batch) => costOfCapital(batch, rates))).standardDeviation;
  const monteCarloError = spread / Math.sqrt(batches.length);
  const warnings = [...paths.warnings];
  if (capitalCharges(capital, rates).some((charge) => charge < 0)) {
    warnings.push(
      "The required return is below the risk-free rate in at least one year, where holding capital then counts as a gain. Raise the required return."
    );
  } else if (monteCarloError > LARGE_ERROR * margin) {
    warnings.push(
      `The Monte Carlo error is ${formatNumber(monteCarloError / margin, {unit: "rate", decimals: 0})} of the margin. Raise the number of simulations and of futures.`
    );
  }
  return {
    margin,
    monteCarloError,
    capital,
    runOff: costOfCapitalRunOff(capital, rates),
    charges: {kind: "required-return", requiredReturn},
    ...(contributions.length > 1 && {eulerShares: contributions.map((share) => costOfCapital(share, rates))}),
    workings: [
      {label: "Estimate of ultimate claims", unit: "amount", value: paths.estimate},
      {label: "Required capital", unit: "amount", value: capital},
      {label: "Capital released at the year's end", unit: "amount", value: releasedCapital(capital, curve)},
      ...(effectiveDraws.length > 0
        ? [{label: "Effective draws (median)", unit: "count", value: effectiveDraws} as const]
        : []),
      {label: "Simulated futures", unit: "count", value: paths.futures},
      {label: "Margin in Meyers' Solvency II form", unit: "amount", value: meyersSolvencyMargin(capital, rates)}
    ],
    warnings
  };
}
