import {columnLetter, columnOfLetter, type Sheet, trimmed} from "./sheet.ts";

/** A rectangle of a sheet as its reader sees it, never transposed. Both ends are included. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** `B4:L14`. */
export function areaName({top, left, bottom, right}: Area): string {
  return `${columnLetter(left)}${top + 1}:${columnLetter(right)}${bottom + 1}`;
}

export function parseArea(text: string): Area | undefined {
  const [, a, b, c, d] =
    /^([a-z]{1,3})([1-9]\d{0,6}):([a-z]{1,3})([1-9]\d{0,6})$/i.exec(text.replace(/[$ ]/g, "")) ?? [];
  if (!a) return undefined;
  const [rows, columns] = [[Number(b) - 1, Number(d) - 1], [a, c].map(columnOfLetter)];
  return {top: Math.min(...rows), left: Math.min(...columns), bottom: Math.max(...rows), right: Math.max(...columns)};
}

export function sharesRows(a: Area, b: Area): boolean {
  return a.top <= b.bottom && b.top <= a.bottom;
}

export function sharesColumns(a: Pick<Area, "left" | "right">, b: Pick<Area, "left" | "right">): boolean {
  return a.left <= b.right && b.left <= a.right;
}

export function overlaps(a: Area, b: Area): boolean {
  return sharesRows(a, b) && sharesColumns(a, b);
}

export function contains(outer: Area, inner: Area): boolean {
  return (
    outer.top <= inner.top && outer.left <= inner.left && outer.bottom >= inner.bottom && outer.right >= inner.right
  );
}

/** The sheet with some areas blanked. */
export function outside(sheet: Sheet, areas: readonly Area[]): Sheet {
  const rows = [...sheet.rows];
  for (const {top, left, bottom, right} of areas) {
    for (let row = top; row <= Math.min(bottom, rows.length - 1); row++) {
      const whole = left === 0 && right >= rows[row].length - 1;
      rows[row] = whole ? NOTHING : trimmed(rows[row].map((cell, c) => (c >= left && c <= right ? null : cell)));
    }
  }
  return {...sheet, rows};
}

/** The sheet with all but one area blanked. */
export function inside(sheet: Sheet, {top, left, bottom, right}: Area): Sheet {
  const rows = sheet.rows
    .slice(0, bottom + 1)
    .map((cells, row) =>
      row < top ? NOTHING : trimmed(cells.map((cell, c) => (c < left || c > right ? null : cell)))
    );
  return {...sheet, rows};
}

const NOTHING: Sheet["rows"][number] = [];
