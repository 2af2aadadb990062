import {max} from "d3";
import {amountFormat, type Format} from "../../format.ts";
import {type LossKind, triangleToProject} from "../../reserving/chain-ladder/projection.ts";
import {offDiagonals} from "../../triangles/diagonals.ts";
import {amountsIn} from "../../triangles/money.ts";
import {dayBefore, type Line, type Triangle} from "../../triangles/triangle.ts";
import type {Cell, TableExhibit} from "../exhibit.ts";

export interface TriangleTableOptions {
  /** Paid, where there is one, by default. */
  readonly basis?: LossKind;
  /** Cells to mark as doubtful, each with the reason. */
  readonly doubts?: readonly {readonly origin: string; readonly age: number; readonly note: string}[];
}

/** Rows are keyed by origin, and columns by age. */
export function triangleTable(line: Line, options: TriangleTableOptions = {}): TableExhibit {
  const {kind} = triangleToProject(line, {basis: options.basis});
  const triangle = line[kind] as Triangle;
  const isOffDiagonal = offDiagonals(triangle);
  const {origins, ages, values, valuation} = triangle;
  const doubts = new Map(options.doubts?.map(({origin, age, note}) => [`${age} ${origin}`, note]));
  const cellOf = (value: number | null, origin: string, age: number): Cell | number => {
    const note = doubts.get(`${age} ${origin}`);
    if (note) return {value: value ?? "n/a", mark: "doubtful", note};
    return value ?? {value: "n/a", note: "Missing from the data."};
  };
  return {
    kind: "table",
    id: `${kind}-triangle`,
    title: `Cumulative ${kind} losses`,
    caption: `${line.name}, at ${dayBefore(valuation)}. ${amountsIn(line)}`,
    rowHeading: "Origin",
    format: triangleFormat(triangle),
    columns: [
      ...(line.premium ? [{key: "premium", label: "Premium"}] : []),
      ...ages.map((age) => ({key: String(age), label: String(age), group: "Age in months"}))
    ],
    rows: origins.map(({label}, row) => ({
      key: label,
      label,
      cells: {
        ...(line.premium && {premium: line.premium[row]}),
        ...Object.fromEntries(
          values[row].map((value, column) => [
            ages[column],
            isOffDiagonal(row, ages[column]) ? null : cellOf(value, label, ages[column])
          ])
        )
      }
    }))
  };
}

export function triangleFormat({values}: Triangle): Format {
  const amounts = values.flat().filter((value) => value !== null);
  return amounts.every(Number.isInteger) ? {unit: "amount"} : amountFormat(max(amounts, Math.abs) ?? 0);
}
