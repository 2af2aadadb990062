import {range} from "d3";
import {normalQuantile} from "../../math/distributions.ts";
import type {Random} from "../../math/random.ts";

/** Samples of the ultimate that each particle holds for each date, one from each stratum. The kernel has this too. */
export const STRATA = 6;
/** Each stratum is cut into this many equally likely parts, whose scores are drawn once a batch. */
const PARTS = 64;

/** Plain normal scores drawn once a batch, of which each particle takes a run. */
const NORMALS = 1024;

/** Normal scores for the particles' samples: in strata that crowd into the tail that sets the capital, and plain. */
export class Strata {
  readonly probabilities: Float64Array;
  /** The probability beyond each stratum's lower edge. */
  private readonly edges: readonly number[];
  private readonly scores = new Float64Array(STRATA * PARTS);
  private readonly normals = new Float64Array(NORMALS);

  constructor(level: number) {
    const ratio = ((1 - level) / 3) ** (1 / (STRATA - 2));
    this.edges = [1, ...range(STRATA - 1).map((k) => ratio ** k / 2), 0];
    this.probabilities = Float64Array.from(range(STRATA), (k) => this.edges[k] - this.edges[k + 1]);
  }

  shuffle(random: Random): void {
    for (let at = 0; at < NORMALS; at++) this.normals[at] = random.normal();
    for (let at = 0; at < this.scores.length; at++) {
      const k = Math.floor(at / PARTS);
      const share = ((at % PARTS) + random.uniform()) / PARTS;
      this.scores[at] = -normalQuantile(this.edges[k + 1] + this.probabilities[k] * share);
    }
  }

  /** Writes `count` plain scores and then one from each stratum, at `first` and every `step` after it. */
  write(count: number, scores: Float32Array, first: number, step: number, random: Random): void {
    const start = Math.floor(NORMALS * random.uniform());
    let at = first;
    for (let i = 0; i < count; i++, at += step) scores[at] = this.normals[(start + i) % NORMALS];
    for (let k = 0; k < STRATA; k++, at += step) scores[at] = this.scores[k * PARTS + ((start + 23 * k) % PARTS)];
  }
}
