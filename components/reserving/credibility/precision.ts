import {cholesky} from "../../math/cholesky.ts";
import {runsWebAssembly, WasmLists} from "../../math/wasm-lists.ts";
import type {OriginFilter} from "./filter.ts";
import {wasm} from "./precision-kernel.generated.ts";
import {addProducts} from "./products.ts";

/** Room in which one fit at a time adds up its terms' precision and factorises it. */
export interface Precision {
  /** The most numbers that its matrix, or an origin's innovations, may have. */
  readonly capacity: number;
  readonly matrix: Float64Array;
  add(filter: OriginFilter, places: Int32Array, stride: number): void;
  /** False if the matrix is not positive definite. */
  factorise(stride: number): boolean;
}

type Kernel = Record<"addProducts" | "factorise", (...addressesAndCounts: number[]) => number>;

/** A margin makes a regression for each future date, and a browser allows few WebAssembly memories at once. */
let shared: Precision | undefined;

/** The quickest that can serve. The two agree but for rounding. Nothing in it lasts from one fit to the next. */
export function precisionFor(capacity: number): Precision {
  if (!shared || shared.capacity < capacity) {
    shared = (runsWebAssembly(wasm) ? kernelPrecision : plainPrecision)(2 ** Math.ceil(Math.log2(capacity)));
  }
  return shared;
}

export function plainPrecision(capacity: number): Precision {
  const matrix = new Float64Array(capacity);
  return {
    capacity,
    matrix,
    add: (filter, places, stride) => addProducts(filter, places, matrix, stride),
    factorise: (stride) => cholesky(matrix, stride)
  };
}

export function kernelPrecision(capacity: number): Precision {
  const lists = new WasmLists(6 * capacity + 64);
  // The kernel reads columns in fours, so up to three numbers past the innovations.
  const [matrix, innovations, block] = [capacity, capacity + 4, 16].map((length) => lists.doubles(length));
  const [reached, columns] = [lists.integers(capacity), lists.integers(capacity)];
  const kernel = lists.instantiate<Kernel>(wasm);
  const [matrixAt, innovationsAt, blockAt, reachedAt, columnsAt] = [matrix, innovations, block, reached, columns].map(
    ({byteOffset}) => byteOffset
  );
  return {
    capacity,
    matrix,
    add(filter, places, stride) {
      innovations.set(filter.innovations);
      reached.set(filter.origin.reached);
      columns.set(places);
      kernel.addProducts(innovationsAt, places.length, filter.length, reachedAt, columnsAt, matrixAt, stride, blockAt);
    },
    factorise: (stride) => kernel.factorise(matrixAt, stride) === 1
  };
}
