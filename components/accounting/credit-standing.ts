import {mean, scaleLinear, sum} from "d3";
import {orUnavailable, type Unavailable, UnavailableError} from "../errors.ts";
import {duration} from "../finance/cash-flows.ts";
import {putValue, shortfallProbability} from "../finance/options.ts";
import {impliedAssets} from "../finance/ronn-verma.ts";
import {discountFactor, spotRate} from "../finance/yield-curve.ts";
import type {DiscountedLiability} from "../margins/discounted-liability.ts";
import type {Working} from "../margins/method.ts";
import type {CreditSettings} from "./credit-parameters.ts";
import {runOffDeficits} from "./stochastic-run-off.ts";

/** What the chance of default takes off a liability. It is disclosed apart, and never enters a margin. */
export interface CreditAdjustment {
  readonly defaultValue: number;
  /** The part of `defaultValue` that a guaranty fund makes good. */
  readonly guaranteed: number;
  /** What claimants stand to lose: `defaultValue` less `guaranteed`. */
  readonly adjustment: number;
  /** Of `defaultValue`. */
  readonly monteCarloError?: number;
  readonly workings: readonly Working[];
}

export type CreditMethod = keyof typeof METHODS;

/** Each method measures the share of the liability that is lost to default. */
interface DefaultShare {
  readonly share: number;
  readonly error?: number;
  readonly workings: readonly Working[];
}

interface Terms extends CreditSettings {
  readonly fairValue: number;
  readonly seed: number;
}

const METHODS = {
  "put-option": putOption,
  "stochastic-run-off": stochasticRunOff,
  "rating-defaults": ratingDefaults,
  "debt-spreads": debtSpreads
};

/** The white paper's four measures of credit standing. The paper describes them in words; the formulas are ours. */
export function creditStanding(
  discounted: DiscountedLiability,
  margin: number,
  settings: CreditSettings,
  seed = 1
): Record<CreditMethod, CreditAdjustment | Unavailable> {
  const fairValue = discounted.bestEstimate + margin;
  const fundPays =
    settings.guarantyFundCover * Math.min(1, discountFactor(discounted.curve, settings.guarantyFundDelay));
  const measure = (method: (discounted: DiscountedLiability, terms: Terms) => DefaultShare): CreditAdjustment => {
    if (
      !(discounted.bestEstimate > 0 && fairValue > 0 && duration(discounted.liability.payments, discounted.curve) > 0)
    ) {
      throw new UnavailableError("Default needs something to be owed, and this liability is not positive throughout.");
    }
    const {share, error, workings} = method(discounted, {...settings, fairValue, seed});
    const defaultValue = share * fairValue;
    const guaranteed = fundPays * defaultValue;
    const monteCarloError = error === undefined ? undefined : error * fairValue;
    return {defaultValue, guaranteed, adjustment: defaultValue - guaranteed, monteCarloError, workings};
  };
  const results = Object.entries(METHODS).map(([id, method]) => [id, orUnavailable(() => measure(method))]);
  return Object.fromEntries(results);
}

/** The owners' put on the assets, struck at the liability and expiring at its duration. */
function putOption({liability, curve}: DiscountedLiability, terms: Terms): DefaultShare {
  const years = duration(liability.payments, curve);
  const shares = {equity: terms.creditEquityRatio, equityVolatility: terms.creditEquityVolatility};
  const company = impliedAssets({...shares, presentStrike: 1, years});
  return {
    share: putValue(company),
    workings: [
      {label: "Years to expiry (duration)", unit: "years", value: years},
      {label: "Implied value of assets", unit: "amount", value: company.assets * terms.fairValue},
      {label: "Implied volatility of assets", unit: "rate", value: company.volatility},
      {label: "Chance of default, risk-neutral", unit: "rate", value: shortfallProbability(company)}
    ]
  };
}

/** The expected policyholder deficit of a simulated run-off, as a share of the best estimate. */
function stochasticRunOff(discounted: DiscountedLiability, terms: Terms): DefaultShare {
  const assets = (1 + terms.creditSurplusRatio) * terms.fairValue;
  const company = {
    assets,
    assetVolatility: terms.creditAssetVolatility,
    interventionLevel: terms.creditInterventionLevel
  };
  const deficits = runOffDeficits(discounted, company, terms.seed);
  return {
    share: deficits.mean / discounted.bestEstimate,
    error: deficits.standardDeviation / Math.sqrt(deficits.draws.length) / discounted.bestEstimate,
    workings: [
      {label: "Opening assets", unit: "amount", value: assets},
      {label: "Chance of a deficit", unit: "rate", value: mean(deficits.draws, (deficit) => Number(deficit > 0)) ?? 0},
      {label: "Expected policyholder deficit", unit: "amount", value: deficits.mean}
    ]
  };
}

/** Each payment is lost, less recoveries, if the company has defaulted by then. The hazard is level between horizons. */
function ratingDefaults(discounted: DiscountedLiability, terms: Terms): DefaultShare {
  const rates = terms.creditDefaultRates.find(({rating}) => rating === terms.creditRating);
  if (!rates) throw new UnavailableError(`Add a row for ${terms.creditRating} to the table of default rates.`);
  const logSurvival = scaleLinear(
    [0, 1, 5, 10],
    [0, rates.oneYear, rates.fiveYears, rates.tenYears].map((rate) => Math.log1p(-rate))
  );
  const chance = averageOverPayments(discounted, (time) => -Math.expm1(logSurvival(time)));
  return {
    share: chance * (1 - terms.creditRecovery),
    workings: [
      {label: "Chance of default before a payment", unit: "rate", value: chance},
      {label: "Loss given default", unit: "rate", value: 1 - terms.creditRecovery}
    ]
  };
}

/** Each payment is discounted as the market discounts the company's debt of the same maturity. */
function debtSpreads(discounted: DiscountedLiability, {creditSpreads}: Terms): DefaultShare {
  if (creditSpreads.length === 0) throw new UnavailableError("Give the spread on the debt for one maturity or more.");
  const spreads = creditSpreads.map(({maturity, spread}) => ({maturity, rate: spread}));
  const markdown = (time: number): number => 1 - (1 + spreadAt(time) / (1 + spotRate(discounted.curve, time))) ** -time;
  const spreadAt = (time: number): number => spotRate(spreads, time);
  return {
    share: averageOverPayments(discounted, markdown),
    workings: [{label: "Average spread", unit: "rate", value: averageOverPayments(discounted, spreadAt)}]
  };
}

/** Weighted by present value. */
function averageOverPayments(
  {liability, curve, bestEstimate}: DiscountedLiability,
  at: (time: number) => number
): number {
  return sum(liability.payments, ({time, amount}) => amount * discountFactor(curve, time) * at(time)) / bestEstimate;
}
