import {cellAt, type TableExhibit} from "../../exhibits/exhibit.ts";
import {button} from "../pages/element.ts";

/** A cell of a table, by the exhibit's id and the keys of its row and column. */
export interface CellAddress {
  readonly exhibit: string;
  readonly row: string;
  readonly column: string;
}

export interface CellOptions {
  /** Makes each cell that holds a number a button. */
  onCell?(cell: CellAddress): void;
  /** Narrows which of them are. */
  clickable?(cell: CellAddress): boolean;
}

const MOVES: Readonly<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1]
};

/** The table is one stop for the Tab key. Arrow keys move among its buttons, and Enter or Space presses one. */
export function makeCellsClickable(figure: HTMLElement, table: TableExhibit, {onCell, clickable}: CellOptions): void {
  if (!onCell) return;
  const drawnRows = figure.querySelectorAll<HTMLTableRowElement>("tbody tr");
  const grid = table.rows.map((row, r) =>
    table.columns.map((column, c) => {
      const address = {exhibit: table.id, row: row.key, column: column.key};
      const {value, mark} = cellAt(table, row, column);
      const figures = drawnRows[r].cells[c + 1]?.querySelector(".value");
      if (typeof value !== "number" || !figures || clickable?.(address) === false) return undefined;
      const made = button("", () => onCell(address), {
        tabindex: -1,
        "aria-label": `${row.label}, ${column.label}: ${figures.textContent}${mark ? `, ${mark}` : ""}`,
        "aria-pressed": String(mark === "excluded" || mark === "selected"),
        "data-control": `${r} ${c}`
      });
      figures.replaceWith(made);
      made.append(figures);
      made.addEventListener("focus", () => setTabStop(made));
      made.addEventListener("keydown", (event) => {
        if (!Object.hasOwn(MOVES, event.key)) return;
        event.preventDefault();
        nextButton(r, c, MOVES[event.key])?.focus();
      });
      return made;
    })
  );
  const buttons = grid.flat().filter((made) => made !== undefined);
  setTabStop(buttons[0]);

  function setTabStop(stop?: HTMLElement): void {
    for (const made of buttons) made.tabIndex = made === stop ? 0 : -1;
  }

  function nextButton(r: number, c: number, move: readonly [number, number]): HTMLElement | undefined {
    const [row, column] = [r + move[0], c + move[1]];
    if (row < 0 || row >= grid.length || column < 0 || column >= table.columns.length) return undefined;
    return grid[row][column] ?? nextButton(row, column, move);
  }
}
