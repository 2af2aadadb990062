import {type DiscountedLiability, discountLiability} from "../../margins/discounted-liability.ts";
import {illustrative} from "../../margins/illustrative.ts";
import type {Margin} from "../../margins/method.ts";
import {checkPayout, payoutFlows} from "../../margins/payout.ts";
import type {quoteDefault} from "../../margins/reinsurance-quote.ts";
import {listParameter, numberParameter, optionalNumberParameter, type Settings} from "../../parameter.ts";
import {seed, simulations} from "../../reserving/model.ts";
import {pattern} from "../../reserving/pattern.ts";

/** The chosen method at its settings, ready for any liability. */
export type Valuer = (discounted: DiscountedLiability) => Margin;

const SHARE = {unit: "rate", min: 0, max: 0.6, step: 0.005} as const;
const CHANGE = {unit: "rate", min: -0.5, max: 0.5, step: 0.005} as const;

export const unexpiredParameters = [
  optionalNumberParameter({
    key: "unearnedPremium",
    label: "Unearned premium",
    description: "The premium for the cover that is still to run.",
    unit: "amount",
    default: null,
    blank: "Half the unpaid claims",
    min: 0,
    max: 1e18,
    confidential: true,
    check: (amount) => (amount === 0 ? "must be above zero." : undefined)
  }),
  numberParameter({
    key: "acquisitionCosts",
    label: "Acquisition costs",
    description: "Commission and other costs already paid, as a share of premium.",
    default: 0.25,
    ...SHARE
  }),
  numberParameter({
    key: "ownPriceChange",
    label: "Own prices today",
    description: "What the company now charges for such cover, above what it charged for these policies.",
    default: 0.04,
    ...CHANGE
  }),
  illustrative(
    numberParameter({
      key: "marketPriceChange",
      label: "Market prices today",
      description: "What the market now charges for such cover, above what the company charged.",
      default: 0.02,
      ...CHANGE
    })
  ),
  illustrative(
    numberParameter({
      key: "cedingCommission",
      label: "Ceding commission",
      description: "What a reinsurer would give back on a quota share of all the unearned premium.",
      default: 0.22,
      ...SHARE
    })
  ),
  numberParameter({
    key: "unexpiredCostRatio",
    label: "Expected losses and servicing",
    description: "Undiscounted, as a share of premium, over a whole year of cover.",
    unit: "rate",
    default: 0.72,
    min: 0.05,
    max: 2,
    step: 0.01
  }),
  numberParameter({
    key: "unexpiredSeasonality",
    label: "Seasonal factor",
    description: "Above 1 where the months still to run carry more than their share, as before a hurricane season.",
    unit: "factor",
    default: 1,
    min: 0.1,
    max: 3,
    step: 0.05
  }),
  numberParameter({
    key: "unexpiredCv",
    label: "Coefficient of variation of those losses",
    description: "Usually above that of the unpaid claims, because the events have yet to happen.",
    unit: "rate",
    default: 0.25,
    min: 0,
    max: 2,
    step: 0.01
  }),
  listParameter({
    key: "unexpiredPayout",
    label: "Payout of those losses",
    description: "The share paid in each future year, at mid-year.",
    item: "Year",
    unit: "rate",
    default: [0.25, 0.3, 0.2, 0.12, 0.08, 0.05],
    min: 0,
    max: 1,
    check: checkPayout
  })
] as const;

export type UnexpiredSettings = Settings<[...typeof unexpiredParameters, typeof quoteDefault]>;

/** The premium for cover still to run, and the losses still to occur under it. */
export interface UnexpiredCover {
  readonly unearned: number;
  readonly discounted: DiscountedLiability;
}

export interface Unexpired extends UnexpiredCover {
  readonly margin: Margin;
  readonly prices: {
    readonly originalEntry: number;
    readonly ownEntry: number;
    readonly marketEntry: number;
    readonly exit: number;
    readonly actuarial: number;
  };
}

export function unexpiredCover(
  claims: DiscountedLiability,
  settings: Settings<typeof unexpiredParameters>
): UnexpiredCover {
  const unearned = settings.unearnedPremium ?? claims.liability.unpaid / 2;
  const expected = unearned * settings.unexpiredCostRatio * settings.unexpiredSeasonality;
  const liability = pattern.fit(
    {name: "Unexpired policies"},
    {
      patternPayments: payoutFlows(settings.unexpiredPayout, expected).map(({amount}) => amount),
      patternCv: settings.unexpiredCv,
      seed: seed.default,
      simulations: simulations.default
    }
  );
  return {unearned, discounted: discountLiability(liability, claims.curve)};
}

/** The cover's liability by entry price, exit price and actuarial estimate. */
export function unexpiredLiability(
  {unearned, discounted}: UnexpiredCover,
  valuer: Valuer,
  settings: UnexpiredSettings
): Unexpired {
  const margin = valuer(discounted);
  const originalEntry = unearned * (1 - settings.acquisitionCosts);
  const prices = {
    originalEntry,
    ownEntry: originalEntry * (1 + settings.ownPriceChange),
    marketEntry: originalEntry * (1 + settings.marketPriceChange),
    exit: (unearned * (1 - settings.cedingCommission)) / (1 - settings.quoteDefault),
    actuarial: discounted.bestEstimate + margin.margin
  };
  return {unearned, discounted, margin, prices};
}
