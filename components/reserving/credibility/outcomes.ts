import {max, range} from "d3";
import type {Random} from "../../math/random.ts";
import type {Tail} from "../chain-ladder/tail.ts";
import type {Design} from "./design.ts";
import {Paths} from "./paths.ts";
import {Regression} from "./regression.ts";
import type {Stretch} from "./structure.ts";

/** Of the amount that a typed or fitted tail adds, in all origins together. It is a convention. */
export const TYPED_TAIL_CV = 0.3;
/** Simulations that share one draw of θ, in opposite pairs. */
const SHARING_A_DRAW = 20;

export type TypedTail = Pick<Tail, "factor" | "payout">;

/** All that is needed to simulate a fitted line. */
export interface Fitted {
  readonly design: Design;
  readonly draws: readonly Float64Array[];
  readonly tail?: TypedTail;
}

export interface Outcome {
  /** By origin and age, the typed tail's years included: cumulative paid. Only future cells are written. */
  readonly amounts: Float64Array;
  /** Under its θ: the origins' total at the last age on the central path, and its standard deviation to first order. */
  readonly centre: number;
  readonly spread: number;
  /** By origin, the change in that total for a unit change in its last response. */
  readonly slopes: Float64Array;
  /** The normal score of this outcome's total, to first order, and its departure from `centre` before any stretch. */
  readonly score: number;
  readonly departure: number;
}

/** The ages of `Outcome.amounts`. */
export function agesOf({design, tail}: Fitted): number {
  return design.patterns.gap.length + (tail?.payout.length ?? 0);
}

/** The future years in which anything is paid. */
export function yearsOf(fitted: Fitted): number {
  const ages = agesOf(fitted);
  const {origins, knownAges} = fitted.design;
  return max(origins, ({ageNow, length}) => Math.max(ages - 1 - ageNow, Number(length < knownAges))) ?? 0;
}

/** What multiplies a path's departure from the centre, given its total's normal score and a second, independent one. */
export function stretchOf({width, skew, volatility}: Stretch, score: number, roughness: number): number {
  const bend = skew * score;
  return width * (bend === 0 ? 1 : Math.expm1(bend) / bend) * Math.exp(volatility * roughness);
}

/** Shows `visit` each of `count` outcomes. Its arrays are used again. */
export function simulateOutcomes(
  fitted: Fitted,
  count: number,
  random: Random,
  visit: (outcome: Outcome) => void
): void {
  const {design, draws, tail} = fitted;
  const {origins, structure} = design;
  const regression = new Regression(design);
  const paths = new Paths(regression);
  const [ages, width] = [design.patterns.gap.length, agesOf(fitted)];
  const last = ages - 1;
  const power = 1 / (1 + structure.softness);
  const [levels, departures] = [0, 1].map(() => new Float64Array(origins.length * ages));
  const [amounts, slopes] = [new Float64Array(origins.length * width), new Float64Array(origins.length)];
  const open = range(origins.length).filter((w) => origins[w].length < ages);
  const owed = origins.map((_, w) => shareStillOwed(design, w));
  const groups = Math.ceil(count / SHARING_A_DRAW);
  let theta: Float64Array | undefined;
  let [centre, spread] = [0, 0];
  let [score, roughness, tailScore] = [0, 0, 0];

  for (let done = 0; done < count; done++) {
    const next = draws[Math.floor(((Math.floor(done / SHARING_A_DRAW) + 0.5) * draws.length) / groups)];
    if (next !== theta) {
      theta = next;
      regression.fit(theta);
      paths.centre(levels);
      centre = 0;
      for (const w of open) {
        const {length, scale, shift} = origins[w];
        for (let d = length; d < ages; d++) levels[w * ages + d] = scale[d] * Math.exp(power * levels[w * ages + d]);
        slopes[w] = owed[w] * power * levels[w * ages + last];
        centre += owed[w] * (levels[w * ages + last] - shift[last]);
      }
      spread = Math.sqrt(regression.varianceOf(slopes));
    }
    if (done % 2 === 0) {
      paths.depart(departures, random);
      score = 0;
      for (const w of open) {
        score += spread > 0 ? (slopes[w] * departures[w * ages + last]) / spread : 0;
        for (let at = w * ages + origins[w].length; at < (w + 1) * ages; at++)
          departures[at] = Math.exp(power * departures[at]);
      }
      [roughness, tailScore] = [random.normal(), random.normal()];
    } else [score, roughness, tailScore] = [-score, -roughness, -tailScore];

    const stretch = stretchOf(structure, score, roughness);
    let departure = 0;
    for (const w of open) {
      const {length, shift} = origins[w];
      let change = 0;
      for (let d = length; d < ages; d++) {
        const at = w * ages + d;
        change = levels[at] * ((done % 2 === 0 ? departures[at] : 1 / departures[at]) - 1);
        amounts[w * width + d] = levels[at] - shift[d] + stretch * change;
      }
      departure += owed[w] * change;
    }
    if (tail) addTail(fitted, tail, amounts, tailScore);
    visit({amounts, centre, spread, slopes, score, departure});
  }
}

/** An origin older than the last age has paid some of its tail already. */
function shareStillOwed({origins, patterns: {toPay}, knownAges}: Design, w: number): number {
  const {ageNow} = origins[w];
  return ageNow < knownAges || toPay.length === knownAges ? 1 : (toPay[ageNow] ?? 0) / toPay[knownAges - 1];
}

/** What multiplies a typed tail's amount, at a normal score: a lognormal with a mean of 1. */
export function tailMultiple(score: number): number {
  const sigma = Math.sqrt(Math.log1p(TYPED_TAIL_CV ** 2));
  return Math.exp(sigma * (score - sigma / 2));
}

function addTail(fitted: Fitted, {factor, payout}: TypedTail, amounts: Float64Array, score: number): void {
  const {origins, knownAges} = fitted.design;
  const width = agesOf(fitted);
  const growth = (factor - 1) * tailMultiple(score);
  for (let w = 0; w < origins.length; w++) {
    const first = w * width + knownAges;
    const atLastAge = origins[w].length < knownAges ? amounts[first - 1] : origins[w].paidToDate;
    for (let year = 0, reached = atLastAge; year < payout.length; year++) {
      reached += growth * payout[year] * atLastAge;
      amounts[first + year] = reached;
    }
  }
}
