import type {CsrData} from "./data.ts";
import {PRIORS} from "./priors.ts";
import type {Likelihood} from "./regression.ts";

const PRIOR_PRECISION = 1 / PRIORS.linearVariance;

/** Whether every origin has all its cells from the first age on, and none has more than the origin before it. */
export function isGapless({origins}: CsrData): boolean {
  return origins.every(
    ({cells}, w) => cells.every(({age}, d) => age === d) && (w === 0 || cells.length <= origins[w - 1].cells.length)
  );
}

/**
 * The likelihood of `Regression`, several times faster, for a triangle without gaps. There, the entry that joins two βs
 * in the age-by-age system is the product of one number for the earlier age and one for the later, so the βs can be
 * eliminated in a single pass that carries three running sums.
 */
export class GaplessLikelihood implements Likelihood {
  private readonly lengths: Int32Array;
  private readonly response: Float64Array;
  private readonly speeds: Float64Array;
  /** By age: the origins that have reached it, and sums over them of y², s·y and s². */
  private readonly counts: Int32Array;
  private readonly responseSquares: Float64Array;
  private readonly speedResponses: Float64Array;
  private readonly speedSquares: Float64Array;
  private readonly precisions: Float64Array;
  /** Over the origins up to each: what eliminating their levels leaves on the βs, the response and logelr. */
  private readonly throughLevels: Float64Array;

  constructor({ages, origins}: CsrData) {
    const cells = origins.flatMap((origin) => origin.cells);
    this.lengths = Int32Array.from(origins, (origin) => origin.cells.length);
    this.response = Float64Array.from(cells, ({logRatio}) => logRatio - PRIORS.logelrMean);
    this.speeds = new Float64Array(origins.length);
    this.counts = new Int32Array(ages.length);
    this.responseSquares = new Float64Array(ages.length);
    this.speedResponses = new Float64Array(ages.length);
    this.speedSquares = new Float64Array(ages.length);
    this.precisions = new Float64Array(ages.length);
    this.throughLevels = new Float64Array(3 * origins.length);
    for (const [cell, {age}] of cells.entries()) {
      this.counts[age]++;
      this.responseSquares[age] += this.response[cell] * this.response[cell];
    }
  }

  setSpeeds(speeds: Float64Array): void {
    const {lengths, response, speedResponses, speedSquares} = this;
    for (let d = 0; d < speedSquares.length; d++) speedResponses[d] = speedSquares[d] = 0;
    for (let w = 0, cell = 0; w < lengths.length; w++) {
      const speed = speeds[w];
      this.speeds[w] = speed;
      for (let d = 0; d < lengths[w]; d++) {
        speedResponses[d] += speed * response[cell++];
        speedSquares[d] += speed * speed;
      }
    }
  }

  fit(variances: Float64Array): number {
    const {lengths, response, speeds, counts, precisions, throughLevels, responseSquares} = this;
    let deviance = 0;
    for (let d = 0; d < precisions.length; d++) {
      precisions[d] = 1 / variances[d];
      deviance += precisions[d] * responseSquares[d];
    }
    let determinant = 1;
    let logelrPrecision = PRIOR_PRECISION;
    let logelrScore = 0;
    for (let w = 0, cell = 0, onBetas = 0, onResponse = 0, onLogelr = 0; w < lengths.length; w++) {
      let precision = w === 0 ? 0 : PRIOR_PRECISION;
      let score = 0;
      for (let d = 0, length = lengths[w]; d < length; d++) {
        precision += precisions[d];
        score += precisions[d] * response[cell++];
        determinant *= variances[d];
      }
      const inverse = w === 0 ? 0 : 1 / precision;
      const logelrShare = w === 0 ? 1 : PRIOR_PRECISION * inverse;
      logelrPrecision += w === 0 ? precision : PRIOR_PRECISION * (1 - logelrShare);
      logelrScore += score * logelrShare;
      deviance -= score * score * inverse;
      throughLevels[3 * w] = onBetas += speeds[w] * speeds[w] * inverse;
      throughLevels[3 * w + 1] = onResponse += speeds[w] * score * inverse;
      throughLevels[3 * w + 2] = onLogelr += speeds[w] * logelrShare;
      if (w > 0) determinant *= precision;
      if (determinant < 1e-80 || determinant > 1e80) {
        deviance += Math.log(determinant);
        determinant = 1;
      }
    }
    const {speedResponses, speedSquares} = this;
    for (let d = 0, carriedBetas = 0, carriedScore = 0, carriedLogelr = 0; d < precisions.length - 1; d++) {
      const at = 3 * (counts[d] - 1);
      const precision = precisions[d];
      const later = precision * throughLevels[at];
      const earlier = precision + later * carriedBetas;
      const pivot = PRIOR_PRECISION + precision * speedSquares[d] - later * earlier;
      if (!(pivot > 0)) return -Infinity;
      const score = precision * (speedResponses[d] - throughLevels[at + 1]) + later * carriedScore;
      const tie = precision * throughLevels[at + 2] + later * carriedLogelr;
      const inverse = 1 / pivot;
      carriedBetas += earlier * earlier * inverse;
      carriedScore += earlier * score * inverse;
      carriedLogelr += earlier * tie * inverse;
      deviance -= score * score * inverse;
      logelrScore -= tie * score * inverse;
      logelrPrecision -= tie * tie * inverse;
      determinant *= pivot;
      if (determinant > 1e200) {
        deviance += Math.log(determinant);
        determinant = 1;
      }
    }
    if (!(logelrPrecision > 0)) return -Infinity;
    return -(deviance - (logelrScore * logelrScore) / logelrPrecision + Math.log(determinant * logelrPrecision)) / 2;
  }
}
