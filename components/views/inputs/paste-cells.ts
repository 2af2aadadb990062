import {max} from "d3";
import {InputError} from "../../errors.ts";
import type {TableColumn} from "../../parameter.ts";
import {sheetOfText} from "../../reading/cells/delimited.ts";
import {fromPercent, readPastedNumbers, readPastedTable} from "../../reading/cells/read-table.ts";

export interface PastedCells {
  /** By row, then by column from the one pasted into. */
  readonly cells: readonly (readonly (string | number | null)[])[];
  /** The column that the cells start at, which is the first if they are whole rows. */
  readonly left: number;
  /** How they were read, where that could be doubted. */
  readonly remarks: readonly string[];
}

/** Reads cells pasted at column `left` of a grid. Ranges are left to the form, which marks the cell at fault. */
export function pastedTable(text: string, columns: readonly TableColumn[], left: number): PastedCells {
  // A spreadsheet parts cells by tabs alone, so "1,200" is one cell.
  const {rows: raw} = sheetOfText(text, undefined, "\t");
  const width = max(raw, ({length}) => length) ?? 0;
  const start = width >= columns.length ? 0 : left;
  const filled = columns.slice(start, start + width);
  const {rows, warnings} = readPastedTable(
    text,
    filled.map((column) => ({...column, min: -Infinity, max: Infinity}))
  );
  const cells = rows.map((row) => filled.map(({key}) => row[key] as string | number | null));
  return withRates(cells, filled, text, {left: start, remarks: warnings});
}

/** A list takes a row or a column of numbers. */
export function pastedList(text: string, column: TableColumn): PastedCells {
  const lines = text.trim().split(/\r\n?|\n/);
  if (lines.length > 1 && lines.some((line) => line.trim().includes("\t"))) {
    throw new InputError("A list takes one row or one column of cells, but these have several of each.");
  }
  const {numbers, warnings} = readPastedNumbers(text);
  return withRates(
    numbers.map((value) => [value]),
    [column],
    text,
    {left: 0, remarks: warnings}
  );
}

/** Without percent signs, a column of rates is read as decimals if it can be, and the reader is told which it was. */
function withRates(
  cells: (string | number | null)[][],
  columns: readonly TableColumn[],
  text: string,
  {left, remarks}: Omit<PastedCells, "cells">
): PastedCells {
  const told = columns.flatMap((column, c) => {
    if (column.unit !== "rate" || text.includes("%")) return [];
    const inPercent = cells.some((row) => Math.abs(Number(row[c])) > Math.max(1, column.max));
    if (inPercent) for (const row of cells) if (typeof row[c] === "number") row[c] = fromPercent(row[c]);
    return `${column.label} had no percent signs, so ${inPercent ? "5" : "0.05"} was taken to mean 5%.`;
  });
  return {cells, left, remarks: [...remarks, ...told]};
}
