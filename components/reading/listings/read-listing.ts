// A claim listing, summed into triangles and reconciled to its file.
import {group, max, sum} from "d3";
import {InputError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {type Progress, progressOfStep} from "../../progress.ts";
import {dayBefore, type Month} from "../../triangles/triangle.ts";
import type {Piece} from "../cells/pieces.ts";
import {quoted, sheetName, someOf, textOf} from "../cells/sheet.ts";
import {valuationOf} from "../cut.ts";
import {statedDateOf} from "../dating.ts";
import {unknownColumn} from "../finding/columns.ts";
import type {Table} from "../finding/table.ts";
import type {Parts, TrianglePart} from "../parts.ts";
import {periodName} from "../periods/development.ts";
import {yearEndOf} from "../periods/origins.ts";
import {override, PERIOD_MONTHS, type ReadSettings} from "../read-options.ts";
import type {Measure} from "../reading.ts";
import {moneyIn} from "../words/meanings.ts";
import {says} from "../words/says.ts";
import {balancesOf} from "./balances.ts";
import {type Collected, collect} from "./collect.ts";
import {type AmountKind, type ListingColumns, listingColumns, transactionKind} from "./columns.ts";
import {type Days, monthOfDay, readDays} from "./days.ts";
import {carryBalance, habitsOf, ledgerOf, type Movement, movementsOf} from "./movements.ts";
import {AFTER_VALUATION, type SetAside, screen} from "./screen.ts";
import {likelyValuation, rounded, triangleOf} from "./triangles.ts";

/** How a listing's rows and totals came to its triangles. It names claims, so it is shown and never stored. */
export interface Reconciliation {
  readonly kind: "transactions" | "snapshots";
  readonly rowsRead: number;
  readonly rowsUsed: number;
  readonly setAside: readonly SetAside[];
  /** `inFile` is the sum of a column of movements. Balances have no such sum. */
  readonly totals: readonly {
    readonly measure: Measure;
    readonly inFile?: number;
    readonly setAside?: number;
    readonly inTriangles: number;
  }[];
}

export function readListing(
  table: Table,
  pieces: Iterable<Piece>,
  defaultLine: string,
  settings: ReadSettings,
  progress: Progress
): {parts: Parts; reconciliation: Reconciliation} {
  const {sheet, headings} = table;
  const name = sheetName(sheet);
  const unknown = unknownColumn(sheet, headings, settings);
  if (unknown) throw unknown;
  const at = listingColumns({sheet, row: table.row, headings, settings});
  const collected = collect(table, pieces, at, settings, progressOfStep(progress, 0, 0.8, "Reading the rows"));
  progress(0.8, "Building the triangles");
  const read = readDays(collected.dates, settings, name);
  const [yearEnd, originMonths] = [
    yearEndOf(settings),
    PERIOD_MONTHS[settings.originPeriod === "auto" ? "year" : settings.originPeriod]
  ];
  const stepMonths = settings.development === "auto" ? originMonths : PERIOD_MONTHS[settings.development];
  checkGrain(collected, read, at, table, originMonths, stepMonths);

  const given = valuationOf(settings) ?? statedDateOf(table)?.month;
  // A snapshot at the first of a month is the close of the month before.
  const closes =
    says("snapshotDate", headings[at.date]) && collected.rows.date.every((i) => (read[i]?.last ?? 1) % 32 === 1);
  const {kept, setAside} = screen(collected, read, at, given && 32 * given + (closes ? 2 : 0));
  if (kept.length === 0)
    throw new InputError(`${name}: none of its rows can be used. ${setAside.map(describe).join(" ")}`);
  const dayOf = read.map((days) => (days?.last ?? 0) - (closes ? 2 : 0));
  const ledger = ledgerOf(
    collected,
    kept,
    read.map((days) => monthOfDay(days?.first ?? 0)),
    dayOf,
    at.claim !== undefined ||
      says("snapshotDate", headings[at.date]) ||
      settings.amounts === "cumulative" ||
      (at.amounts.paid !== undefined && says("cumulative", headings[at.amounts.paid]))
  );
  const {areSnapshots, balances, doubts} = balancesOf(
    table,
    at,
    collected.types,
    ledger.kinds,
    habitsOf(ledger),
    settings
  );
  if (balances.length > 0 && !areSnapshots && at.claim === undefined) {
    throw new InputError(
      `${name}: ${quoted(headings[at.amounts[balances[0]] ?? -1])} is a balance, so each row needs its claim. Set ${override("claimColumn")}, or ${override(`${balances[0]}Column`, "none")}.`,
      "claimColumn"
    );
  }
  if (at.type !== undefined && !areSnapshots) {
    const kinds = collected.types.map(transactionKind);
    for (const kind of balances) carryBalance(ledger, kind, (row) => kinds[collected.rows.type[row]] === kind);
  }
  const {movements, lapsed} = movementsOf(ledger, balances, areSnapshots);
  const days = [...new Set(kept.map((i) => collected.rows.date[i]))].map((i) => dayOf[i]);
  const snapshots = areSnapshots ? new Set(days.map((day) => monthOfDay(day) + 1)) : undefined;
  const latest = monthOfDay(max(days) ?? 0) + 1;
  const valuation: Month = given ?? (areSnapshots ? latest : likelyValuation(days, originMonths, yearEnd));
  if (snapshots && !snapshots.has(valuation)) {
    throw new InputError(
      `${name} has no snapshot at ${dayBefore(valuation)}. The last before it is at ${dayBefore(latest)}.`,
      "valuationDate"
    );
  }

  const formulas = formulasFor(ledger.kinds, name);
  const frame = {originMonths, stepMonths, yearEnd, valuation, snapshots};
  const currencies = new Set(collected.lines.map((key) => textOf(key).split("\t").at(-1)));
  const kind = areSnapshots ? "snapshots" : "transactions";
  const placeable = movements
    .filter(({origin}) => origin < valuation)
    .map((movement) => ({...movement, month: Math.max(movement.month, movement.origin)}));
  const triangles = [...group(placeable, ({line}) => line)].flatMap(([index, own]) => {
    const cells = textOf(collected.lines[index]).split("\t");
    const currency = at.currency === undefined ? undefined : cells.pop();
    const line = [cells.join(" / ") || defaultLine, ...(currency && currencies.size > 1 ? [currency] : [])].join(" / ");
    return formulas.map(
      ({measure, amountOf}): TrianglePart => ({
        sheet: name,
        line,
        measure,
        layout: "listing",
        amounts: areSnapshots ? "cumulative" : "incremental",
        development: `${kind} by ${at.basis} date, in ${periodName(stepMonths)}`,
        triangle: triangleOf(own, amountOf, frame, name),
        money: {
          ...moneyIn(headings[at.amounts[ledger.kinds[0]] ?? -1] ?? null),
          ...(currency && currency !== "(blank)" && {currency})
        },
        doubts: []
      })
    );
  });
  const totals = formulas.map(({measure, amountOf, uses}) => ({
    measure,
    ...(!uses.some((used) => balances.includes(used)) && {
      inFile: rounded(amountOf(Object.fromEntries(uses.map((used) => [used, sum(collected.rows[used])])))),
      setAside: rounded(sum(setAside, ({amounts}) => amountOf(amounts)))
    }),
    inTriangles: rounded(
      sum(triangles, (part) => (part.measure === measure ? sum(part.triangle.values, (row) => row.at(-1)) : 0))
    )
  }));
  const reconciliation = {kind, rowsRead: collected.rows.row.length, rowsUsed: kept.length, setAside, totals} as const;
  const remarks = [
    ...doubts,
    ...(given === undefined && !areSnapshots
      ? [
          `the last transaction is in ${dayBefore(latest).slice(0, 7)}, so the valuation date was taken as ${dayBefore(valuation)}. If it is not, set ${override("valuationDate")}.`
        ]
      : []),
    ...(given !== undefined && given > latest + 3
      ? [`nothing is dated after ${dayBefore(latest)}, though it is valued at ${dayBefore(given)}.`]
      : []),
    ...(lapsed > 0
      ? [`${counted(lapsed, "claim")} left the snapshots with a case reserve, which was carried forward.`]
      : []),
    ...setAside.filter(({reason}) => reason !== AFTER_VALUATION).map(describe),
    ...unnamedAmounts(table, at, settings),
    ...unusedAmounts(table, at)
  ];
  const warnings = [...collected.warnings, ...remarks.map((remark) => `${name}: ${remark}`)];
  return {
    parts: {triangles, premiums: [], warnings, notes: [`${name}: ${summaryOf(reconciliation, collected.passedOver)}`]},
    reconciliation
  };
}

interface Formula {
  readonly measure: Measure;
  readonly uses: readonly AmountKind[];
  amountOf(amounts: Pick<Movement, AmountKind>): number;
}

/** Any two of paid, case and incurred give the third. */
function formulasFor(kinds: readonly AmountKind[], name: string): Formula[] {
  const all: Formula[] = [
    {measure: "paid", uses: ["paid"], amountOf: ({paid = 0}) => paid},
    {measure: "paid", uses: ["incurred", "case"], amountOf: ({incurred = 0, case: reserve = 0}) => incurred - reserve},
    {measure: "incurred", uses: ["incurred"], amountOf: ({incurred = 0}) => incurred},
    {measure: "incurred", uses: ["paid", "case"], amountOf: ({paid = 0, case: reserve = 0}) => paid + reserve}
  ];
  const possible = all.filter(({uses}) => uses.every((kind) => kinds.includes(kind)));
  if (possible.length === 0)
    throw new InputError(`${name} has no payments. Name their column with ${override("paidColumn")}.`, "paidColumn");
  return possible.filter(({measure}, i) => possible.findIndex((first) => first.measure === measure) === i);
}

/** A column of years cannot be cut into quarters. */
function checkGrain(
  {rows}: Collected,
  days: readonly (Days | undefined)[],
  at: ListingColumns,
  {sheet, headings}: Table,
  originMonths: number,
  stepMonths: number
): void {
  const monthsIn = (i: number): number => Math.ceil(((days[i]?.last ?? 0) - (days[i]?.first ?? 0)) / 32);
  for (const [column, indices, months, key] of [
    [at.origin, rows.origin, originMonths, "originPeriod"],
    [at.date, rows.date, stepMonths, "development"]
  ] as const) {
    const longest = max(indices, monthsIn) ?? 0;
    if (longest > months)
      throw new InputError(
        `${sheetName(sheet)}: ${quoted(headings[column])} gives only ${periodName(longest)}, so it cannot make ${periodName(months)}. Change ${override(key)}.`,
        key
      );
  }
}

/** "Amount" beside "Payment date" is paid. Beside any other date it may hold reserves too. */
function unnamedAmounts({headings}: Table, at: ListingColumns, {measure, paidColumn}: ReadSettings): string[] {
  const heading = headings[at.amounts.paid ?? -1];
  const isTold = measure !== "auto" || paidColumn !== "";
  if (!heading || isTold || at.type !== undefined || says("paid", heading) || says("paid", headings[at.date]))
    return [];
  const type = headings.find((other) => says("type", other));
  return [
    `nothing says what ${quoted(heading)} holds, so every row was taken as paid${type ? `, whatever its ${quoted(type)}` : ""}. If they are not, set ${override("measure", "incurred")}, or give each a type of Payment or Reserve.`
  ];
}

function unusedAmounts({headings}: Table, at: ListingColumns): string[] {
  const used = [...Object.values(at.amounts), at.date, at.type];
  const names = headings.filter(
    (heading, c) => !used.includes(c) && (says("recoveries", heading) || /expense|alae|fees?\b/i.test(textOf(heading)))
  );
  return names.length === 0 ? [] : [`amounts were not taken from ${someOf(names.map(quoted))}.`];
}

function describe({reason, rows, first}: SetAside): string {
  const more = rows > first.length ? ` and ${formatNumber(rows - first.length)} more` : "";
  return `${counted(rows, "row")} set aside, ${reason}: ${first.map(({row}) => `row ${row}`).join(", ")}${more}.`;
}

function summaryOf({kind, rowsRead, rowsUsed, setAside, totals}: Reconciliation, passedOver: number): string {
  const money = (amount: number): string => amount.toLocaleString("en-US", {maximumFractionDigits: 2});
  const rows = [
    `${counted(rowsRead, "row")} of ${kind} read`,
    `${formatNumber(rowsUsed)} used`,
    ...setAside.map(({rows: count, reason}) => `${formatNumber(count)} ${reason}`),
    ...(passedOver > 0 ? [`${counted(passedOver, "further row")} of totals or headings passed over`] : [])
  ];
  const amounts = totals.map(({measure, inFile, setAside: aside = 0, inTriangles}) => {
    const source = inFile === undefined ? "" : `${money(inFile)} in the file, ${money(aside)} set aside, `;
    return `Total ${measure}: ${source}${money(inTriangles)} on the latest diagonal.`;
  });
  return `${rows.join("; ")}. ${amounts.join(" ")}`;
}

function counted(count: number, thing: string): string {
  return `${formatNumber(count)} ${thing}${count === 1 ? "" : "s"}`;
}
