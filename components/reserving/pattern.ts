import {range, shuffler, sum} from "d3";
import {UnavailableError} from "../errors.ts";
import {midYearFlows} from "../finance/cash-flows.ts";
import {formatNumber} from "../format.ts";
import {lognormalOf, lognormalQuantile} from "../math/distributions.ts";
import {seededRandom} from "../math/random.ts";
import {listParameter, numberParameter} from "../parameter.ts";
import type {Liability} from "./liability.ts";
import {defineModel, seed, simulations} from "./model.ts";

const MOST_YEARS = 100;

export const patternPayments = listParameter({
  key: "patternPayments",
  label: "Expected payments",
  description: "For the pattern model: the amount expected to be paid in each future year.",
  item: "Year",
  unit: "amount",
  min: -1e18,
  max: 1e18,
  default: [],
  simulated: true,
  confidential: true,
  check: ({length}) =>
    length > MOST_YEARS ? `must cover at most ${MOST_YEARS} years, but covers ${length}.` : undefined
});

export const patternCv = numberParameter({
  key: "patternCv",
  label: "Coefficient of variation",
  description: "For the pattern model: the standard deviation of the total unpaid, as a share of its mean.",
  unit: "rate",
  min: 0,
  max: 2,
  step: 0.005,
  default: 0.15,
  simulated: true
});

export const pattern = defineModel({
  id: "pattern",
  title: "Typed payments and CV",
  source: "The user's own figures",
  summary: "For a user with no triangle: expected payments by year, all moved together by one lognormal factor.",
  parameters: [seed, simulations, patternPayments, patternCv],
  reads: [],
  fit(_line, settings): Liability {
    const {patternPayments: amounts, patternCv: cv} = settings;
    const unpaid = sum(amounts);
    if (!(unpaid > 0)) {
      throw new UnavailableError(
        "It needs the expected payments of each future year (patternPayments), with a total above zero, and their CV (patternCv)."
      );
    }
    const factors = lognormalFactors(cv, settings.simulations, settings.seed);
    return {
      model: "pattern",
      ultimate: unpaid,
      unpaid,
      standardError: cv * unpaid,
      payments: midYearFlows(amounts),
      simulations: new Float64Array(factors.length * amounts.length).map(
        (_, cell) => factors[Math.floor(cell / amounts.length)] * amounts[cell % amounts.length]
      ),
      origins: [],
      notes: [
        `The typed payments fall at mid-year, and move together by one lognormal factor with a CV of ${formatNumber(cv, {unit: "rate"})}.`,
        "No triangle is used, so the ultimate holds nothing paid to date."
      ],
      warnings: []
    };
  }
});

/** Evenly spread percentiles in a random order, with a mean of exactly 1, so that the seed hardly moves a margin. */
function lognormalFactors(cv: number, count: number, seed: number): number[] {
  const shape = lognormalOf(1, cv);
  const factors = range(count).map((rank) => lognormalQuantile((rank + 0.5) / count, shape));
  const mean = sum(factors) / count;
  return shuffler(seededRandom(seed, "pattern").uniform)(factors.map((factor) => factor / mean));
}
