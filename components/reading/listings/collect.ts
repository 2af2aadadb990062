// One pass over a listing, which keeps only the columns that are needed, as numbers.
import {range, sum} from "d3";
import {InputError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import type {Progress} from "../../progress.ts";
import {LIMITS, pastLimit, SPLIT_IT} from "../../triangles/limits.ts";
import {type DecimalMark, detectDecimalMark, isDash, isNotAvailable, isNumeric, parseNumber} from "../cells/numbers.ts";
import type {Piece} from "../cells/pieces.ts";
import {type Cell, placeOf, quoted, sheetName, textOf} from "../cells/sheet.ts";
import {isSubtotal} from "../finding/labels.ts";
import type {Table} from "../finding/table.ts";
import {firstSpellings} from "../line-spellings.ts";
import {override, type ReadSettings} from "../read-options.ts";
import {areOutgoings, signsTurned} from "../signs.ts";
import {AMOUNT_KINDS, type AmountKind, type ListingColumns, transactionKind} from "./columns.ts";
import {dateKey} from "./days.ts";

/** A column each. Dates, claims, lines and types are indices into the lists of their distinct cells. */
export interface Collected {
  readonly rows: Readonly<
    Record<"row" | "claim" | "line" | "origin" | "accident" | "date" | "type" | AmountKind, number[]>
  >;
  readonly dates: readonly Cell[];
  readonly claims: readonly Cell[];
  readonly lines: readonly Cell[];
  readonly types: readonly Cell[];
  /** Rows that total others, or repeat the headings. */
  readonly passedOver: number;
  readonly warnings: readonly string[];
}

const MOST_LINES = 500;

export function collect(
  table: Table,
  pieces: Iterable<Piece>,
  at: ListingColumns,
  settings: ReadSettings,
  progress: Progress
): Collected {
  const {sheet} = table;
  const rows: Collected["rows"] = {
    row: [],
    claim: [],
    line: [],
    origin: [],
    accident: [],
    date: [],
    type: [],
    paid: [],
    case: [],
    incurred: []
  };
  const [dates, claims, lines, types] = range(4).map(() => new Map<Cell, number>());
  const amounts = AMOUNT_KINDS.flatMap((kind) =>
    at.amounts[kind] === undefined ? [] : [{kind, column: at.amounts[kind]}]
  );
  const {mark, warnings} =
    settings.decimalMark === "auto"
      ? detectDecimalMark(
          sheet,
          table.rows.slice(0, 5000),
          amounts.map(({column}) => column),
          {alike: true}
        )
      : {mark: settings.decimalMark, warnings: []};
  const splits = [...at.lines, ...(at.currency === undefined ? [] : [at.currency])];
  const width = sheet.rows[table.row].length;
  const firstSpellingOf = firstSpellings(sheetName(sheet), warnings);
  const unavailable = {count: 0, first: ""};
  let passedOver = 0;

  for (const {rows: cellRows, offset, done} of pieces) {
    for (let i = Math.max(0, table.row + 1 - offset); i < cellRows.length; i++) {
      const [cells, row] = [cellRows[i], offset + i];
      const [origin, date] = [cells[at.origin] ?? null, cells[at.date] ?? null];
      const hasAmount = amounts.some(({column}) => (cells[column] ?? null) !== null);
      if (date === null && !hasAmount) continue;
      const givesUnits = origin === null && date === null && !cells.some(isNumeric);
      if (givesUnits || origin === table.headings[at.origin] || (!/\d/.test(textOf(date)) && cells.some(isSubtotal))) {
        passedOver++;
        continue;
      }
      if (cells.length > width && sheet.delimiter) {
        throw new InputError(
          `${sheetName(sheet)}, row ${row + 1} has more cells than there are headings. Put quotation marks around any cell that holds the separator.`
        );
      }
      for (const {kind, column} of amounts)
        rows[kind].push(amountOf(cells[column] ?? null, mark) ?? otherAmount(row, column, cells[column]));
      rows.row.push(row);
      rows.origin.push(indexIn(dates, dateKey(origin)));
      rows.date.push(indexIn(dates, dateKey(date)));
      if (at.accident !== undefined && at.accident !== at.origin)
        rows.accident.push(indexIn(dates, dateKey(cells[at.accident] ?? null)));
      rows.claim.push(indexIn(claims, cells[at.claim ?? width] ?? null));
      rows.line.push(
        indexIn(
          lines,
          splits.length === 0 ? "" : firstSpellingOf(splits.map((column) => cells[column] ?? "(blank)").join("\t"))
        )
      );
      if (at.type !== undefined) rows.type.push(indexIn(types, cells[at.type] ?? null));
    }
    if (rows.row.length > LIMITS.listingRows) throw pastLimit(sheetName(sheet), LIMITS.listingRows, "rows", SPLIT_IT);
    if (lines.size > MOST_LINES)
      throw pastLimit(
        sheetName(sheet),
        MOST_LINES,
        "lines",
        `Split it by another column, with ${override("lineColumn")}.`
      );
    progress(done);
  }
  if (unavailable.count > 0) {
    const others = unavailable.count > 1 ? `, as were ${formatNumber(unavailable.count - 1)} more like it` : "";
    warnings.push(`${unavailable.first} was taken as zero${others}.`);
  }
  const [dateCells, claimCells, lineCells, typeCells] = [dates, claims, lines, types].map((seen) => [...seen.keys()]);
  const collected = {
    rows,
    dates: dateCells,
    claims: claimCells,
    lines: lineCells,
    types: typeCells,
    passedOver,
    warnings
  };
  return at.type === undefined
    ? asCosts(collected, sheetName(sheet))
    : byType(collected, amounts[0].kind, sheetName(sheet));

  function otherAmount(row: number, column: number, cell: Cell): number {
    if (isNotAvailable(cell)) {
      if (unavailable.count++ === 0) unavailable.first = `${placeOf(sheet, row, column)}: ${quoted(cell)}`;
      return 0;
    }
    throw new InputError(`${placeOf(sheet, row, column)}: ${quoted(cell)} is not a number with a decimal ${mark}.`);
  }
}

function amountOf(cell: Cell, mark: DecimalMark): number | undefined {
  return cell === null ? 0 : (parseNumber(cell, mark) ?? (isDash(cell) ? 0 : undefined));
}

function indexIn(seen: Map<Cell, number>, cell: Cell): number {
  const known = seen.get(cell);
  if (known !== undefined) return known;
  // A copy, since a slice of the file's text would keep the whole piece in memory.
  seen.set(typeof cell === "string" && cell.length > 12 ? structuredClone(cell) : cell, seen.size);
  return seen.size - 1;
}

/** Spreads one column of amounts over paid, case and incurred, by each row's type. Recoveries come off the payments. */
function byType(collected: Collected, given: AmountKind, name: string): Collected {
  const kinds = collected.types.map(transactionKind);
  const of = (wanted: AmountKind | "recovery"): number[] =>
    kinds.includes(wanted)
      ? collected.rows[given].map((amount, i) => (kinds[collected.rows.type[i]] === wanted ? amount : 0))
      : [];
  const spread = {...collected.rows, paid: of("paid"), case: of("case"), incurred: of("incurred")};
  const {rows, warnings} = asCosts({...collected, rows: spread}, name);
  const recovered = of("recovery");
  const sign = sum(recovered) > 0 ? -1 : 1;
  const turned = sign < 0 ? [`${name}: recoveries are written as positive, and were taken off the payments.`] : [];
  return {
    ...collected,
    rows: {...rows, paid: rows.paid.map((amount, i) => amount + sign * (recovered[i] ?? 0))},
    warnings: [...warnings, ...turned]
  };
}

/** Reserves alone may sum to less than nothing, where a listing starts after they were set up. */
function asCosts(collected: Collected, name: string): Collected {
  const {rows, warnings} = collected;
  const given = AMOUNT_KINDS.filter((kind) => rows[kind].length > 0);
  const outgoing = given.filter((kind) => areOutgoings(rows[kind]));
  if (outgoing[0] !== given[0]) return collected;
  for (const kind of outgoing) for (const [i, amount] of rows[kind].entries()) rows[kind][i] = 0 - amount;
  return {
    ...collected,
    warnings: [...warnings, ...outgoing.map((kind) => signsTurned(`${name}: the ${kind} amounts`))]
  };
}
