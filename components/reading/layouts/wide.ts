import {min, pairs, range, sort} from "d3";
import {isNumeric} from "../cells/numbers.ts";
import {type Cell, cellAt, type Sheet, textOf} from "../cells/sheet.ts";
import {parseCount} from "../periods/development.ts";
import {isOriginNumber} from "../periods/origins.ts";
import {looksLikePeriod} from "../periods/period-labels.ts";
import type {ReadSettings} from "../read-options.ts";
import {chosenColumn, type Header, sideColumns} from "./table.ts";
import {isOriginHeading, measureIn} from "./vocabulary.ts";

const USUAL_STEPS = [0.25, 0.5, 1, 3, 6, 12];

/** The tables whose ages run along `row`: more than one where they stand side by side. */
export function wideHeaders(sheet: Sheet, row: number, settings: ReadSettings): Header[] {
  const headings = sheet.rows[row];
  const marks = range(headings.length).filter((c) => looksLikePeriod(headings[c]) || parseCount(headings[c]));
  const runs = runsOf(marks, headings);
  const headers: Header[] = [];
  for (const [i, columns] of runs.entries()) {
    if (!areAges(columns.map((column) => headings[column]))) return [];
    const from = i === 0 ? 0 : Math.max(...runs[i - 1]) + 1;
    const to = i === runs.length - 1 ? headings.length : Math.max(...columns) + 1;
    const free = range(from, to).filter((column) => !columns.includes(column));
    const own = originOf(sheet, row, free, columns, settings);
    const shared = headers.at(-1);
    const origin = own ?? shared;
    if (!origin) return [];
    const side = sideColumns(
      sheet,
      row,
      free.filter((column) => column !== origin.origin),
      settings
    );
    const heading = `${textOf(headings[columns[0]])} ${own ? textOf(headings[own.origin]) : ""}`;
    headers.push({
      row,
      origin: origin.origin,
      numbered: origin.numbered,
      ...side,
      ...(!own && shared && {lines: shared.lines}),
      amounts: [{columns, heading, measure: measureIn(heading)}]
    });
  }
  return headers;
}

/** A new table starts where the first age comes round again. */
function runsOf(marks: readonly number[], headings: readonly Cell[]): number[][] {
  const ageOf = (column: number): Cell => parseCount(headings[column])?.value ?? headings[column];
  const runs: number[][] = [];
  for (const column of marks) {
    const run = runs.at(-1);
    if (run && (run.length < 2 || ageOf(column) !== ageOf(run[0]))) run.push(column);
    else runs.push([column]);
  }
  return runs;
}

/** Tells a row of ages from a row of amounts. */
function areAges(labels: readonly Cell[]): boolean {
  if (labels.every(looksLikePeriod)) return true;
  const values = sort(new Set(labels.flatMap((label) => parseCount(label)?.value ?? [])));
  const step = min(pairs(values, (a, b) => b - a));
  return values[0] <= 120 && (step === undefined || USUAL_STEPS.includes(step));
}

function originOf(
  sheet: Sheet,
  row: number,
  free: readonly number[],
  ages: readonly number[],
  settings: ReadSettings
): Pick<Header, "origin" | "numbered"> | undefined {
  const headings = sheet.rows[row];
  const chosen = chosenColumn(headings, settings, "originColumn");
  const headed = chosen === undefined ? free.filter((column) => isOriginHeading(headings[column])) : [chosen];
  const unheaded = ages.length > 1 && chosen === undefined ? free.filter((column) => column < ages[0]) : [];
  // The first origins may be blank or "Prior"; a second row of ages, which has no origin, means this is not the last.
  const below = range(row + 1, row + 260)
    .filter((next) => ages.some((column) => isNumeric(cellAt(sheet, next, column))))
    .slice(0, 3);
  const holds = (column: number, test: (cell: Cell) => boolean): boolean => {
    const cells = below.map((next) => cellAt(sheet, next, column));
    const first = cells.findIndex(test);
    return first === 0 || (first > 0 && cells[0] !== null && !isOriginHeading(cells[0]) && !areAgesAt(below[0]));
  };
  const areAgesAt = (next: number): boolean =>
    ages.length > 1 &&
    areAges(ages.map((column) => cellAt(sheet, next, column))) &&
    !/\d|prior/i.test(textOf(sheet.rows[next][0]));

  const dated = [...headed, ...unheaded].find((column) => holds(column, looksLikePeriod));
  if (dated !== undefined) return {origin: dated, numbered: false};
  // Years across and 1, 2, 3 down is a transposed triangle.
  if (looksLikePeriod(headings[ages[0]])) return undefined;
  const counted = [...headed, ...unheaded].find((column) => holds(column, isOriginNumber));
  return counted === undefined ? undefined : {origin: counted, numbered: true};
}
