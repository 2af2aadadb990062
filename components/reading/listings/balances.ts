import {type Cell, quoted} from "../cells/sheet.ts";
import type {Table} from "../finding/table.ts";
import {override, type ReadSettings} from "../read-options.ts";
import {amountsIn} from "../words/meanings.ts";
import {says} from "../words/says.ts";
import {type AmountKind, type ListingColumns, transactionKind} from "./columns.ts";
import type {Habits} from "./movements.ts";

/** Whether the rows are snapshots or transactions, and which amounts are balances and not movements. */
export function balancesOf(
  {headings}: Table,
  at: ListingColumns,
  types: readonly Cell[],
  kinds: readonly AmountKind[],
  {steps, falls, coversPaid, hasNegative}: Habits,
  {amounts}: ReadSettings
): {areSnapshots: boolean; balances: AmountKind[]; doubts: string[]} {
  const headingOf = (kind: AmountKind): Cell =>
    at.type === undefined
      ? (headings[at.amounts[kind] ?? -1] ?? null)
      : types.filter((type) => transactionKind(type) === kind).join(", ");
  const stated = (kind: AmountKind): boolean | undefined => {
    const said = amountsIn(headingOf(kind));
    if (said) return said === "cumulative";
    return says("inPeriod", headingOf(kind)) || /change|chg|mvt|adjust|[di][en]crease/i.test(`${headingOf(kind)}`)
      ? false
      : /balance/i.test(`${headingOf(kind)}`) || undefined;
  };
  const date = headings[at.date];
  const byDate =
    says("transactionDate", date) || at.type !== undefined ? false : says("snapshotDate", date) || undefined;
  const byHabit =
    at.claim === undefined || steps < 8 || kinds[0] !== "paid"
      ? undefined
      : falls <= 0.02 * steps
        ? true
        : falls > 0.25 * steps
          ? false
          : undefined;
  const areSnapshots = amounts === "auto" ? (byDate ?? stated(kinds[0]) ?? byHabit ?? false) : amounts === "cumulative";
  const doubts: string[] = [];
  const isOpen = stated(kinds[0]) === undefined && (byDate === undefined || (byHabit ?? byDate) !== byDate);
  if (amounts === "auto" && isOpen) {
    const [taken, other] = areSnapshots
      ? ["snapshots of amounts to date", "incremental"]
      : ["transactions", "cumulative"];
    doubts.push(
      `the rows were taken as ${taken}, which is not certain. If they are not, set ${override("amounts", other)}.`
    );
  }
  const balances = kinds.filter((kind) => {
    const said = amounts !== "auto" && kind === kinds[0] ? areSnapshots : stated(kind);
    if (said !== undefined || areSnapshots || kind === "paid") return said ?? areSnapshots;
    if (at.type !== undefined && (kind !== "case" || at.claim === undefined)) return false;
    // Reserves must come down in the end, so a column with no negative amount holds what is left after each row.
    const isBalance =
      !hasNegative[kind] && (kind === "case" || (coversPaid && kinds.includes("paid") && at.claim !== undefined));
    if (!hasNegative[kind]) {
      const [taken, word] = isBalance ? ["each claim's balance after the row", "movement"] : ["movements", "balance"];
      doubts.push(
        `${quoted(headingOf(kind))} was taken as ${taken}. If it is not, add "${word}" to its ${at.type === undefined ? "heading" : "type"}.`
      );
    }
    return isBalance;
  });
  return {areSnapshots, balances, doubts};
}
