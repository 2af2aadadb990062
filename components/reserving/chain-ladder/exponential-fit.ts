import {mean, sum} from "d3";

export interface ExponentialCurve {
  /** The change in the logarithm for each unit of x. */
  readonly slope: number;
  /** The share of the logarithms' variance that the line explains. */
  readonly rSquared: number;
  readonly at: (x: number) => number;
}

/** Least squares on the logarithms of the points with a positive y, if there are two or more. */
export function exponentialFit(
  points: readonly {readonly x: number; readonly y: number}[]
): ExponentialCurve | undefined {
  const logs = points.filter(({y}) => y > 0).map(({x, y}) => ({x, y: Math.log(y)}));
  if (logs.length < 2) return undefined;
  const [meanX = 0, meanY = 0] = [mean(logs, ({x}) => x), mean(logs, ({y}) => y)];
  const slope = sum(logs, ({x, y}) => (x - meanX) * (y - meanY)) / sum(logs, ({x}) => (x - meanX) ** 2);
  const rSquared = (slope ** 2 * sum(logs, ({x}) => (x - meanX) ** 2)) / sum(logs, ({y}) => (y - meanY) ** 2) || 0;
  return {slope, rSquared, at: (x) => Math.exp(meanY + slope * (x - meanX))};
}
