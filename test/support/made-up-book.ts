// One made-up line of six years, and the ways to lay out its figures.
import {readLines} from "../../components/reading/read-lines.ts";
import {toCsv} from "../../components/views/files/csv.ts";
import {textFile, workbookFile} from "./files.ts";

export const PAID = [
  [2140, 4310, 5480, 6120, 6390, 6505],
  [2385, 4590, 5905, 6470, 6810],
  [2010, 4225, 5260, 5955],
  [2560, 5180, 6440],
  [2720, 5335],
  [2905]
];
export const INCURRED = [
  [4630, 5890, 6410, 6640, 6690, 6672],
  [4980, 6370, 6905, 7080, 7135],
  [4415, 5740, 6180, 6465],
  [5390, 7010, 7525],
  [5745, 7260],
  [6120]
];
export const COUNTS = [
  [212, 251, 260, 263, 264, 264],
  [225, 270, 277, 281, 281],
  [198, 240, 249, 251],
  [241, 283, 295],
  [250, 301],
  [262]
];
export const PREMIUM = [9000, 9600, 9100, 10400, 11200, 11800];
export const YEARS = [2018, 2019, 2020, 2021, 2022, 2023];
export const AGES = [12, 24, 36, 48, 60, 72];

export const mapped = (rows, change) => rows.map((row, i) => row.map((value, j) => change(value, i, j)));
export const increments = (rows) => mapped(rows, (value, i, j) => value - (rows[i][j - 1] ?? 0));
export const links = (rows) =>
  rows.slice(0, -1).map((row) => row.slice(1).map((value, j) => +(value / row[j]).toFixed(3)));
export const CASE = mapped(INCURRED, (value, i, j) => value - PAID[i][j]);

/** Origins down and ages across, under any titles. */
export function wide(rows, titles = [], {corner = "Accident year", ages = AGES, origins = YEARS} = {}) {
  const table = [[corner, ...ages.slice(0, rows[0].length)], ...rows.map((row, i) => [origins[i], ...row])];
  return [...[titles].flat().map((title) => [title]), ...table];
}

/** A row for each cell, made by `row(i, j)`. */
export function long(headings, row) {
  return [headings, ...PAID.flatMap((cells, i) => cells.map((_, j) => row(i, j)))];
}

export const stacked = (...tables) => tables.flatMap((table) => [...table, []]);
export const turned = (rows) => rows[0].map((_, j) => rows.map((row) => row[j] ?? null));

/** Side by side, with a blank column between. */
export function beside(...tables) {
  const widths = tables.map((table) => Math.max(...table.map((row) => row.length)) + 1);
  return Array.from({length: Math.max(...tables.map(({length}) => length))}, (_, r) =>
    tables.flatMap((table, k) => Array.from({length: widths[k]}, (_, c) => table[r]?.[c] ?? null))
  );
}

/** Rows as CSV, or an object of sheets as a workbook. */
export async function fileOf(content) {
  return Array.isArray(content) ? textFile(toCsv(content), "book.csv") : workbookFile(content);
}

export async function readMadeUp(content, options = {}) {
  return readLines([await fileOf(content)], options);
}

/** Each line's figures alone. */
export function figuresIn({lines}) {
  const rounded = (triangle) => triangle && mapped(triangle.values, (value) => value && +value.toFixed(6));
  return lines.map(({paid, incurred, premium}) => ({paid: rounded(paid), incurred: rounded(incurred), premium}));
}
