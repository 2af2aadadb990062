import {range} from "d3";
import {isNumeric} from "../cells/numbers.ts";
import {type Cell, cellAt, textOf} from "../cells/sheet.ts";
import {AMOUNT_KINDS, listingHeader} from "../listings/columns.ts";
import {parseCount} from "../periods/development.ts";
import {isOriginNumber} from "../periods/origins.ts";
import {looksLikePeriod} from "../periods/period-labels.ts";
import {MEASURES} from "../reading.ts";
import {isOriginHeading, isPremiumHeading, quantitiesIn} from "../words/meanings.ts";
import {isWord, says} from "../words/says.ts";
import {chosenColumn, columnsWhere, type HeadingRow, partOfYear, sampleOf, sideColumns} from "./columns.ts";
import {isText} from "./labels.ts";
import type {Amounts, Header} from "./table.ts";

/** The tables with a row of named columns: a row a cell, a row an origin, or a row a claim. */
export function columnHeaders(given: HeadingRow): Header[] {
  if (!given.headings.some(isText)) return [];
  const at = withLowerHeadings(given) ?? given;
  return groupsOf(at.headings).flatMap(([left, right]) => {
    const own = {...at, headings: at.headings.map((cell, column) => (column >= left && column <= right ? cell : null))};
    if (own.headings.some(isNumeric)) return [];
    const header = listingHeader(own) ?? longHeader(own);
    return header ? [{...header, row: at.row, headings: own.headings, left, right}] : [];
  });
}

/** Tables side by side are parted by a blank column, and each has its own origins. */
function groupsOf(headings: readonly Cell[]): [left: number, right: number][] {
  const starts = range(headings.length).filter((c) => headings[c] !== null && (headings[c - 1] ?? null) === null);
  const groups: [number, number][] = [];
  const hasOrigin = ([left, right]: [number, number]): boolean => headings.slice(left, right + 1).some(isOriginHeading);
  for (const left of starts) {
    const end = headings.indexOf(null, left);
    const group: [number, number] = [left, (end < 0 ? headings.length : end) - 1];
    const last = groups.at(-1);
    if (last && !(hasOrigin(last) && hasOrigin(group))) last[1] = group[1];
    else groups.push(group);
  }
  return groups;
}

/** "Paid" over "Gross" and "Net" heads two columns. */
function withLowerHeadings(at: HeadingRow): HeadingRow | undefined {
  const {sheet, row, headings} = at;
  const lower = sheet.rows[row + 1] ?? [];
  const filled = lower.filter((cell) => cell !== null);
  const names = (cell: Cell): boolean => isText(cell) && !/\d{4}/.test(cell);
  if (
    headings.filter(isText).length < 2 ||
    filled.length < 2 ||
    !filled.every(names) ||
    lower.join() === headings.join()
  )
    return undefined;
  if (!(sheet.rows[row + 2] ?? []).some(isNumeric)) return undefined;
  const origin = lower.findIndex(isOriginHeading);
  const spans = headings.some((cell, c) => quantitiesIn(cell).length > 0 && c > 0 && isText(lower[c]));
  if (
    origin >= 0 &&
    headings[origin] !== lower[origin] &&
    (!spans || lower.some((cell) => quantitiesIn(cell).length > 0 && !isPremiumHeading(cell)))
  )
    return undefined;
  let carried: Cell = null;
  const joined = range(Math.max(headings.length, lower.length)).map((column) => {
    const below = lower[column] ?? null;
    carried = headings[column] ?? (below !== null && column !== origin && !isPremiumHeading(below) ? carried : null);
    return [...new Set([carried, below])].filter(Boolean).join(" ") || null;
  });
  return {...at, row: row + 1, headings: joined};
}

type Columns = Omit<Header, "row" | "headings" | "left" | "right">;

function longHeader(at: HeadingRow): Columns | undefined {
  const {headings} = at;
  const all = range(headings.length);
  const named = columnsWhere(
    headings,
    all,
    (h) => says("origin", h),
    (h) => says("reportDate", h),
    (h) => isWord("period", h)
  );
  const isYearAfterPart = (column: number): boolean => named.some((year) => partOfYear(at, year, all) === column);
  const origin = chosenColumn(at, "originColumn") ?? named.find((column) => !isYearAfterPart(column));
  if (origin === undefined || origin < 0) return undefined;
  const origins = sampleOf(at, origin);
  const numbered = !origins.some(looksLikePeriod) && origins.some(isOriginNumber);
  const originPart = partOfYear(at, origin, all);

  const others = all.filter((column) => column !== origin && column !== originPart);
  const timings = columnsWhere(
    headings,
    others,
    (h) => (says("snapshotDate", h) || says("calendar", h) || says("transactionDate", h)) && !isAmountHeading(h),
    (h) => says("age", h) && !isAmountHeading(h),
    (h) => says("lag", h) && !isAmountHeading(h)
  );
  // A valuation date that is the same in every row is the date of the extract.
  const varies = (column: number): boolean =>
    new Set(sampleOf(at, column, 2000).filter((cell) => /\d/.test(textOf(cell)))).size > 1;
  const partsOf = (column: number): number | undefined => partOfYear(at, column, others);
  const wholes = timings.filter((column) => !timings.some((year) => partsOf(year) === column));
  const nested =
    timings.length === 0 &&
    looksLikePeriod(origins[0] ?? null) &&
    origins.length > 4 &&
    origins.slice(1, 3).every(parseCount) &&
    origins.filter(looksLikePeriod).length > 1;
  const development = nested
    ? headings.findLastIndex((cell) => cell !== null) + 1
    : (chosenColumn(at, "developmentColumn") ??
      wholes.find((c) => varies(c) || partsOf(c) !== undefined) ??
      wholes.at(-1));
  const developmentPart = development === undefined ? undefined : partsOf(development);
  const free = others.filter(
    (column) => column !== development && column !== developmentPart && !timings.includes(column)
  );
  const side = sideColumns(at, free);
  const splitPeriods = [
    [origin, originPart],
    [development, developmentPart]
  ].filter((pair): pair is [number, number] => pair[1] !== undefined);
  const common = {origin, numbered, nested, splitPeriods, ...side};
  if (development === undefined || development < 0) {
    // Periods both ways make a triangle whose origins run across.
    if (headings.filter(looksLikePeriod).length > 2) return undefined;
    const hasRows = origins.slice(0, 3).some(looksLikePeriod) || numbered;
    return hasRows && free.some((c) => isNumeric(sampleOf(at, c, 3)[0] ?? null))
      ? {layout: "list", amounts: [], ...common}
      : undefined;
  }
  const taken = [
    ...side.premiums,
    side.measure,
    ...side.lines,
    ...columnsWhere(headings, free, (h) => says("premium", h) && quantitiesIn(h)[0] === "premium")
  ];
  const amounts = amountColumns(
    at,
    free.filter((column) => !taken.includes(column)),
    timings
  );
  const asAt = timings.find(
    (column) => column !== development && says("snapshotDate", headings[column]) && !varies(column)
  );
  return amounts.length > 0 && at.settings.layout !== "wide"
    ? {layout: "long", development, asAt, amounts, ...common}
    : undefined;
}

/** "Paid in calendar year" holds amounts, though it speaks of time. */
function isAmountHeading(heading: Cell): boolean {
  return (
    quantitiesIn(heading).length > 0 &&
    (says("inPeriod", heading) || says("cumulative", heading) || /\b(at|as of) /i.test(textOf(heading)))
  );
}

/** Every column that says what it holds, or else those that may be amounts. */
function amountColumns(at: HeadingRow, free: readonly number[], timings: readonly number[]): Amounts[] {
  const {sheet, row, headings} = at;
  const chosen = AMOUNT_KINDS.map((measure) => chosenColumn(at, `${measure}Column`));
  const setOf = (column: number): Amounts => ({columns: [column], heading: textOf(headings[column])});
  const told = AMOUNT_KINDS.flatMap((measure, i) =>
    (chosen[i] ?? -1) < 0 ? [] : [{...setOf(chosen[i] ?? 0), chosenAs: measure}]
  );
  const eligible = free.filter(
    (column) => headings[column] !== null && !chosen.includes(column) && !timings.includes(column)
  );
  const isWords = (column: number): boolean => range(1, 6).every((down) => isText(cellAt(sheet, row + down, column)));
  const isSettled = (column: number): boolean =>
    AMOUNT_KINDS.some(
      (kind, i) => chosen[i] !== undefined && quantitiesIn(headings[column])[0]?.replace("reserves", "case") === kind
    );
  const named = eligible.filter(
    (c) =>
      !isSettled(c) && (quantitiesIn(headings[c]).length > 0 || isWord("incurredShort", headings[c])) && !isWords(c)
  );
  const isMeasure = (column: number): boolean =>
    MEASURES.some((measure) => quantitiesIn(headings[column])[0] === measure);
  if (named.some(isMeasure) || chosen.slice(0, 2).some((column) => column !== undefined))
    return [...told, ...named.map(setOf)];
  const numeric = eligible.filter((column) => !named.includes(column) && sampleOf(at, column).some(isNumeric));
  const likely = columnsWhere(headings, numeric, (heading) => says("amount", heading));
  return [...[...(likely.length > 0 ? likely : numeric), ...named].map(setOf), ...told];
}
