import {sharesColumns} from "../cells/area.ts";
import {isNumeric} from "../cells/numbers.ts";
import {type Cell, cellAt, type Sheet} from "../cells/sheet.ts";
import {parseCount} from "../periods/development.ts";
import {isOriginNumber} from "../periods/origins.ts";
import {looksLikePeriod} from "../periods/period-labels.ts";
import type {ReadSettings} from "../read-options.ts";
import {isOriginHeading, measureIn, quantitiesIn} from "../words/meanings.ts";
import {isAggregate, isOriginLabel, isSubtotal, isText, textIn} from "./labels.ts";
import {columnHeaders} from "./long.ts";
import type {Block, Header} from "./table.ts";
import {wideHeaders} from "./wide.ts";

/** After this many rows with no heading, one is looked for only beneath a blank row. */
const PATIENCE = 1000;
const WIDEST_HEADER = 5000;

/** Goes down a sheet once. Each heading row opens a block, which takes the rows beneath it that have an origin. */
export function scan(sheet: Sheet, settings: ReadSettings): Block[] {
  const blocks: Block[] = [];
  const takes = rowTest(sheet);
  let open: Block[] = [];
  let idle = 0;
  for (const [row, cells] of sheet.rows.entries()) {
    if (cells.length === 0) continue;
    if (
      open.length === 1 &&
      open[0].header.right >= cells.length - 1 &&
      open[0].header.left === 0 &&
      lastRowOf(open[0]) === row - 1 &&
      takes(open[0], row)
    ) {
      open[0].rows.push(row);
      continue;
    }
    const waiting = open.filter(({header}) => header.row < row);
    const fed = waiting.filter((block) => takes(block, row));
    for (const block of fed) {
      const section = newSection(sheet, block, row, settings);
      if (section) open[open.indexOf(block)] = blocks[blocks.push(section) - 1];
      (section ?? block).rows.push(row);
    }
    const busy = [...fed, ...open.filter((block) => !waiting.includes(block) || repeatsHeading(sheet, block, row))];
    const rest = cells.map((cell, c) =>
      busy.some(({header}) => c === header.origin || (c >= header.left && c <= header.right)) ? null : cell
    );
    if (rest.every((cell) => cell === null)) continue;

    const looks = ++idle <= PATIENCE || sheet.rows[row - 1].length === 0;
    const found = looks && cells.length <= WIDEST_HEADER ? headersAt(sheet, row, rest, settings) : [];
    const headers = found.filter(
      (header) => !open.some((block) => mayBeData(sheet, block, header, fed.includes(block)))
    );
    if (headers.length > 0) idle = 0;
    open = open.filter((block) => {
      if (!waiting.includes(block) || fed.includes(block) || busy.includes(block)) return true;
      if (
        headers.some((header) => sharesColumns(header, block.header) || header.origin === block.header.origin) ||
        endsBlock(sheet, block, row)
      )
        return false;
      if (cellsOf(sheet, block.header, row).some((cell) => cell !== null)) block.strays.push(row);
      return true;
    });
    const opened = headers.map((header) => ({header, rows: [], strays: [], subtitles: []}));
    open.push(...opened);
    blocks.push(...opened);
  }
  return blocks.filter(({rows}) => rows.length > 0).map((block) => withSubtitles(sheet, block));
}

function headersAt(sheet: Sheet, row: number, headings: readonly Cell[], settings: ReadSettings): Header[] {
  const first = headings.find((cell) => cell !== null) ?? null;
  if (isAggregate(first) && quantitiesIn(first).length === 0) return [];
  const at = {sheet, row, headings, settings};
  const wide = settings.layout === "long" || settings.layout === "listing" ? [] : wideHeaders(at);
  if (sheet.transposed) return wide;
  const rest = headings.map((cell, c) => (wide.some(({left, right}) => c >= left && c <= right) ? null : cell));
  return [
    ...wide,
    ...columnHeaders({...at, headings: rest}).filter((header) => !wide.some((other) => sharesColumns(header, other)))
  ];
}

/** Whether a row is one of a block's. A pivot table gives each origin once, so there a row with an age will do. */
function rowTest(sheet: Sheet): (block: Block, row: number) => boolean {
  const known = new Map<Cell, boolean>();
  const isOrigin = (cell: Cell): boolean => known.get(cell) ?? known.set(cell, isOriginLabel(cell)).get(cell) === true;
  return ({header, rows}, row) => {
    const {layout, origin, numbered, development, splitPeriods = []} = header;
    const cell = cellAt(sheet, row, origin);
    if (layout === "listing")
      return cell !== null ? cell !== header.headings[origin] : cellsOf(sheet, header, row).some(isNumeric);
    if (header.nested) return isOrigin(cell) || parseCount(cell) !== undefined;
    const part = splitPeriods.find(([year]) => year === origin)?.[1];
    if (part !== undefined && isSubtotal(cellAt(sheet, row, part))) return false;
    if (cell !== null)
      return (numbered ? isOriginNumber(cell) : isOrigin(cell)) && !isSubtotal(cellAt(sheet, row, development ?? -1));
    const inner = cellAt(sheet, row, part ?? development ?? -1);
    const cells = cellsOf(sheet, header, row).filter((other) => other !== null);
    const isNote = cells.length === 1 && part === undefined && !parseCount(inner) && !looksLikePeriod(inner);
    return rows.at(-1) === row - 1 && inner !== null && !isNote && !cells.some(isSubtotal);
  };
}

function cellsOf(sheet: Sheet, {left, right}: Header, row: number): Cell[] {
  return sheet.rows[row].slice(left, right + 1);
}

function lastRowOf({header, rows}: Block): number {
  return rows.at(-1) ?? header.row;
}

/** Files that were joined end to end repeat their heading row. */
function repeatsHeading(sheet: Sheet, block: Block, row: number): boolean {
  const {header} = block;
  return (
    header.layout !== "wide" && row === lastRowOf(block) + 1 && sheet.rows[row].join() === sheet.rows[header.row].join()
  );
}

/** Amid or beside the data, a row of small amounts could pass for ages. A true heading row there says what it heads. */
function mayBeData(sheet: Sheet, block: Block, header: Header, beside: boolean): boolean {
  if (header.layout !== "wide") return false;
  const corner = header.headings[header.origin] ?? null;
  if (isOriginHeading(corner) || measureIn(corner)) return false;
  if (beside)
    return (
      header.numbered || header.amounts[0].columns.length < 3 || isOriginLabel(cellAt(sheet, header.row, header.origin))
    );
  const agesIn = ({amounts, headings}: Header): number => new Set(amounts[0]?.columns.map((c) => headings[c])).size;
  const isFirstRow = block.rows.length === 0 && agesIn(header) < 3 && agesIn(block.header) > 3;
  if (isFirstRow && header.origin === block.header.origin) return true;
  return header.row === lastRowOf(block) + 1 && sharesColumns(header, block.header);
}

/** After a gap, a row of words or of periods heads something else. */
function endsBlock(sheet: Sheet, block: Block, row: number): boolean {
  const {header, rows, strays} = block;
  if (strays.length > PATIENCE) return true;
  if (rows.length === 0) return row > header.row + 260;
  if (row === lastRowOf(block) + 1) return false;
  const cells = cellsOf(sheet, header, row).filter((cell) => cell !== null);
  const [first, ...others] = cells;
  if (isAggregate(first ?? null)) return false;
  const areYears = others.length > 1 && others.every(looksLikePeriod);
  return areYears || (cells.filter(isText).length > 1 && !cells.some(isNumeric));
}

/** Under one heading row, the origins may come round again after a gap or a title. */
function newSection(sheet: Sheet, block: Block, row: number, settings: ReadSettings): Block | undefined {
  const {header, rows, strays} = block;
  if (header.layout === "listing" || rows.length === 0 || row === lastRowOf(block) + 1 || settings.duplicates === "add")
    return undefined;
  const titles = strays.filter((stray) => stray > lastRowOf(block) && !cellsOf(sheet, header, stray).some(isNumeric));
  const isTitled = titles.some((stray) => quantitiesIn(textIn(cellsOf(sheet, header, stray))).length > 0);
  if (!isTitled && (header.lines.length > 0 || header.measure !== undefined)) return undefined;
  const key = (r: number): string =>
    [header.origin, header.development, ...(header.splitPeriods ?? []).flat()]
      .map((c) => cellAt(sheet, r, c ?? -1))
      .join();
  if (!rows.slice(0, 3).some((earlier) => key(earlier) === key(row))) return undefined;
  const lastFigures =
    strays.findLast(
      (stray) => !titles.includes(stray) && !sheet.rows[stray].some((cell) => isAggregate(cell) && !isSubtotal(cell))
    ) ?? 0;
  const first = strays.findIndex((stray) => stray > Math.max(lastFigures, lastRowOf(block)));
  return {header, rows: [], strays: first < 0 ? [] : strays.splice(first), subtitles: [], continues: true};
}

/** A lone cell of words between the heading row and the first origin is a title. */
function withSubtitles(sheet: Sheet, block: Block): Block {
  const {header, rows, strays} = block;
  const texts = strays
    .filter((row) => row < rows[0])
    .map((row) => cellsOf(sheet, header, row).filter((cell) => cell !== null));
  const subtitles = texts.flatMap((cells) =>
    cells.length === 1 && isText(cells[0]) && !isAggregate(cells[0]) ? [cells[0]] : []
  );
  return {...block, subtitles: subtitles.reverse()};
}
