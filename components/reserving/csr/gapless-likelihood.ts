import {runsWebAssembly, WasmLists} from "../../math/wasm-lists.ts";
import type {CsrData} from "./data.ts";
import {wasm} from "./gapless-likelihood.generated.ts";
import {PRIORS} from "./priors.ts";
import {type Likelihood, Regression} from "./regression.ts";

type Kernel = Record<"setUp" | "setSpeeds" | "fit", (...addressesAndCounts: number[]) => void>;

/** The quickest that can serve. Both give the same draws. */
export function likelihoodOf(data: CsrData): Likelihood {
  return isGapless(data) && runsWebAssembly(wasm) ? new GaplessLikelihood(data) : new Regression(data);
}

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
  private readonly kernel: Kernel;
  private readonly speeds: Float64Array;
  private readonly variances: Float64Array;
  private readonly result: Float64Array;
  private readonly resultAddress: number;

  constructor({ages, origins}: CsrData) {
    // The kernel reads two numbers at a time, so a row has an even length, with a zero to spare.
    const stride = 2 * Math.ceil((ages.length + 1) / 2);
    const lists = new WasmLists(2 * (origins.length + 10) * (stride + 6));
    const counts = lists.integers(origins.length + ages.length);
    const responses = lists.doubles(origins.length * stride);
    for (const [w, {cells}] of origins.entries()) {
      counts[w] = cells.length;
      for (const {age, logRatio} of cells) {
        counts[origins.length + age]++;
        responses[w * stride + age] = logRatio - PRIORS.logelrMean;
      }
    }
    this.speeds = lists.doubles(origins.length);
    this.variances = lists.doubles(ages.length);
    this.result = lists.doubles(2);
    this.resultAddress = this.result.byteOffset;
    const scratch = lists.doubles(6 * stride + 3 * origins.length);
    const addresses = [counts, responses, this.speeds, this.variances, scratch].map(({byteOffset}) => byteOffset);
    this.kernel = lists.instantiate<Kernel>(wasm);
    this.kernel.setUp(origins.length, ages.length, 1 / PRIORS.linearVariance, 8 * stride, ...addresses);
  }

  setSpeeds(speeds: Float64Array): void {
    for (let w = 0; w < speeds.length; w++) this.speeds[w] = speeds[w];
    this.kernel.setSpeeds();
  }

  fit(variances: Float64Array): number {
    const {result} = this;
    for (let d = 0; d < variances.length; d++) this.variances[d] = variances[d];
    this.kernel.fit(this.resultAddress);
    return result[1] > 0 ? -(result[0] + Math.log(result[1])) / 2 : -Infinity;
  }
}
