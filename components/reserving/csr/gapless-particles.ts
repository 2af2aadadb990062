import {max, range} from "d3";
import type {Random} from "../../math/random.ts";
import {runsWebAssembly, WasmLists} from "../../math/wasm-lists.ts";
import type {CsrData} from "./data.ts";
import {wasm} from "./gapless-kernel.generated.ts";
import {isGapless} from "./gapless-likelihood.ts";
import type {Particles} from "./particles.ts";
import type {Draw} from "./posterior.ts";
import {PRIORS} from "./priors.ts";
import {STRATA, type Strata} from "./strata.ts";

const LANES = 4;

type Kernel = Record<"setUp" | "prepare" | "observe" | "sample", (...addressesAndCounts: number[]) => number>;

/**
 * Particles for a triangle without gaps, whose work grows only with the square of the years. The loops are WebAssembly
 * SIMD, in gapless-kernel.as.ts; a list that it shares with us has a lane for each of four particles in every entry.
 */
export class GaplessParticles implements Particles {
  readonly risks: Float32Array;
  readonly logWeights: Float32Array;
  private readonly count: number;
  private readonly kernel: Kernel;
  private readonly responses: Float32Array;
  /** In single precision, so as shares of `unit`: then the unit of money changes no bit of them. */
  private readonly premiums: Float32Array;
  private readonly unit: number;
  private readonly given: Float32Array;
  private readonly diagonal: Float32Array;
  /** The mean and the samples of the group last sampled. */
  private readonly ultimates: Float32Array;
  private sampled = -1;

  /** Whether the kernel can run, and the triangle has no gaps now and will have none as its diagonals arrive. */
  static suit(data: CsrData): boolean {
    const {origins, ages, open, diagonals} = data;
    const follows = diagonals.every((cells, year) =>
      cells.every(({origin, age}) => age === origins[origin].cells.length + year)
    );
    const isOpen = origins.every(({cells}, w) => open.includes(w) === cells.length < ages.length);
    return isGapless(data) && follows && isOpen && runsWebAssembly(wasm);
  }

  /** The numbers that each particle holds. */
  static size({origins, ages, open, diagonals}: CsrData): number {
    return (diagonals.length + 1) * (origins.length + 4 * ages.length + (1 + STRATA) * open.length);
  }

  constructor(data: CsrData, count: number, premiums: Float64Array) {
    const {origins, ages, open, diagonals} = data;
    const [width, dates, groups] = [origins.length + ages.length, diagonals.length + 1, Math.ceil(count / LANES)];
    const responses = origins.flatMap(({cells}) => cells.map(({logRatio}) => logRatio - PRIORS.logelrMean));
    const shapes = range(dates).flatMap((date) => {
      const lengths = origins.map(({cells}) => Math.min(ages.length, cells.length + date));
      return [...lengths, ...ages.map((_, d) => lengths.findLastIndex((length) => length > d))];
    });
    const shared = responses.length + shapes.length + 16 * width + 100;
    const lists = new WasmLists(shared + LANES * (8 * width + groups * (2 + 4 * width + GaplessParticles.size(data))));
    this.count = count;
    this.unit = max(premiums, Math.abs) || 1;
    this.risks = lists.floats(LANES * groups);
    this.logWeights = lists.floats(LANES * groups);
    this.given = lists.floats(LANES * (2 * width + STRATA));
    this.ultimates = lists.floats(LANES * (1 + STRATA));
    this.diagonal = lists.floats(open.length);
    this.responses = lists.floats(responses.length);
    this.responses.set(responses);
    this.premiums = lists.floats(open.length);
    this.premiums.set(premiums.map((premium) => (premium / this.unit) * Math.exp(PRIORS.logelrMean)));
    const shapeList = lists.integers(shapes.length);
    shapeList.set(shapes);
    this.kernel = lists.instantiate<Kernel>(wasm);
    const sizes = [origins.length, ages.length, open.length, dates, groups];
    lists.floats(this.kernel.setUp(...sizes, 1 / PRIORS.linearVariance, shapeList.byteOffset, lists.used) / 4);
  }

  prepare(particle: number, {speeds, variances}: Draw, strata: Strata, random: Random): void {
    const {given} = this;
    let at = particle % LANES;
    for (let w = 0; w < speeds.length; w++, at += LANES) given[at] = speeds[w];
    for (let d = 0; d < variances.length; d++, at += LANES) given[at] = 1 / variances[d];
    strata.write(speeds.length + variances.length, given, at, LANES, random);
    if (particle % LANES < LANES - 1 && particle < this.count - 1) return;
    const group = Math.floor(particle / LANES);
    const risk = this.risks.byteOffset + 4 * LANES * group;
    this.kernel.prepare(group, given.byteOffset, this.responses.byteOffset, this.premiums.byteOffset, risk);
    this.sampled = -1;
  }

  observe(year: number, diagonal: Float64Array): void {
    for (let cell = 0; cell < diagonal.length; cell++) this.diagonal[cell] = diagonal[cell] - PRIORS.logelrMean;
    this.kernel.observe(year + 1, this.diagonal.byteOffset, this.logWeights.byteOffset);
    this.sampled = -1;
  }

  sample(particle: number, date: number, ultimates: Float64Array, first: number): number {
    const lane = particle % LANES;
    const group = (particle - lane) / LANES;
    if (group !== this.sampled) this.kernel.sample(group, date, this.ultimates.byteOffset);
    this.sampled = group;
    for (let k = 0; k < STRATA; k++) ultimates[first + k] = this.unit * this.ultimates[LANES * (1 + k) + lane];
    return this.unit * this.ultimates[lane];
  }
}
