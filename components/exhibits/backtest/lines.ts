import {groups} from "d3";
import {formatNumber} from "../../format.ts";
import {choiceParameter} from "../../parameter.ts";
import type {BacktestRow} from "../../valuation/backtest/row.ts";
import type {Row} from "../exhibit.ts";

const NAMES = new Map([
  ["comauto", "Commercial auto"],
  ["ppauto", "Personal auto"],
  ["wkcomp", "Workers' compensation"],
  ["othliab", "Other liability"],
  ["medmal", "Medical malpractice"],
  ["prodliab", "Product liability"]
]);

/** By mean net earned premium a year, in thousands of dollars. */
const SIZES = [
  {key: "small", label: "Under $5 million", from: -Infinity},
  {key: "medium", label: "$5 million to $25 million", from: 5000},
  {key: "large", label: "$25 million or more", from: 25_000}
];
export const SIZE_NOTE = "Size is the line's mean net earned premium a year.";

export const backtestLine = choiceParameter({
  key: "backtestLine",
  label: "Line of business",
  description: "The triangles that the exhibits below summarise.",
  options: [
    {value: "all", label: "All four lines"},
    ...[...NAMES].slice(0, 4).map(([value, label]) => ({value, label}))
  ],
  default: "all"
});

export function rowsOfLine(rows: readonly BacktestRow[], line: string): readonly BacktestRow[] {
  return line === "all" ? rows : rows.filter((row) => row.line === line);
}

export function lineName(line: string): string {
  return NAMES.get(line) ?? line;
}

export interface LineRows {
  readonly key: string;
  readonly label: string;
  readonly rows: readonly BacktestRow[];
}

export function byLine(rows: readonly BacktestRow[]): LineRows[] {
  return groups(rows, ({line}) => line).map(([key, own]) => ({key, label: lineName(key), rows: own}));
}

/** Each line, then all of them together. */
export function linesAndTotal(rows: readonly BacktestRow[]): LineRows[] {
  return [...byLine(rows), {key: "all", label: "All lines", rows}];
}

export function bySize(rows: readonly BacktestRow[]): LineRows[] {
  const sizeOf = ({premium, years}: BacktestRow): string | undefined =>
    premium === undefined || !years ? undefined : SIZES.findLast(({from}) => premium / years >= from)?.key;
  return SIZES.map(({key, label}) => ({key, label, rows: rows.filter((row) => sizeOf(row) === key)})).filter(
    (size) => size.rows.length > 0
  );
}

/** A table's rows for each line of business, each size, and all the triangles. */
export function breakdownRows(
  rows: readonly BacktestRow[],
  cellsOf: (own: readonly BacktestRow[]) => Row["cells"]
): Row[] {
  const part = (key: string, label: string, sets: readonly LineRows[]): Row[] => [
    {key, label, style: "heading", cells: {}},
    ...sets.map((set): Row => ({key: set.key, label: set.label, style: "detail", cells: cellsOf(set.rows)}))
  ];
  return [
    ...part("by-line", "Line of business", byLine(rows)),
    ...part("by-size", "Size", bySize(rows)),
    {key: "all", label: "All", style: "total", cells: cellsOf(rows)}
  ];
}

export function triangleCount({length}: readonly BacktestRow[]): string {
  return `${formatNumber(length)} ${length === 1 ? "triangle" : "triangles"}`;
}
