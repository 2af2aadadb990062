// Parts a sheet along blank rows and columns, but only between tables that each have their own origins and ages.
// A table may itself have gaps, and a second one may share the first's origins or headings.
import {max} from "d3";
import {type Area, inside} from "../cells/area.ts";
import type {Sheet} from "../cells/sheet.ts";
import {runsWhere} from "./loose-figures.ts";

/** With more gaps than this, they are spacing within one table. */
const MOST_STRIPS = 100;
const ROWS_TRIED = 300;

/** Areas that can be searched one by one. `holdsTable` is asked of the sheet with all else blanked. */
export function zonesOf(sheet: Sheet, holdsTable: (part: Sheet) => boolean): Area[] {
  const known = new Map<string, boolean>();
  const holds = (area: Area): boolean => {
    const key = Object.values(area).join();
    const parts = (across: boolean): Area[] => stripsOf(sheet, area, across);
    const found =
      known.get(key) ??
      (area.bottom > area.top &&
        area.right > area.left &&
        ([true, false]
          .map(parts)
          .find((strips) => strips.length > 1)
          ?.some(holds) ||
          holdsTable(inside(sheet, {...area, bottom: Math.min(area.bottom, area.top + ROWS_TRIED)}))));
    known.set(key, found);
    return found;
  };
  const hasFigures = ({top, bottom}: Area): boolean =>
    sheet.rows.slice(top, bottom + 1).some((cells) => cells.filter((cell) => cell !== null).length > 2);

  const split = (area: Area): Area[] => {
    for (const across of [true, false]) {
      const strips = stripsOf(sheet, area, across);
      const starts = strips.length > 1 ? strips.filter(holds).slice(1) : [];
      if (starts.length === 0) continue;
      // A title goes with the table beneath it.
      const opening = (strip: Area): number => {
        const above = strips[strips.indexOf(strip) - 1];
        return holds(above) || hasFigures(above) ? strip.top : opening(above);
      };
      const edges = across ? [area.left, ...starts.map(({left}) => left)] : [area.top, ...starts.map(opening)];
      return edges.flatMap((edge, i) =>
        split(
          across
            ? {...area, left: edge, right: (edges[i + 1] ?? area.right + 1) - 1}
            : {...area, top: edge, bottom: (edges[i + 1] ?? area.bottom + 1) - 1}
        )
      );
    }
    // A title or a note may run across the gap between two tables.
    const bands = stripsOf(sheet, area, false);
    const inner = bands.length > 1 ? bands.filter(holds).flatMap(split) : [];
    return inner.length > 1 ? inner : [area];
  };
  return split({
    top: 0,
    left: 0,
    bottom: sheet.rows.length - 1,
    right: (max(sheet.rows, (row) => row.length) ?? 0) - 1
  });
}

/** The runs of an area's filled columns, or of its filled rows. */
function stripsOf({rows}: Sheet, area: Area, across: boolean): Area[] {
  const {top, left, bottom, right} = area;
  const filled: boolean[] = [];
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= Math.min(right, rows[row].length - 1); column++) {
      if (rows[row][column] !== null) filled[across ? column : row] = true;
    }
  }
  const runs = runsWhere(filled.length, (i) => filled[i]);
  return (runs.length > MOST_STRIPS ? [] : runs).map(([first, last]) =>
    across ? {...area, left: first, right: last} : {...area, top: first, bottom: last}
  );
}
