// A pivot table's compact form heads each line's origins with a row of that line's totals.
import {range, sum} from "d3";
import {parseNumber} from "../cells/numbers.ts";
import {type Cell, cellAt, type Sheet} from "../cells/sheet.ts";
import {isAggregate, isOriginLabel, isText} from "./labels.ts";

/** The sheet with only the name left in each such row, which then reads as a title. */
export function withoutGroupTotals(sheet: Sheet): Sheet {
  const rows = sheet.rows.map((cells, row) => {
    const at = cells.findIndex((cell) => cell !== null);
    if (!isText(cells[at]) || cells.length < at + 3 || !isOriginLabel(cellAt(sheet, row + 1, at))) return cells;
    if (isOriginLabel(cells[at]) || isAggregate(cells[at])) return cells;
    let end = row + 1;
    while (isOriginLabel(cellAt(sheet, end, at))) end++;
    const isTotal = (column: number): boolean => {
      const parts = sum(range(row + 1, end), (below) => figureOf(cellAt(sheet, below, column)));
      return Math.abs(figureOf(cells[column]) - parts) <= 1e-3 * Math.abs(parts);
    };
    return end > row + 2 && range(at + 1, cells.length).every(isTotal) ? cells.slice(0, at + 1) : cells;
  });
  return rows.every((cells, row) => cells === sheet.rows[row]) ? sheet : {...sheet, rows};
}

function figureOf(cell: Cell): number {
  return cell === null ? 0 : (parseNumber(cell, "point") ?? parseNumber(cell, "comma") ?? Number.NaN);
}
