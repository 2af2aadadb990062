import {sum} from "d3";
import {UnavailableError} from "../../errors.ts";
import {runsWebAssembly, WasmLists} from "../../math/wasm-lists.ts";
import {wasm} from "./likelihood-kernel.generated.ts";

/** Futures weighed in one pass over the draws. */
export const LANES = 8;

/** The reweighting's inner loop, in WebAssembly SIMD, and the arrays that it shares with us. */
export class LikelihoodKernel {
  /** One a future year. A draw's row is the log of its densities' constants, then each cell's mean and 1 / (σ√2). */
  readonly tables: readonly Float32Array[];
  /** The year's log ratios: for each cell, a lane a future. */
  readonly cells: Float32Array;
  /** The log likelihoods so far: for each draw, a lane a future. */
  readonly totals: Float32Array;
  /** In each lane, the total that a draw must pass to count. */
  readonly floors: Float32Array;
  readonly contenders: Int32Array;
  private readonly cellCounts: readonly number[];
  private readonly run: (...addressesAndCounts: number[]) => number;

  /** `cellCounts` are the cells in each future year. */
  constructor(draws: number, cellCounts: readonly number[]) {
    if (!runsWebAssembly(wasm)) {
      throw new UnavailableError(
        "It needs WebAssembly with SIMD, which is missing or switched off. Use a current browser."
      );
    }
    const widest = Math.max(...cellCounts);
    const rows = cellCounts.map((count) => 1 + 2 * count);
    const lists = new WasmLists(LANES * (1 + widest + draws) + draws * (1 + sum(rows)) + 3 * (1 + rows.length));
    this.floors = lists.floats(LANES);
    this.cells = lists.floats(LANES * widest);
    this.totals = lists.floats(LANES * draws);
    this.contenders = lists.integers(draws);
    this.tables = rows.map((row) => lists.floats(draws * row));
    this.cellCounts = cellCounts;
    this.run = lists.instantiate<{addYear: LikelihoodKernel["run"]}>(wasm).addYear;
  }

  /** Adds the year in `cells` to `totals`. Lists in `contenders` the draws above any floor, and returns their number. */
  addYear(year: number): number {
    const {tables, cells, totals, floors, contenders} = this;
    const outputs = [totals, floors, contenders].map(({byteOffset}) => byteOffset);
    return this.run(tables[year].byteOffset, contenders.length, cells.byteOffset, this.cellCounts[year], ...outputs);
  }
}
