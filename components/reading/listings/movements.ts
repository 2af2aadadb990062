// Sums a listing's rows into monthly movements. This is the only module that loads arquero.
import {type ColumnTable, op, table as tableOf} from "arquero";
import type {Month} from "../../triangles/triangle.ts";
import type {Collected} from "./collect.ts";
import {AMOUNT_KINDS, type AmountKind} from "./columns.ts";
import {monthOfDay} from "./days.ts";

/** How much the amounts of one line and origin month changed in one month. */
export type Movement = {readonly line: number; readonly origin: Month; readonly month: Month} & Readonly<
  Partial<Record<AmountKind, number>>
>;

/** The rows that were kept, with their dates read. */
export interface Ledger {
  readonly table: ColumnTable;
  readonly kinds: readonly AmountKind[];
}

/** How a claim's amounts run from each of its rows to the next. */
export interface Habits {
  readonly steps: number;
  /** The steps at which the first kind of amount falls. */
  readonly falls: number;
  /** Incurred is never less than all that the claim has paid. */
  readonly coversPaid: boolean;
  readonly hasNegative: Readonly<Partial<Record<AmountKind, boolean>>>;
}

const NEVER = -1;

/** In order of claim and date, if there are claims to order by. `originOf` and `dayOf` read an index of a date. */
export function ledgerOf(
  {rows}: Collected,
  kept: readonly number[],
  originOf: readonly number[],
  dayOf: readonly number[],
  byClaim: boolean
): Ledger {
  const kinds = AMOUNT_KINDS.filter((kind) => rows[kind].length > 0);
  const column = <T extends Int32Array | Float64Array>(made: T, value: (i: number) => number): T => {
    for (let k = 0; k < kept.length; k++) made[k] = value(kept[k]);
    return made;
  };
  const integers = (value: (i: number) => number): Int32Array => column(new Int32Array(kept.length), value);
  const table = tableOf({
    row: integers((i) => i),
    claim: integers((i) => rows.claim[i]),
    line: integers((i) => rows.line[i]),
    origin: integers((i) => originOf[rows.origin[i]]),
    day: integers((i) => dayOf[rows.date[i]]),
    month: integers((i) => monthOfDay(dayOf[rows.date[i]])),
    ...Object.fromEntries(kinds.map((kind) => [kind, column(new Float64Array(kept.length), (i) => rows[kind][i])]))
  });
  return {table: byClaim ? table.orderby("claim", "day", "row").reify() : table, kinds};
}

export function habitsOf({table, kinds}: Ledger): Habits {
  const [claim, day, first] = ["claim", "day", kinds[0]].map((name) => numbers(table, name));
  const [paid, incurred] = ["paid", "incurred"].map((name) => (table.column(name) ? numbers(table, name) : undefined));
  let [steps, falls, coversPaid, paidSoFar] = [0, 0, true, 0];
  for (let i = 0; i < claim.length; i++) {
    const continues = i > 0 && claim[i] === claim[i - 1];
    if (continues && day[i] > day[i - 1]) [steps, falls] = [steps + 1, falls + (first[i] < first[i - 1] ? 1 : 0)];
    paidSoFar = (continues ? paidSoFar : 0) + (paid?.[i] ?? 0);
    if (incurred && (incurred[i] === 0 || incurred[i] < paidSoFar - 0.01)) coversPaid = false;
  }
  const hasNegative = Object.fromEntries(
    kinds.map((kind) => [kind, numbers(table, kind).some((amount) => amount < 0)])
  );
  return {steps, falls, coversPaid, hasNegative};
}

/** Where each row has one type of amount, a claim's balance stands through its rows of other types. */
export function carryBalance({table}: Ledger, kind: AmountKind, setsIt: (row: number) => boolean): void {
  const [row, claim, line, amounts] = ["row", "claim", "line", kind].map((name) => numbers(table, name));
  const standing = new Map<number, number>();
  for (let i = 0; i < row.length; i++) {
    if (claim[i] !== claim[i - 1]) standing.clear();
    if (setsIt(row[i])) standing.set(line[i], amounts[i]);
    else amounts[i] = standing.get(line[i]) ?? 0;
  }
}

/**
 * A balance stands from its own date until its claim's next, so it is one movement in and one out. A claim that is
 * missing from later snapshots therefore keeps its last amounts, and one whose accident date is corrected moves whole.
 * `lapsed` counts the claims that leave the snapshots with a case reserve still standing.
 */
export function movementsOf(
  {table, kinds}: Ledger,
  balances: readonly AmountKind[],
  areSnapshots: boolean
): {movements: Movement[]; lapsed: number} {
  const sums = (from: ColumnTable, month: string, summed: readonly AmountKind[]): Movement[] =>
    from
      .groupby("line", "origin", month)
      .rollup(Object.fromEntries(summed.map((kind) => [kind, op.sum(kind)])))
      .rename({[month]: "month"})
      .objects() as Movement[];
  const entries = sums(table, "month", kinds);
  if (balances.length === 0) return {movements: entries, lapsed: 0};

  const ordered = areSnapshots ? table : table.orderby("claim", "line", "day", "row").reify();
  const [claim, line, day, month] = ["claim", "line", "day", "month"].map((name) => numbers(ordered, name));
  const amount = (kind: AmountKind, i: number): number => ordered.column(kind)?.at(i) ?? 0;
  const until = new Int32Array(claim.length).fill(NEVER);
  const lastMonth = month.reduce((a, b) => Math.max(a, b), 0);
  let lapsed = 0;
  for (let i = claim.length - 1; i >= 0; i--) {
    const continues = claim[i + 1] === claim[i] && (areSnapshots || line[i + 1] === line[i]);
    // A snapshot may give a claim several rows, one for each cover.
    if (continues) until[i] = areSnapshots && day[i + 1] === day[i] ? until[i + 1] : month[i + 1];
    else if (
      areSnapshots &&
      month[i] < lastMonth &&
      (amount("case", i) > 0 || (kinds.includes("paid") && amount("incurred", i) > amount("paid", i)))
    )
      lapsed++;
  }
  const exits = sums(ordered.assign(tableOf({until})), "until", balances)
    .filter((exit) => exit.month !== NEVER)
    .map((exit) => ({...exit, ...Object.fromEntries(balances.map((kind) => [kind, -(exit[kind] ?? 0)]))}));
  return {movements: [...entries, ...exits], lapsed};
}

function numbers(table: ColumnTable, name: string): Float64Array {
  return table.column(name) as unknown as Float64Array;
}
