// Decides which rows of a listing can be placed in a triangle, and accounts for the rest.
import {textOf} from "../cells/sheet.ts";
import type {Collected} from "./collect.ts";
import {AMOUNT_KINDS, type AmountKind, type ListingColumns, transactionKind} from "./columns.ts";
import type {Days} from "./days.ts";

/** Rows that were set aside for one reason. */
export interface SetAside {
  readonly reason: string;
  readonly rows: number;
  readonly amounts: Readonly<Record<AmountKind, number>>;
  /** The first few, by their numbers in the file. */
  readonly first: readonly {readonly row: number; readonly claim: string}[];
}

const NAMED = 10;

export function screen(
  {rows, claims, types}: Collected,
  days: readonly (Days | undefined)[],
  at: ListingColumns,
  /** The first day after the valuation date, if that is known. */
  cutOff = Infinity
): {kept: number[]; setAside: SetAside[]} {
  const kinds = types.map(transactionKind);
  const reasonFor = (i: number): string | undefined => {
    const [origin, date] = [days[rows.origin[i]], days[rows.date[i]]];
    if (!origin) return `no readable ${at.basis} date`;
    if (!date) return "no readable date of transaction or valuation";
    const accident = at.accident === at.origin ? origin : days[rows.accident[i]];
    if (accident && date.last < accident.first) return "dated before the accident";
    if (date.last < origin.first) return `dated before the ${at.basis} date`;
    if (at.type !== undefined && !kinds[rows.type[i]])
      return `of an unknown type, "${textOf(types[rows.type[i]]).slice(0, 30)}"`;
    return date.last >= cutOff ? AFTER_VALUATION : undefined;
  };
  const kept: number[] = [];
  const aside = new Map<
    string,
    {reason: string; rows: number; amounts: Record<AmountKind, number>; first: SetAside["first"][number][]}
  >();
  for (let i = 0; i < rows.row.length; i++) {
    const reason = reasonFor(i);
    if (reason === undefined) {
      kept.push(i);
      continue;
    }
    const entry = aside.get(reason) ?? {reason, rows: 0, amounts: {paid: 0, case: 0, incurred: 0}, first: []};
    aside.set(reason, entry);
    entry.rows++;
    for (const kind of AMOUNT_KINDS) entry.amounts[kind] += rows[kind][i] ?? 0;
    if (entry.first.length < NAMED) entry.first.push({row: rows.row[i] + 1, claim: textOf(claims[rows.claim[i]])});
  }
  return {kept, setAside: [...aside.values()]};
}

export const AFTER_VALUATION = "dated after the valuation date";
