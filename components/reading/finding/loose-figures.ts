// Figures under no heading row that was recognised.
import {pairs, range} from "d3";
import type {Area} from "../cells/area.ts";
import {isNumeric, parseNumber} from "../cells/numbers.ts";
import {type Cell, cellAt, type Sheet} from "../cells/sheet.ts";
import {parseCount} from "../periods/development.ts";
import {looksLikePeriod, parsePeriods} from "../periods/period-labels.ts";
import {PERIOD_MONTHS, type ReadSettings} from "../read-options.ts";
import type {Block} from "./table.ts";
import {areAges} from "./wide.ts";

/** The rectangles, parted by blank rows and columns, that hold some figures. */
export function looseAreas({rows}: Sheet): Area[] {
  return runsWhere(rows.length, (row) => rows[row].length > 0).flatMap(([first, last]) => {
    const band = rows.slice(first, last + 1);
    const filled: boolean[] = [];
    for (const cells of band) for (let c = 0; c < cells.length; c++) filled[c] ||= cells[c] !== null;
    return runsWhere(filled.length, (column) => filled[column]).flatMap(([left, right]) => {
      const within = (cells: readonly Cell[]): Cell[] => cells.slice(left, right + 1).filter((cell) => cell !== null);
      const figures = band.slice(0, 50).flatMap(within).filter(isNumeric).length;
      const has = (cells: readonly Cell[]): boolean => within(cells).length > 0;
      return figures < 3
        ? []
        : [{top: first + band.findIndex(has), left, bottom: first + band.findLastIndex(has), right}];
    });
  });
}

export function runsWhere(length: number, test: (index: number) => boolean): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (let i = 0; i < length; i++) {
    const run = runs.at(-1);
    if (!test(i)) continue;
    if (run?.[1] === i - 1) run[1] = i;
    else runs.push([i, i]);
  }
  return runs;
}

/**
 * A triangle of figures with no origins, no ages or neither, as a block on a sheet that has been given them.
 * Origins that are made up go in a column beyond the last.
 */
export function bareTriangle(
  sheet: Sheet,
  area: Area,
  settings: ReadSettings
): {sheet: Sheet; block: Block; lacks: string} | undefined {
  if (area.bottom - area.top > 250) return undefined;
  const columns = range(area.left, area.right + 1);
  const cellsAt = (row: number, among = columns): Cell[] => among.map((column) => cellAt(sheet, row, column));
  const all = range(area.top, area.bottom + 1);
  const isFigures = (row: number): boolean =>
    isNumeric(cellsAt(row)[0]) || (looksLikePeriod(cellsAt(row)[0]) && isNumeric(cellsAt(row)[1] ?? null));
  const first = all.find((row) => isFigures(row) || (cellsAt(row).every(parseCount) && columns.length > 2));
  if (first === undefined) return undefined;
  const hasAges =
    cellsAt(first).every(parseCount) &&
    areAges(cellsAt(first)) &&
    cellAt(sheet, first + 1, area.right) !== null &&
    isEven(cellsAt(first).map((cell) => parseCount(cell)?.value));
  const body = all.filter((row) => row >= first + (hasAges ? 1 : 0));
  const end = body.findIndex((row) => !isFigures(row));
  const rows = end < 0 ? body : body.slice(0, end);
  const periods = parsePeriods(
    rows.map((row) => cellAt(sheet, row, area.left)),
    {yearEnd: 12, dateOrder: "auto"}
  );
  const starts = periods.map((period) => period?.start);
  const hasOrigins = !hasAges && isEven(starts) && Math.abs((starts[1] ?? 0) - (starts[0] ?? 0)) <= 12;
  const ages = columns.slice(hasOrigins ? 1 : 0);
  const lengths = rows.map(
    (row) => cellsAt(row, ages).findLastIndex((cell) => parseNumber(cell, "point") ?? parseNumber(cell, "comma")) + 1
  );
  const drops = pairs(lengths, (a, b) => a - b);
  const steps = drops.slice(Math.max(0, drops.findIndex(Boolean)));
  if (rows.length < 3 || ages.length < 3 || steps.length < 2 || !steps.every((drop) => drop > 0 && drop === steps[0]))
    return undefined;

  const origin = hasOrigins ? area.left : Math.max(...rows.map((row) => sheet.rows[row].length), area.right + 1);
  const originMonths = hasOrigins
    ? Math.abs((starts[1] ?? 0) - (starts[0] ?? 0))
    : settings.originPeriod === "auto"
      ? 12
      : PERIOD_MONTHS[settings.originPeriod];
  const mark = (j: number): Cell =>
    settings.development === "auto" ? `${((j + 1) * originMonths) / steps[0]} months` : j + 1;
  const headings = range(area.right + 1).map((c) =>
    ages.includes(c) ? (hasAges ? cellAt(sheet, first, c) : mark(c - ages[0])) : null
  );
  const numbered = sheet.rows.map((cells, row) =>
    hasOrigins || !rows.includes(row)
      ? cells
      : range(origin + 1).map((c) => (c === origin ? row - rows[0] + 1 : (cells[c] ?? null)))
  );
  const header = {
    layout: "wide",
    row: first,
    headings,
    left: area.left,
    right: area.right,
    origin,
    numbered: !hasOrigins
  } as const;
  return {
    sheet: {...sheet, rows: numbered},
    block: {
      header: {...header, amounts: [{columns: ages, heading: ""}], premiums: [], lines: []},
      rows,
      strays: body.slice(rows.length),
      subtitles: []
    },
    lacks: hasAges ? "origins" : hasOrigins ? "ages" : "origins or ages"
  };
}

function isEven(values: readonly (number | undefined)[]): boolean {
  const steps = pairs(values, (a, b) => (b ?? Number.NaN) - (a ?? Number.NaN));
  return steps.length > 0 && steps.every((step) => step !== 0 && step === steps[0]);
}
