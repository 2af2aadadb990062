import {min, pairs, range, sort} from "d3";
import {isNumeric, parseNumber} from "../cells/numbers.ts";
import {type Cell, cellAt, textOf} from "../cells/sheet.ts";
import {parseCount} from "../periods/development.ts";
import {isOriginNumber} from "../periods/origins.ts";
import {looksLikePeriod, type Period, parsePeriods} from "../periods/period-labels.ts";
import {isOriginHeading, isPremiumHeading, quantitiesIn} from "../words/meanings.ts";
import {says} from "../words/says.ts";
import {chosenColumn, type HeadingRow, partOfYear, sampleOf, sideColumns} from "./columns.ts";
import {isAggregate, isOriginLabel, isText} from "./labels.ts";
import type {Amounts, Header} from "./table.ts";

const USUAL_STEPS = [0.25, 0.5, 1, 3, 6, 12];

/** The tables whose ages run along a row: more than one where they stand side by side. */
export function wideHeaders(given: HeadingRow): Header[] {
  const runs = runsOf(given);
  if (!runs.some((run) => areAges(run.map((column) => given.headings[column])))) return [];
  const at = {...given, headings: withUpperHeadings(given, runs.flat())};
  const headers: Header[] = [];
  for (const [i, columns] of runs.entries()) {
    if (!areAges(columns.map((column) => at.headings[column]))) continue;
    const [first, last] = [columns[0], columns[columns.length - 1]];
    const from = i === 0 ? 0 : endOf(at, runs[i - 1], first);
    const to = endOf(at, columns, runs[i + 1]?.[0]);
    const free = range(from, to).filter((column) => !columns.includes(column));
    const own = originOf(at, free, columns);
    const shared = headers.at(-1);
    const {origin, numbered} = own ?? shared ?? {};
    if (origin === undefined || numbered === undefined || runsBackwards(at, origin, columns)) continue;
    // A row of data has an origin and amounts, of which some may be small enough for ages.
    if (
      isOriginLabel(at.headings[origin] ?? null) &&
      free.some((c) => c !== origin && isNumeric(at.headings[c] ?? null))
    )
      continue;
    const part = own && partOfYear(at, origin, free);
    const asAt = free.find(
      (c) => c !== origin && says("snapshotDate", at.headings[c]) && new Set(sampleOf(at, c, 3)).size === 1
    );
    const side = sideColumns(
      at,
      free.filter((column) => column !== origin && column !== part)
    );
    const amounts = interleaved(at, columns) ?? [{columns, heading: headingOf(at, columns, free, own?.origin)}];
    const used = [
      first,
      last,
      own?.origin,
      part,
      asAt,
      side.premium,
      side.measure,
      ...side.lines,
      ...amounts.map((set) => set.columns.at(-1))
    ];
    const span = used.filter((column) => column !== undefined);
    headers.push({
      layout: "wide",
      row: at.row,
      headings: amounts.length > 1 ? agesOver(at.headings, amounts) : at.headings,
      left: Math.min(...span),
      right: Math.max(...span),
      origin,
      numbered,
      splitPeriods: own ? (part === undefined ? [] : [[origin, part]]) : shared?.splitPeriods,
      asAt,
      ...side,
      ...(!own && shared && {lines: shared.lines}),
      amounts
    });
  }
  return headers;
}

/** A new table starts where the first age comes round again, or after a column of origins. */
function runsOf(at: HeadingRow): number[][] {
  const {headings} = at;
  const marks = range(headings.length).filter(
    (c) => headings[c] !== null && (looksLikePeriod(headings[c]) || parseCount(headings[c]))
  );
  // A corner such as "As at 31 December 2024" or "2024 Q4" heads the origins.
  const isCorner =
    marks.length > 2 &&
    looksLikePeriod(headings[marks[0]]) &&
    !marks.slice(1).some((c) => looksLikePeriod(headings[c]));
  const ageOf = (column: number): Cell => parseCount(headings[column])?.value ?? headings[column];
  const runs: number[][] = [];
  for (const [i, column] of marks.entries()) {
    if (i === 0 && isCorner) continue;
    const run = runs.at(-1) ?? [];
    const between = range(marks[i - 1] + 1, column);
    const afterOrigins = marks[i + 1] !== undefined && between.some((c) => headsOrigins(at, c));
    const restarts =
      run.length > 1 &&
      (ageOf(column) === ageOf(run[0]) ||
        afterOrigins ||
        isInterval(headings[column]) !== isInterval(headings[run[1]]));
    if (run.length === 0 || restarts) runs.push([column]);
    else run.push(column);
  }
  return runs;
}

function isInterval(label: Cell): boolean {
  return parseCount(label)?.from !== undefined;
}

function headsOrigins(at: HeadingRow, column: number): boolean {
  const heading = at.headings[column] ?? null;
  const cells = sampleOf(at, column, 3);
  return (
    (heading === null || isOriginHeading(heading)) &&
    cells.length > 1 &&
    cells.every((cell) => isOriginLabel(cell) || isAggregate(cell))
  );
}

/** Where a table's columns stop: at the gap before the next column of origins, or else at the next table's ages. */
function endOf(at: HeadingRow, run: readonly number[], next: number | undefined): number {
  const after = run[run.length - 1] + 1;
  const origins = range(after, next ?? at.headings.length).find((column) => run[0] > 0 && headsOrigins(at, column));
  if (origins === undefined) return next === undefined ? at.headings.length : after;
  const gap = range(after, origins).findLast((column) => at.headings[column] === null);
  return gap ?? (next === undefined ? at.headings.length : after);
}

/** Tells a row of ages from a row of amounts. */
export function areAges(labels: readonly Cell[]): boolean {
  if (labels.every(looksLikePeriod)) return true;
  const values = sort(new Set(labels.flatMap((label) => parseCount(label)?.value ?? [])));
  const step = min(pairs(values, (a, b) => b - a));
  return values[0] <= 120 && (step === undefined || USUAL_STEPS.includes(step));
}

/** In a header of two rows, the origins and the premium are headed in the upper one. */
function withUpperHeadings({sheet, row, headings}: HeadingRow, ages: readonly number[]): Cell[] {
  const upper =
    [1, 2, 3]
      .map((up) => sheet.rows[row - up] ?? [])
      .find((cells) => cells.some((cell, c) => !ages.includes(c) && isText(cell))) ?? [];
  const isHeadingRow =
    upper.filter(isText).length > 1 &&
    upper.some((cell) => isText(cell) && (isOriginHeading(cell) || isPremiumHeading(cell)));
  const alone = (cell: Cell, column: number): boolean =>
    isPremiumHeading(cell) &&
    quantitiesIn(cell).length === 1 &&
    column > 0 &&
    sampleOf({sheet, row}, column, 3).some((below) => isNumeric(below) && !isOriginLabel(below));
  return range(Math.max(headings.length, upper.length)).map((column) => {
    const above = upper[column];
    const heads =
      isText(above) && sampleOf({sheet, row}, column, 4).length > 0 && (isHeadingRow || alone(above, column));
    const own = headings[column] ?? null;
    if (own !== null && isText(above) && !ages.includes(column) && alone(above, column)) return `${above} ${own}`;
    return own ?? (heads ? above : null);
  });
}

/** The first age and the corner may name the amounts, as may a label over no figures, such as a statement's subheading. */
function headingOf(
  at: HeadingRow,
  ages: readonly number[],
  free: readonly number[],
  origin: number | undefined
): string {
  // Turned, the columns are the sheet's rows, and a label beyond a blank one is another table's title.
  const from = at.sheet.transposed ? at.headings.lastIndexOf(null, Math.max(0, ages[0] - 1)) : 0;
  const label = free.findLast(
    (column) =>
      column >= from &&
      column < ages[0] &&
      column !== origin &&
      isText(at.headings[column]) &&
      sampleOf(at, column, 4).length === 0
  );
  // "Year loss incurred" says nothing of the amounts.
  const corner = textOf(at.headings[origin ?? -1]).replace(
    /^((?:year|quarter|month|period|date)s?\b.*) (incurred|reported)$/i,
    "$1"
  );
  const first = at.headings[ages[0]];
  return [
    textOf(at.headings[label ?? -1]),
    quantitiesIn(first).length > 0 || says("cumulative", first) ? first : "",
    corner
  ]
    .filter(Boolean)
    .join(" | ");
}

/** Each age stands over several columns, named in the row beneath: paid, incurred, paid, incurred. */
function interleaved({sheet, row}: HeadingRow, ages: readonly number[]): Amounts[] | undefined {
  const width = ages.length > 1 ? ages[1] - ages[0] : 0;
  const sets = range(width).map((offset) => ({
    columns: ages.map((c) => c + offset),
    heading: textOf(cellAt(sheet, row + 1, ages[0] + offset))
  }));
  const named = sets.filter(
    ({columns, heading}) => isText(heading) && columns.every((c) => cellAt(sheet, row + 1, c) === heading)
  );
  return named.length > 1 ? named : undefined;
}

function agesOver(headings: readonly Cell[], [first, ...others]: readonly Amounts[]): Cell[] {
  const spread = [...headings];
  for (const {columns} of others)
    for (const [i, column] of columns.entries()) spread[column] = headings[first.columns[i]];
  return Array.from(spread, (cell) => cell ?? null);
}

function originOf(
  at: HeadingRow,
  free: readonly number[],
  ages: readonly number[]
): Pick<Header, "origin" | "numbered"> | undefined {
  const {sheet, row, headings} = at;
  const chosen = chosenColumn(at, "originColumn");
  const headed = chosen === undefined ? free.filter((column) => isOriginHeading(headings[column])) : [chosen];
  const unheaded = ages.length > 1 && chosen === undefined ? free.filter((column) => column < ages[0]) : [];
  if (headed.length + unheaded.length === 0) return undefined;
  // The first origins may be blank or "Prior"; a second row of ages, which has no origin, means this is not the last.
  const below: number[] = [];
  for (let next = row + 1; next < row + 260 && below.length < 3; next++) {
    const cells = [...ages, ages[0] + 1].map((column) => cellAt(sheet, next, column));
    // Solvency II's row of prior years, whatever it is called, has a figure under the last age alone.
    const isPrior =
      below.length === 0 &&
      ages.length > 3 &&
      cells.findIndex(isNumeric) === ages.length - 1 &&
      !free.some((column) => isOriginLabel(cellAt(sheet, next, column)));
    if (cells.some(isNumeric) && !isPrior && !numbersColumns(sheet.rows[next])) below.push(next);
  }
  const holds = (column: number, test: (cell: Cell) => boolean): boolean => {
    const cells = below.map((next) => cellAt(sheet, next, column));
    const first = cells.findIndex(test);
    return (
      first === 0 ||
      (first > 0 &&
        cells[0] !== null &&
        (isAggregate(cells[0]) || !isOriginHeading(cells[0])) &&
        !areAgesAt(below[0], column))
    );
  };
  const areAgesAt = (next: number, column: number): boolean =>
    ages.length > 1 &&
    areAges(ages.map((age) => cellAt(sheet, next, age))) &&
    ![0, column].some(
      (label) => /\d/.test(textOf(cellAt(sheet, next, label))) || isAggregate(cellAt(sheet, next, label))
    );

  const dated = [...headed, ...unheaded].find((column) => holds(column, isOriginLabel));
  if (dated !== undefined) return {origin: dated, numbered: false};
  // Years across and 1, 2, 3 down is a transposed triangle.
  if (looksLikePeriod(headings[ages[0]])) return undefined;
  const counted = [...headed, ...unheaded].find((column) => holds(column, isOriginNumber));
  return counted === undefined ? undefined : {origin: counted, numbered: true};
}

/** (1), (2), (3), as exhibits number their columns. */
export function numbersColumns(cells: readonly Cell[]): boolean {
  const filled = cells.filter((cell) => cell !== null);
  return filled.length > 2 && filled.every((cell, i) => /^[([]\d+[)\]]$/.test(textOf(cell)) || cell === -1 - i);
}

/** Periods both ways, with every amount dated no later than its row: the origins are the columns. */
function runsBackwards({sheet, row, headings, settings}: HeadingRow, origin: number, ages: readonly number[]): boolean {
  if (settings.layout !== "auto" || sheet.transposed || !looksLikePeriod(headings[ages[0]])) return false;
  const periodsOf = (cells: Cell[]): (Period | undefined)[] => parsePeriods(cells, {yearEnd: 12, dateOrder: "auto"});
  const below = range(row + 1, Math.min(sheet.rows.length, row + 250));
  const gap = below.findIndex((r, i) => i > 1 && sheet.rows[r].length === 0);
  const rows = gap < 0 ? below : below.slice(0, gap);
  const [down, across] = [
    periodsOf(rows.map((r) => cellAt(sheet, r, origin))),
    periodsOf(ages.map((c) => headings[c]))
  ];
  const filled = rows.flatMap((r, i) =>
    ages.flatMap((c, j) => {
      const [cell, own, other] = [cellAt(sheet, r, c), down[i], across[j]];
      return own && other && (parseNumber(cell, "point") ?? parseNumber(cell, "comma")) ? [[own, other]] : [];
    })
  );
  const precedes = (one: Period, other: Period): boolean => one.start + one.months <= other.start;
  return filled.some(([own, other]) => precedes(other, own)) && !filled.some(([own, other]) => precedes(own, other));
}
