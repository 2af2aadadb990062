import type {Random} from "./random.ts";

interface GammaRandom extends Random {
  readonly leastShape?: number;
}

/** The generator as release 0.1 used it, spending random numbers on a shape that is only rounding error. */
export function withEveryShape(random: Random): GammaRandom {
  return {...random, leastShape: 0};
}

/**
 * A gamma variate with the given mean and variance, mirrored if the mean is negative (Marsaglia and Tsang, 2000).
 * d3's generator builds a closure for each shape, and a simulated triangle has a new shape in every cell.
 */
export function gammaDraw(random: GammaRandom, mean: number, variance: number): number {
  const shape = (mean * mean) / variance;
  // The bounds are free of units, so that amounts in another unit use the same random numbers.
  if (!(shape > (random.leastShape ?? 1e-24) && shape < 1e24)) return mean;
  const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = random.normal();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = random.uniform();
    if (u > 1 - 0.0331 * x * x * x * x && Math.log(u) > 0.5 * x * x + d * (1 - v + Math.log(v))) continue;
    const boost = shape < 1 ? Math.exp(Math.log(random.uniform()) / shape) : 1;
    return (d * v * boost * mean) / shape;
  }
}
