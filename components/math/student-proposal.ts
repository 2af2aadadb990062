import {distanceFrom, fromStandard, type MultivariateNormal} from "./multivariate-normal.ts";
import type {Random} from "./random.ts";

const DEGREES = 10;

/** A multivariate Student t with a given centre and scale, as the proposal of an importance sample or a Markov chain. */
export interface StudentProposal {
  /** But for a constant. */
  logDensity(point: Float64Array): number;
  draw(random: Random): Float64Array;
  /**
   * A Crank-Nicolson move that leaves the t as it is, and keeps the share `kept` of the way from the centre. From a far
   * point it also reaches further, so that a chain in a heavy tail moves on.
   */
  step(from: Float64Array, kept: number, random: Random): Float64Array;
}

export function studentProposal(shape: MultivariateNormal): StudentProposal {
  const {mean} = shape;
  const [place, distanceOf] = [fromStandard(shape), distanceFrom(shape)];
  const scattered = (scale: number, degrees: number, {normal}: Random): Float64Array => {
    let chiSquared = 0;
    for (let i = 0; i < degrees; i++) chiSquared += normal() ** 2;
    const stretch = Math.sqrt(scale / chiSquared);
    return place(new Float64Array(mean.length).map(() => stretch * normal()));
  };
  return {
    logDensity: (point) => (-(DEGREES + mean.length) / 2) * Math.log1p(distanceOf(point) / DEGREES),
    draw: (random) => scattered(DEGREES, DEGREES, random),
    step: (from, kept, random) =>
      scattered((1 - kept ** 2) * (DEGREES + distanceOf(from)), DEGREES + mean.length, random).map(
        (value, i) => value + kept * (from[i] - mean[i])
      )
  };
}
