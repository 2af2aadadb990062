import {range, sum} from "d3";
import {formatNumber} from "../../format.ts";
import {latestAmount} from "../../triangles/diagonals.ts";
import type {Line} from "../../triangles/triangle.ts";
import {formatAmount, listOf} from "../describe.ts";
import type {Liability, OriginEstimate} from "../liability.ts";
import {rowsByLabel} from "./revision.ts";

/** IBNR below minus this share of the case reserves is material. */
const MATERIAL = 0.1;

/** Splits the unpaid amount into case reserves and IBNR, wherever incurred is known, and warns if IBNR is far below zero. */
export function withCaseReserves<Details>(liability: Liability<Details>, {paid, incurred}: Line): Liability<Details> {
  if (!incurred) return liability;
  const caseReservesOf = (rows: readonly number[], paidByPattern: number | undefined): number | undefined => {
    if (rows.length === 0 || rows.some((row) => (incurred.values[row].at(-1) ?? null) === null)) return undefined;
    if (paid && rows.some((row) => (paid.values[row].at(-1) ?? null) === null)) return undefined;
    const toDate = paid ? sum(rows, (row) => latestAmount(paid, row)) : paidByPattern;
    return toDate === undefined ? undefined : sum(rows, (row) => latestAmount(incurred, row)) - toDate;
  };
  const rows = rowsByLabel(liability.origins, incurred);
  const origins = liability.origins.map((origin): OriginEstimate => {
    const caseReserves = caseReservesOf(rows.get(origin.origin) ?? [], origin.paid);
    return caseReserves === undefined
      ? origin
      : {...origin, caseReserves, ibnr: origin.ultimate - origin.paid - caseReserves};
  });
  const paidToDate = origins.length > 0 ? liability.ultimate - liability.unpaid : undefined;
  const caseReserves = caseReservesOf(range(incurred.origins.length), paidToDate);
  const split = caseReserves === undefined ? {} : {caseReserves, ibnr: liability.unpaid - caseReserves};
  const known = origins.filter((origin) => origin.caseReserves !== undefined);
  const {ibnr = sum(known, ({ibnr}) => ibnr)} = split;
  const reserves = caseReserves ?? sum(known, (origin) => origin.caseReserves);
  const isShort = reserves > 0 && ibnr < -MATERIAL * reserves;
  const warnings = isShort ? [shortfallWarning(reserves, ibnr, known, caseReserves === undefined)] : [];
  return {...liability, ...split, origins, warnings: [...liability.warnings, ...warnings]};
}

function shortfallWarning(reserves: number, ibnr: number, origins: readonly OriginEstimate[], isPart: boolean): string {
  const short = origins.filter(({ibnr = 0, caseReserves = 0}) => ibnr < -MATERIAL * Math.abs(caseReserves));
  const where = short.length > 0 ? ` It falls short in ${listOf(short.map(({origin}) => origin))}.` : "";
  const share = formatNumber(-ibnr / reserves, {unit: "rate", decimals: 0});
  return `${isPart ? "In the origins whose case reserves are known, the" : "The"} unpaid amount of ${formatAmount(reserves + ibnr)} is ${share} below the case reserves of ${formatAmount(reserves)}, so the implied IBNR is negative, at ${formatAmount(ibnr)}.${where} Unless the case reserves are known to be redundant, use the incurred triangle, add a tail, or select those origins.`;
}
