import type {Random} from "../../math/random.ts";
import type {Draw} from "./posterior.ts";
import type {Strata} from "./strata.ts";

/**
 * A particle is one draw's speeds and variances. Given those, the linear terms are normal, with a covariance that does
 * not depend on the future amounts. So samples of their errors, made once, serve every future.
 */
export interface Particles {
  /** The standard deviations of each one's ultimate, added over the future years: a guide to the capital it will need. */
  readonly risks: ArrayLike<number>;
  /** The log likelihood of the diagonals so far, up to a constant. */
  readonly logWeights: Float32Array | Float64Array;
  /** Works out all that does not depend on the future amounts. It is called for each particle in turn. */
  prepare(particle: number, draw: Draw, strata: Strata, random: Random): void;
  /** Takes a future's next diagonal, and adds its log likelihood to `logWeights`. Year 0 starts a new future. */
  observe(year: number, diagonal: Float64Array): void;
  /** Writes a particle's ultimate in each stratum, today or after the latest diagonal, and returns its mean. */
  sample(particle: number, date: number, ultimates: Float64Array, first: number): number;
}
