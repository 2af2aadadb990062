import type {Cell} from "./sheet.ts";

const MOST_KEPT = 50_000;

/** A pure function of a cell that keeps its answers. The finder asks about each cell once for every zone that it tries. */
export function remembered<T>(read: (cell: Cell) => T): (cell: Cell) => T {
  const answers = new Map<Cell, T>();
  return (cell) => {
    if (!answers.has(cell)) {
      if (answers.size >= MOST_KEPT) answers.clear();
      answers.set(cell, read(cell));
    }
    return answers.get(cell) as T;
  };
}
