import {sum} from "d3";
import type {Policy} from "../../accounting/philbrick/statements.ts";
import {InputError, isUnavailable, type Unavailable, UnavailableError} from "../../errors.ts";
import {midYearFlows, runOff} from "../../finance/cash-flows.ts";
import {discountCurve, type riskFreeCurve} from "../../finance/rates.ts";
import {flatCurve} from "../../finance/yield-curve.ts";
import {amountFormat, decimalsOf, type Format} from "../../format.ts";
import {discountLiability} from "../../margins/discounted-liability.ts";
import {assetRatiosOf} from "../../margins/philbrick/asset-ratios.ts";
import {
  outcomeParameters,
  philbrickDeficit,
  solvencyStandard,
  type standardParameters
} from "../../margins/philbrick/parameters.ts";
import {lognormalAssetRatio} from "../../margins/philbrick/required-assets.ts";
import {type MarginSplit, splitMargins} from "../../margins/philbrick/split.ts";
import type {Sample} from "../../math/sample.ts";
import type {Settings} from "../../parameter.ts";
import type {Liability} from "../../reserving/liability.ts";
import {atDefaults, defaultSettings} from "../../settings.ts";
import {
  type assetParameters,
  exampleParameters,
  lossVariation,
  type policyParameters,
  type readingParameters
} from "./parameters.ts";

/** The ratio behind every printed exhibit, fitted to them. The paper's stated deficit and CV give 1.232234. */
export const PRINTED_ASSET_RATIO = 1.2334785;

/** The policy that the page follows, with how to read the paper and how to show its amounts. */
export interface Example {
  readonly policy: Policy;
  readonly splits: readonly MarginSplit[];
  readonly asPrinted: boolean;
  readonly format: Format;
  /** Of today's discounted losses. */
  readonly cv: number;
  /** Present where the assets rest on simulated outcomes. */
  readonly outcomes?: Sample;
}

type Common = Settings<typeof readingParameters> & Settings<typeof standardParameters>;
export type TypedSettings = Common & Settings<typeof policyParameters> & Settings<typeof assetParameters>;
type LoadedSettings = Common &
  Omit<Settings<typeof policyParameters>, "payments"> &
  Settings<typeof outcomeParameters> &
  Partial<Settings<[typeof riskFreeCurve]>>;

/**
 * The example for a page's settings, from a `loaded` liability if there is one. It is worked out on first use, so that
 * each exhibit can show a refusal in its own place.
 */
export function exampleFor(given: Settings, loaded?: Liability | Unavailable): () => Example {
  const settings = {...defaultSettings([...exampleParameters, ...outcomeParameters]), ...given};
  let example: Example | undefined;
  return () => {
    if (loaded && isUnavailable(loaded)) throw new UnavailableError(loaded.unavailable);
    example ??= loaded ? loadedExample(loaded, settings) : typedExample(settings);
    return example;
  };
}

/** The example from a typed payout pattern and CV. */
export function typedExample(settings: TypedSettings): Example {
  const asPrinted = settings.reading === "printed" || atDefaults(exampleParameters, settings);
  const policy = {
    payments: midYearFlows(settings.payments),
    curve: flatCurve(settings.riskFreeRate),
    requiredReturn: settings.requiredReturn,
    assetRatios: typedAssetRatios(settings, asPrinted)
  };
  return exampleOf(policy, {asPrinted, cv: settings.lossVariation[0]});
}

/** The example from a reserving model's liability, accounted for as if it were taken on as one policy. */
export function loadedExample(liability: Liability, settings: LoadedSettings): Example {
  const discounted = discountLiability(liability, discountCurve({riskFreeCurve: [], ...settings}));
  const {curve, outcomes, bestEstimate} = discounted;
  const assetRatios = assetRatiosOf(discounted, settings);
  const policy = {payments: liability.payments, curve, requiredReturn: settings.requiredReturn, assetRatios};
  return exampleOf(policy, {
    asPrinted: settings.reading === "printed",
    cv: outcomes.standardDeviation / bestEstimate,
    ...(settings.philbrickOutcomes === "simulated" && {outcomes})
  });
}

export function splitsOf(policy: Policy): MarginSplit[] {
  return splitMargins(runOff(policy.payments, policy.curve), policy);
}

/** The paper's one-period model: the first year's payments and no others. */
export function firstYearOnly(policy: Policy): Policy {
  const first = policy.payments.filter(({time}) => time <= 1);
  const amount = sum(policy.payments, (payment) => payment.amount);
  // A policy that pays nothing in its first year would leave the model empty, so there it pays everything.
  return {...policy, payments: sum(first, (payment) => payment.amount) > 0 ? first : midYearFlows([amount])};
}

/** The paper's name for a year: X, X+1, … */
export function yearName(year: number): string {
  return year === 0 ? "X" : `X+${year}`;
}

/** Cents on amounts of the paper's size, and as many significant figures on any other. */
export function centsFormat(size: number): Format {
  return {unit: "amount", decimals: decimalsOf(amountFormat(size / 10))};
}

function exampleOf(policy: Policy, rest: Pick<Example, "asPrinted" | "cv" | "outcomes">): Example {
  const splits = splitsOf(policy);
  if (!(splits[0]?.losses > 0)) {
    throw new InputError("The discounted payments must add up to more than zero for there to be a margin.", "payments");
  }
  return {policy, splits, format: centsFormat(splits[0].losses), ...rest};
}

function typedAssetRatios(settings: TypedSettings, asPrinted: boolean): readonly number[] {
  const standard = solvencyStandard(settings);
  if (!standard) return settings.philbrickAssetRatios;
  const papersDeficit = "deficit" in standard && standard.deficit === philbrickDeficit.default;
  return settings.lossVariation.map((cv) =>
    asPrinted && papersDeficit && cv === lossVariation.default[0]
      ? PRINTED_ASSET_RATIO
      : lognormalAssetRatio(standard, cv)
  );
}
