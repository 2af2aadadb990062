import {mean, median, sum} from "d3";
import {BASELINE, type BacktestRow, scoreOf, TRIALS, type Trial} from "./row.ts";
import {criticalDistance, distanceFromUniform, percentilesOf} from "./uniformity.ts";

/** How well outcome percentiles kept to what they claim. With no triangle fitted there are only counts. */
export interface Calibration {
  readonly fitted: number;
  readonly distance?: number;
  readonly critical?: number;
  /** Outcomes above the 99.5th percentile. */
  readonly exceedances: number;
  /** The share inside the central 90% interval. */
  readonly inside?: number;
}

export interface Accuracy extends Calibration {
  /** Geometric means of the ratio to the baseline, over the triangles that both could fit. */
  readonly score?: number;
  readonly width?: number;
}

export interface Cover {
  readonly fitted: number;
  /** The median margin, as a share of a positive best estimate. */
  readonly share?: number;
  /** The mean confidence level that was stated. */
  readonly stated?: number;
  /** The share of triangles in which best estimate plus margin met the discounted payments. */
  readonly covered?: number;
  /** The standard error of `covered`, were the stated levels true and the triangles independent. */
  readonly standardError?: number;
}

/** Added to both sides of a ratio, as a share of the premium, so that a forecast of nothing has one. */
const FLOOR = 1e-6;

export function calibrationOf(percentiles: readonly number[]): Calibration {
  return {
    fitted: percentiles.length,
    distance: distanceFromUniform(percentiles),
    critical: percentiles.length > 0 ? criticalDistance(percentiles.length) : undefined,
    exceedances: sum(percentiles, (percentile) => Number(percentile > 0.995)),
    inside: mean(percentiles, (percentile) => Number(percentile >= 0.05 && percentile <= 0.95))
  };
}

export function accuracyOf(rows: readonly BacktestRow[], trial: Trial, model: string): Accuracy {
  const againstBaseline = (field: "crps" | "width"): number | undefined => {
    const logs = rows.flatMap((row) => {
      const [own, baseline] = [model, BASELINE].map((id) => scoreOf(row[TRIALS[trial]], id)?.[field]);
      if (own === undefined || baseline === undefined) return [];
      const floor = FLOOR * Math.abs((trial === "six-years" ? row.sixYearPremium : row.premium) ?? 0);
      return Math.log((own + floor) / (baseline + floor));
    });
    const average = mean(logs.filter(Number.isFinite));
    return average === undefined ? undefined : Math.exp(average);
  };
  return {
    ...calibrationOf(percentilesOf(rows, model, TRIALS[trial])),
    score: againstBaseline("crps"),
    width: againstBaseline("width")
  };
}

export function coverOf(rows: readonly BacktestRow[], model: string, method: string): Cover {
  const cases = rows.flatMap(({margins, discountedOutcome}) => {
    const score = scoreOf(margins, `${model}/${method}`);
    return score && discountedOutcome !== undefined ? {...score, discountedOutcome} : [];
  });
  const variance = sum(cases, ({confidenceLevel}) => confidenceLevel * (1 - confidenceLevel));
  return {
    fitted: cases.length,
    share: median(cases, ({margin, bestEstimate}) => (bestEstimate > 0 ? margin / bestEstimate : undefined)),
    stated: mean(cases, ({confidenceLevel}) => confidenceLevel),
    covered: mean(cases, ({bestEstimate, margin, discountedOutcome}) =>
      Number(bestEstimate + margin >= discountedOutcome)
    ),
    standardError: cases.length > 0 ? Math.sqrt(variance) / cases.length : undefined
  };
}

/** True where a margin covered less often than was stated, by more than chance allows one time in twenty. */
export function fallsShort({stated = 0, covered = 0, standardError = 0}: Cover): boolean {
  return covered < stated - 1.645 * standardError;
}

/** True where a true model would pass its 99.5th percentile so often less than one time in twenty. */
export function tooManyExceedances({fitted, exceedances}: Calibration): boolean {
  let chanceOfFewer = 0;
  for (let count = 0, chance = 0.995 ** fitted; count < exceedances; count++) {
    chanceOfFewer += chance;
    chance *= (fitted - count) / (count + 1) / 199;
  }
  return chanceOfFewer > 0.95;
}

export function isRejected({distance = 0, critical = 1}: Calibration): boolean {
  return distance > critical;
}
