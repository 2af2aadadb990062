import {UnavailableError} from "../../errors.ts";
import {lognormalOf, lognormalQuantile} from "../../math/distributions.ts";
import {choiceParameter, numberParameter, optionalNumberParameter, type Settings} from "../../parameter.ts";
import {type DiscountedLiability, requirePositiveEstimate} from "../discounted-liability.ts";
import type {Working} from "../method.ts";

/** The standard formula's reserve-risk σ (Delegated Regulation 2015/35, annex II). Health rests on secondary sources. */
const SEGMENTS = {
  "motor-liability": {label: "Motor liability", sigma: 0.09},
  "other-motor": {label: "Other motor", sigma: 0.08},
  "marine-aviation-transport": {label: "Marine, aviation and transport", sigma: 0.11},
  "fire-property": {label: "Fire and property", sigma: 0.1},
  "general-liability": {label: "General liability", sigma: 0.11},
  credit: {label: "Credit", sigma: 0.172},
  "legal-expenses": {label: "Legal expenses", sigma: 0.055},
  assistance: {label: "Assistance", sigma: 0.22},
  miscellaneous: {label: "Miscellaneous", sigma: 0.2},
  "non-proportional": {label: "Non-proportional reinsurance", sigma: 0.2},
  "medical-expense": {label: "Health: medical expense", sigma: 0.057},
  "income-protection": {label: "Health: income protection", sigma: 0.14},
  "workers-compensation": {label: "Health: workers' compensation", sigma: 0.11},
  "non-proportional-health": {label: "Health: non-proportional reinsurance", sigma: 0.17}
};

export type Segment = keyof typeof SEGMENTS;

export const solvencyCapitalParameters = [
  choiceParameter({
    key: "solvencyCapital",
    label: "Opening capital from",
    description: "Where the reserve-risk capital of the first year, SCR(0), comes from.",
    options: [
      {value: "one-year-error", label: "The model's one-year error"},
      {value: "standard-formula", label: "The standard formula"}
    ],
    default: "one-year-error"
  }),
  numberParameter({
    key: "solvencyLevel",
    label: "One-year confidence",
    description: "The percentile of a lognormal with the model's one-year error that the opening capital covers.",
    unit: "rate",
    default: 0.995,
    min: 0.9,
    max: 0.9999,
    step: 0.0005
  }),
  choiceParameter({
    key: "solvencySegment",
    label: "Standard formula segment",
    description: "Gives the reserve σ of the standard formula. Each line may have its own.",
    options: Object.entries(SEGMENTS).map(([value, {label}]) => ({value: value as Segment, label})),
    default: "motor-liability"
  }),
  optionalNumberParameter({
    key: "solvencySigma",
    label: "Standard formula σ",
    description: "Replaces the segment's reserve σ.",
    blank: "the segment's",
    unit: "rate",
    default: null,
    min: 0,
    max: 1
  }),
  optionalNumberParameter({
    key: "solvencyOpeningCapital",
    label: "Opening capital",
    description: "An amount for SCR(0) from your own capital model, for one line. It replaces both other sources.",
    blank: "computed",
    unit: "amount",
    default: null,
    min: 0,
    max: Infinity,
    confidential: true
  }),
  choiceParameter({
    key: "solvencyRunOff",
    label: "Capital runs off with",
    description: "What the capital of later years is proportional to.",
    options: [
      {value: "best-estimate", label: "The discounted best estimate"},
      {value: "one-year-errors", label: "Each year's one-year error"}
    ],
    default: "best-estimate"
  })
] as const;

/** A late best estimate within this share of today's is too small to upset the run-off. Simulated models often have one. */
const IMMATERIAL = 0.01;

export type CapitalSettings = Settings<typeof solvencyCapitalParameters>;

/** SCR(t) for reserve risk in each future year, and how it was reached. */
export function solvencyCapital(
  discounted: DiscountedLiability,
  settings: CapitalSettings
): {capital: number[]; workings: Working[]; warnings: string[]} {
  const {opening, workings} = openingCapital(discounted, settings);
  const driver = runOffDriver(discounted, settings);
  const negative = driver.findIndex((size) => size < -1e-12 * driver[0]);
  return {
    capital: driver.map((size) => (size > 0 && driver[0] > 0 ? (opening * size) / driver[0] : 0)),
    workings,
    warnings:
      negative < 0
        ? []
        : [
            `The best estimate is slightly negative at the start of year ${negative + 1}. No capital is held while it is. To avoid this, set solvencyRunOff to one-year-errors.`
          ]
  };
}

function openingCapital(
  discounted: DiscountedLiability,
  settings: CapitalSettings
): {opening: number; workings: Working[]} {
  if (settings.solvencyOpeningCapital !== null) return {opening: settings.solvencyOpeningCapital, workings: []};
  requirePositiveEstimate(discounted);
  if (settings.solvencyCapital === "standard-formula") {
    const sigma = settings.solvencySigma ?? SEGMENTS[settings.solvencySegment].sigma;
    return {opening: 3 * sigma * discounted.bestEstimate, workings: [{label: "Reserve σ", unit: "rate", value: sigma}]};
  }
  const [error = 0] = oneYearErrors(discounted, "Set solvencyCapital to standard-formula");
  if (discounted.liability.unpaid <= 0) {
    throw new UnavailableError(
      "The undiscounted unpaid amount is not positive. Set solvencyCapital to standard-formula."
    );
  }
  const cv = error / discounted.liability.unpaid;
  const excess = Math.max(0, lognormalQuantile(settings.solvencyLevel, lognormalOf(1, cv)) - 1);
  return {
    opening: excess * discounted.bestEstimate,
    workings: [
      {label: "One-year error", unit: "amount", value: error},
      {label: "As a share of the unpaid amount", unit: "rate", value: cv},
      {label: "Capital as a share of the best estimate", unit: "rate", value: excess}
    ]
  };
}

function runOffDriver(discounted: DiscountedLiability, {solvencyRunOff}: CapitalSettings): readonly number[] {
  if (solvencyRunOff === "one-year-errors") return oneYearErrors(discounted, "Set solvencyRunOff to best-estimate");
  requirePositiveEstimate(discounted);
  const negative = discounted.reserves.findIndex((reserve) => reserve < -IMMATERIAL * discounted.bestEstimate);
  if (negative < 0) return discounted.reserves;
  throw new UnavailableError(
    `The best estimate is negative at the start of year ${negative + 1}, so capital cannot run off in proportion to it. Set solvencyRunOff to one-year-errors.`
  );
}

function oneYearErrors({liability}: DiscountedLiability, cure: string): readonly number[] {
  if (liability.oneYearErrors) return liability.oneYearErrors;
  throw new UnavailableError(`This model gives no one-year errors. ${cure}, or use a model fitted to a triangle.`);
}
