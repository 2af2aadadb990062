import {max, min, range} from "d3";
import {type Area, sharesColumns} from "../cells/area.ts";
import {isTotalLabel} from "../cells/read-table.ts";
import type {Cell, Sheet} from "../cells/sheet.ts";
import {isText, textIn} from "./labels.ts";

const TITLE_ROWS = 8;

/**
 * The text above an area, nearest first, as far as the tables around it. Beneath another table only the nearest run of
 * text is a title: the rest is that table's notes. `headings` are the table's own, some of which may stand above it.
 */
export function titlesAbove(
  sheet: Sheet,
  area: Area,
  others: readonly Area[],
  headings: readonly Cell[] = []
): string[] {
  const floor = max(others, (other) =>
    other.bottom < area.top && sharesColumns(other, area) ? other.bottom + 1 : undefined
  );
  const above = range(area.top - 1, Math.max(floor ?? 0, area.top - TITLE_ROWS) - 1, -1).map((row) => {
    // Text that stands over a table to one side is that table's.
    const beside = others.filter(
      ({top, bottom}) => bottom >= row && top <= Math.min(area.bottom, area.top + TITLE_ROWS)
    );
    const from = max(beside, ({right}) => (right < area.left ? right + 1 : undefined)) ?? 0;
    const to = min(beside, ({left}) => (left > area.right ? left : undefined));
    const isFree = (column: number): boolean =>
      !others.some(({top, bottom, left, right}) => row >= top && row <= bottom && column >= left && column <= right);
    const cells = sheet.rows[row].map((cell, c) =>
      c < from ||
      c >= (to ?? Infinity) ||
      !isFree(c) ||
      (isText(cell) && `${headings[c]} `.startsWith(`${cell} `) && (c > 0 || cell === headings[c]))
        ? null
        : cell
    );
    return textIn(cells);
  });
  const gap = floor === undefined ? -1 : above.indexOf("", above.findIndex(Boolean));
  return above.slice(0, gap < 0 ? undefined : gap).filter((text) => text !== "" && !isTotalLabel(text));
}

/** The words on a sheet, a row at a time, with any year that stands beside them. */
export function remarksOn({rows}: Sheet): string[] {
  const texts = [...rows.slice(0, 200), ...rows.slice(200).slice(-50)].filter((cells) =>
    cells.some((cell) => typeof cell === "string")
  );
  return texts.map((cells) =>
    cells
      .filter((cell) => cell !== null)
      .slice(0, 6)
      .join(" ")
  );
}
