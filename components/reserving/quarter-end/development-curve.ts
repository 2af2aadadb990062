import {bisectLeft} from "d3";
import {findRoot} from "../../math/find-root.ts";

/** The share of a whole origin period's ultimate that has emerged by an age in months. */
export type DevelopmentCurve = (age: number) => number;

const SHAPES = [0.1, 6] as const;
/** As shares of the part of the origin period that has passed. */
const ACCIDENT_DATES = Float64Array.from({length: 48}, (_, k) => (k + 0.5) / 48);

/**
 * Interpolates a pattern that is known at some ages: see docs/quarter-ends.md. Claims occur evenly through the origin
 * period, and each emerges after a Weibull delay whose two parameters are set by the known shares on either side.
 * Where no such delay passes through them, as when amounts fall, the shares are joined by a straight line.
 */
export function developmentCurve(
  ages: readonly number[],
  shares: readonly number[],
  originMonths: number
): DevelopmentCurve {
  const fitted = new Map<number, DevelopmentCurve | undefined>();
  const fit = (next: number): DevelopmentCurve | undefined => {
    const first = Math.max(0, next - 1);
    const points = [first, first + 1].map((k) => ({age: ages[k], share: shares[k]}));
    if (!(points[0].share > 0 && points[0].share < Math.min(1, points[0].age / originMonths))) return undefined;
    const through = (shape: number): DevelopmentCurve => weibullThrough(points[0], shape, originMonths);
    const rises = points[1].share > points[0].share && points[1].share < 1 - 1e-12;
    const shape = rises ? findRoot((k) => through(k)(points[1].age) - points[1].share, ...SHAPES, 1e-11) : undefined;
    if (shape !== undefined) return through(shape);
    return next === 0 ? through(1) : undefined;
  };
  return (age) => {
    const next = bisectLeft(ages, age);
    if (next === ages.length || ages[next] === age) return shares[Math.min(next, ages.length - 1)];
    if (!fitted.has(next)) fitted.set(next, fit(next));
    const [from, before] = [ages[next - 1] ?? 0, shares[next - 1] ?? 0];
    return fitted.get(next)?.(age) ?? before + ((shares[next] - before) * (age - from)) / (ages[next] - from);
  };
}

/** The pattern of the Weibull delay with the given shape that passes through one point. */
function weibullThrough(point: {age: number; share: number}, shape: number, originMonths: number): DevelopmentCurve {
  const delaysAt = (age: number): Float64Array =>
    ACCIDENT_DATES.map((date) => ((age - date * Math.min(age, originMonths)) / point.age) ** shape);
  const emerged = (hazard: number, age: number, delays = delaysAt(age)): number => {
    let total = 0;
    for (const delay of delays) total -= Math.expm1(-hazard * delay);
    return (total / delays.length) * Math.min(1, age / originMonths);
  };
  const delays = delaysAt(point.age);
  const logHazard =
    findRoot((guess) => emerged(Math.exp(guess), point.age, delays) - point.share, -30, 30, 1e-12) ?? 30;
  return (age) => emerged(Math.exp(logHazard), age);
}
