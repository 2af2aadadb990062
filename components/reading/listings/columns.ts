import {range} from "d3";
import {InputError} from "../../errors.ts";
import {isNumeric} from "../cells/numbers.ts";
import {type Cell, quoted, sheetName, textOf} from "../cells/sheet.ts";
import {type ColumnKey, chosenColumn, columnsWhere, type HeadingRow, holdsViews, sampleOf} from "../finding/columns.ts";
import type {Header} from "../finding/table.ts";
import {parseDate} from "../periods/dates.ts";
import {looksLikePeriod} from "../periods/period-labels.ts";
import {override} from "../read-options.ts";
import {isOriginHeading, type Quantity, quantitiesIn} from "../words/meanings.ts";
import {isWord, says} from "../words/says.ts";

export const BASES = ["accident", "underwriting", "report"] as const;
export type OriginBasis = (typeof BASES)[number];
export const AMOUNT_KINDS = ["paid", "case", "incurred"] as const;
export type AmountKind = (typeof AMOUNT_KINDS)[number];

/** What the columns of a claim listing hold, by index. */
export interface ListingColumns {
  readonly basis: OriginBasis;
  readonly origin: number;
  readonly accident?: number;
  /** When the transaction was made, or the snapshot taken. */
  readonly date: number;
  readonly claim?: number;
  readonly amounts: Readonly<Partial<Record<AmountKind, number>>>;
  /** Where one column holds every amount, the column that says which each is. */
  readonly type?: number;
  readonly lines: readonly number[];
  readonly currency?: number;
}

/** The heading row of a claim listing: it has a column of claims, or dates that fall in the middle of months. */
export function listingHeader(at: HeadingRow): Omit<Header, "row" | "headings" | "left" | "right"> | undefined {
  const {layout, duplicates} = at.settings;
  if (layout !== "auto" && layout !== "listing") return undefined;
  const {bases, date} = dateColumns(at);
  const origin = chosenColumn(at, "originColumn") ?? Object.values(bases)[0];
  if (origin === undefined || origin < 0 || date === undefined) return undefined;
  const isMidMonth = (cell: Cell): boolean => isDate(cell) && !looksLikePeriod(cell);
  const hasDays = [origin, date].some(
    (column) => sampleOf(at, column).filter(isMidMonth).length > sampleOf(at, column).length / 3
  );
  const hasClaims = claimColumn(at) !== undefined && duplicates !== "add";
  if (layout !== "listing" && !hasDays && !hasClaims) return undefined;
  return {layout: "listing", origin, numbered: false, development: date, amounts: [], premiums: [], lines: []};
}

/** The bases on which a listing's origins can be taken. */
export function basesOf(at: HeadingRow): OriginBasis[] {
  return BASES.filter((basis) => basis in dateColumns(at).bases);
}

export function listingColumns(at: HeadingRow): ListingColumns {
  const {sheet, headings, settings} = at;
  const {bases, date = -1} = dateColumns(at);
  const basis = settings.originBasis === "auto" ? (basesOf(at)[0] ?? "accident") : settings.originBasis;
  const origin = chosenColumn(at, "originColumn") ?? bases[basis];
  if (origin === undefined) {
    throw new InputError(
      `${sheetName(sheet)} has no column of ${basis} dates. Name it with ${override("originColumn")}.`,
      "originBasis"
    );
  }
  const claim = claimColumn(at);
  const free = range(headings.length).filter(
    (c) => headings[c] !== null && ![origin, date, claim, ...Object.values(bases)].includes(c)
  );
  const figures = free.filter(
    (column) =>
      (!isDateHeading(headings[column]) &&
        sampleOf(at, column, 200).every((cell) => isNumeric(cell) || !/\p{L}{3}/u.test(textOf(cell)))) ||
      (sampleOf(at, column).some(isNumeric) && !isDateHeading(headings[column]))
  );
  const one = (key: ColumnKey, columns: readonly number[]): number | undefined => {
    const totals = columns.filter((column) => says("total", headings[column]));
    const column =
      chosenColumn(at, key) ?? (totals.length === 1 ? totals[0] : columns.length < 2 ? columns[0] : undefined);
    if (column !== undefined || columns.length === 0) return column === -1 ? undefined : column;
    const names = columns.slice(0, 6).map((c) => quoted(headings[c]));
    throw new InputError(
      `${sheetName(sheet)}: the amounts could be in ${names.join(" or ")}. Choose with ${override(key)}.`,
      key
    );
  };
  const holding = (...quantities: Quantity[]): number[] =>
    figures.filter((column) => quantities.includes(quantitiesIn(headings[column])[0]));
  const named = {
    paid: one("paidColumn", holding("paid")),
    case: one("caseColumn", holding("case", "reserves")),
    incurred: one("incurredColumn", holding("incurred"))
  };
  const isNamed = Object.values(named).some((column) => column !== undefined);
  const unnamed = figures.filter(
    (column) => says("amount", headings[column]) && quantitiesIn(headings[column]).length === 0
  );
  const amounts = isNamed
    ? named
    : {[settings.measure === "incurred" ? "incurred" : "paid"]: one("paidColumn", unnamed)};
  const used = Object.values(amounts).filter((column) => column !== undefined);
  if (used.length === 0)
    throw new InputError(
      `${sheetName(sheet)}: no column of amounts was found. Name it with ${override("paidColumn")}.`,
      "paidColumn"
    );

  const saysType = (column: number): boolean =>
    !/status|state|statut|estado|stato/i.test(textOf(headings[column])) &&
    sampleOf(at, column, 500).some(
      (cell) => typeof cell === "string" && transactionKind(cell) !== undefined && cell.length < 30
    );
  const isLine = (column: number): boolean => says("line", headings[column]) && !used.includes(column);
  const line = chosenColumn(at, "lineColumn");
  return {
    basis,
    origin,
    accident: bases.accident,
    date,
    claim,
    amounts,
    type:
      used.length === 1
        ? free.find(
            (column) =>
              !used.includes(column) &&
              !isLine(column) &&
              (!isNamed || says("type", headings[column])) &&
              saysType(column)
          )
        : undefined,
    lines: [
      ...new Set([
        ...(line === undefined ? free.filter(isLine).slice(0, 1) : line < 0 ? [] : [line]),
        ...free.filter((column) => holdsViews(at, column))
      ])
    ],
    currency: free.find((column) => isWord("currency", headings[column]))
  };
}

/** What a transaction's type, such as `Payment` or `Reserve change`, says its amount is. */
export function transactionKind(type: Cell): AmountKind | "recovery" | undefined {
  const quantities = quantitiesIn(type);
  const isReserve = quantities.includes("case") || quantities.includes("reserves");
  if (says("recoveries", type)) return isReserve ? undefined : "recovery";
  return isReserve
    ? "case"
    : quantities.includes("paid") || isWord("paidType", type)
      ? "paid"
      : quantities.includes("incurred")
        ? "incurred"
        : undefined;
}

function dateColumns(at: HeadingRow): {bases: Partial<Record<OriginBasis, number>>; date?: number} {
  const {headings} = at;
  const all = range(headings.length);
  const dated = (...tests: ((heading: Cell) => boolean)[]): number[] => {
    const columns = columnsWhere(headings, all, ...tests).filter((c) =>
      sampleOf(at, c, 10).some((cell) => isDate(cell) || looksLikePeriod(cell))
    );
    // A date says more than the year that is derived from it.
    return [...columns.filter((column) => sampleOf(at, column, 10).some(isDate)), ...columns];
  };
  const [underwriting, report] = (["underwritingDate", "reportDate"] as const).map((term) =>
    dated((heading) => says(term, heading))
  );
  const accident = dated((heading) => says("origin", heading)).filter(
    (c) => !underwriting.includes(c) && !report.includes(c)
  );
  const origins = [...accident, ...underwriting, ...report];
  const timed = (term: "transactionDate" | "snapshotDate" | "calendar") => (heading: Cell) => says(term, heading);
  const date =
    chosenColumn(at, "developmentColumn") ??
    dated(timed("transactionDate"), timed("snapshotDate"), timed("calendar"), (heading) =>
      /^(date|datum|fecha|data)$/i.test(textOf(heading))
    ).find((c) => !origins.includes(c) && !says("firstOrLast", headings[c]));
  const found = Object.entries({accident: accident[0], underwriting: underwriting[0], report: report[0]});
  return {
    bases: Object.fromEntries(found.filter(([, column]) => column !== undefined)),
    date: date === -1 ? undefined : date
  };
}

/** "Loss" and "Claim" may head amounts, so on their own they must head something else. */
function claimColumn(at: HeadingRow): number | undefined {
  const found = columnsWhere(at.headings, range(at.headings.length), (heading) => says("claim", heading)).find(
    (column) =>
      !(isWord("amount", at.headings[column]) || isWord("case", at.headings[column])) ||
      !sampleOf(at, column).some(isNumeric) ||
      (/#|claim$/i.test(textOf(at.headings[column])) &&
        at.headings.some((heading) => quantitiesIn(heading).includes("paid")))
  );
  const column = chosenColumn(at, "claimColumn") ?? found;
  return column === -1 ? undefined : column;
}

function isDate(cell: Cell): boolean {
  const day = typeof cell === "number" ? Math.floor(cell) : cell;
  return (parseDate(day, "dmy") ?? parseDate(day, "mdy")) !== undefined;
}

function isDateHeading(heading: Cell): boolean {
  return (
    isOriginHeading(heading) ||
    says("transactionDate", heading) ||
    says("reportDate", heading) ||
    /(?<!to )date|datum|fecha/i.test(textOf(heading))
  );
}
