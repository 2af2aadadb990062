// Ages written as N, N+1, N+2. On its own N could be an origin or a count, so it is known by the label after it.
import {type Cell, cellAt, type Sheet} from "../cells/sheet.ts";

const STEP = /^(?:n|t|ay|uy) ?\+ ?(\d\d?)$/i;

/** The sheet with such labels as lags from 0. */
export function withRelativeAges(sheet: Sheet): Sheet {
  const lagOf = (cell: Cell): string | undefined => (typeof cell === "string" ? STEP.exec(cell)?.[1] : undefined);
  if (!sheet.rows.some((cells) => cells.some(lagOf))) return sheet;
  const opens = (cell: Cell, next: Cell): boolean => lagOf(next) === "1" && lagOf(`${cell}+0`) !== undefined;
  const rows = sheet.rows.map((cells, row) =>
    cells.map((cell, column) => {
      const isFirst = opens(cell, cellAt(sheet, row, column + 1)) || opens(cell, cellAt(sheet, row + 1, column));
      const lag = isFirst ? "0" : lagOf(cell);
      return lag === undefined ? cell : `N+${lag}`;
    })
  );
  return {...sheet, rows};
}
