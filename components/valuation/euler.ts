import {sum} from "d3";
import {isUnavailable, orUnavailable} from "../errors.ts";
import type {DiscountedLiability} from "../margins/discounted-liability.ts";
import type {Method} from "../margins/method.ts";
import {addRanked} from "../margins/together/discounted-together.ts";
import {sampleOf} from "../math/sample.ts";
import type {ValuationSettings} from "./assumptions.ts";
import {latestOnly} from "./latest-only.ts";
import {discountedAt, type JointPortfolio, settingsOfPart} from "./portfolio.ts";
import {agreedSettings} from "./portfolio-margin.ts";

/** A line's spread is moved by this share of the whole's: enough to see through the noise in a percentile. */
const STEP = 0.1;
/** The most that it is moved by, as a multiple of itself. */
const LONGEST_STEP = 1;

interface Trial {
  readonly step: number;
  readonly wider: DiscountedLiability;
  readonly narrower: DiscountedLiability;
}

const keptTrials = latestOnly<DiscountedLiability, readonly Trial[]>();

/**
 * For a method that reads the outcomes of the lines together: the derivative of its margin as each line's departures
 * from its mean grow in proportion. Undefined for a method that the outcomes do not move.
 */
export function eulerContributions(
  whole: JointPortfolio,
  method: Method,
  book: ValuationSettings
): number[] | undefined {
  const {settings} = agreedSettings(whole, method, book);
  const step = whole.simulated[method.id] ?? {result: undefined};
  const marginOn = (discounted: DiscountedLiability): number =>
    method.marginAlone?.(discounted, settings) ??
    method.value(discounted, settings, "result" in step && step.result).margin;
  const trials = keptTrials(discountedAt(whole, book), null, () => trialsOf(whole, book));
  const slopes = orUnavailable(() =>
    trials.map(({step, wider, narrower}) => (marginOn(wider) - marginOn(narrower)) / (2 * step))
  );
  if (isUnavailable(slopes)) return undefined;
  // Where no line offsets another, a slope against the whole's is sampling noise.
  const sign = Math.sign(sum(slopes));
  const offsets = whole.correlations.some((row) => row.some((correlation) => correlation < 0));
  const contributions = slopes.map((slope) => (offsets || sign * slope > 0 ? slope : 0));
  return sum(contributions) * marginOn(discountedAt(whole, book)) > 0 ? contributions : undefined;
}

function trialsOf(whole: JointPortfolio, book: ValuationSettings): Trial[] {
  const discounted = discountedAt(whole, book);
  return whole.parts.map((part) => {
    const own = discountedAt(part.portfolio, settingsOfPart(part, book)).outcomes;
    const step = Math.min(LONGEST_STEP, (STEP * discounted.outcomes.standardDeviation) / own.standardDeviation) || STEP;
    const [wider, narrower] = [step, -step].map((weight) => {
      const totals = discounted.outcomes.draws.slice();
      addRanked(totals, own, part.ranks, weight, own.mean);
      return {...discounted, outcomes: sampleOf(totals)};
    });
    return {step, wider, narrower};
  });
}
