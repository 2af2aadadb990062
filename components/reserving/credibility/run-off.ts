import {range, sum} from "d3";
import type {MultivariateNormal} from "../../math/multivariate-normal.ts";
import type {Design} from "./design.ts";
import {type Fitted, TYPED_TAIL_CV} from "./outcomes.ts";
import type {PredictedOrigin} from "./predict.ts";
import {Regression} from "./regression.ts";

/** What is uncertain in a line's total, with each origin's part multiplied by a scale. */
export interface Exposure {
  /** On each origin's paid response at the last age. */
  readonly weights: readonly number[];
  /** By date, from now: the typed tail that is still to be paid. */
  readonly typedTail: readonly number[];
}

export function exposureOf({tail}: Fitted, origins: readonly PredictedOrigin[], scales: readonly number[]): Exposure {
  return {
    weights: origins.map(({slope}, w) => slope * scales[w] * (tail?.factor ?? 1)),
    typedTail: origins[0].payments.map((_, date) =>
      tail ? sum(origins, ({tailPayments}, w) => scales[w] * sum(tailPayments.slice(date))) : 0
    )
  };
}

/** The standard deviation of the total, to first order, that is left once `date` more diagonals are known. */
export function spreadAfter(
  design: Design,
  date: number,
  weights: readonly number[]
): (theta: readonly number[]) => number {
  const regression = new Regression(design, date);
  return (theta) => {
    regression.fit(Float64Array.from(theta));
    return Math.sqrt(Math.max(0, regression.varianceOf(weights)));
  };
}

/** How the log of a spread varies over the posterior of θ. */
export interface Sensitivity {
  readonly slopes: readonly number[];
  /** Its posterior mean, less its value at the posterior mean of θ. */
  readonly lift: number;
}

/** By differences of one posterior standard deviation either way. */
export function sensitivityOf(
  spread: (theta: readonly number[]) => number,
  {mean, covariance}: MultivariateNormal
): Sensitivity {
  const centre = spread(mean);
  if (!(centre > 0)) return {slopes: mean.map(() => 0), lift: 0};
  const steps = covariance.map((row, i) => Math.sqrt(row[i]) || 1e-3);
  const [up, down] = [1, -1].map((sign) =>
    steps.map((step, i) => Math.log(spread(mean.with(i, mean[i] + sign * step)) / centre))
  );
  return {slopes: steps.map((step, i) => (up[i] - down[i]) / (2 * step)), lift: (sum(up) + sum(down)) / 2};
}

/** Shares the square of the standard error among the years, as each diagonal lowers the variance that is left. */
export function oneYearErrors(
  design: Design,
  theta: readonly number[],
  exposure: Exposure,
  standardError: number
): number[] {
  const dates = range(exposure.typedTail.length);
  const modelled = dates.map((date) => spreadAfter(design, date, exposure.weights)(theta) ** 2);
  const typed = exposure.typedTail.map((amount) => (TYPED_TAIL_CV * amount) ** 2);
  const stretch = modelled[0] > 0 ? Math.max(0, standardError ** 2 - typed[0]) / modelled[0] : 0;
  const left = [...dates.map((date) => stretch * modelled[date] + typed[date]), 0];
  const resolved = dates.map((date) => Math.max(0, left[date] - left[date + 1]));
  return resolved.map((variance) => (variance > 0 ? standardError * Math.sqrt(variance / sum(resolved)) : 0));
}
