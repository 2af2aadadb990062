import {range, sum} from "d3";
import {InputError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {latestAmount, regularPart} from "../../triangles/diagonals.ts";
import type {Line} from "../../triangles/triangle.ts";
import {formatAmount, listOf} from "../describe.ts";
import type {Judgment} from "../judgment.ts";
import type {Liability} from "../liability.ts";

/** A tail that would add less than this share of the unpaid amount is not worth a warning. */
const MATERIAL = 0.02;

export interface ImpliedTail {
  /** Incurred over paid at `age`, or 1 if that is less. */
  readonly factor: number;
  /** The last age with a paid amount. */
  readonly age: number;
  /** The origins that have reached it. */
  readonly rows: readonly number[];
}

/** The paid tail that settles the claims still open at the last age for their case reserves. */
export function impliedTail(line: Line): ImpliedTail | undefined {
  if (!line.paid || !line.incurred) return undefined;
  const [paid, incurred] = [line.paid, line.incurred].map(regularPart);
  const column = paid.ages.findLastIndex((_, j) => paid.values.some((row) => row[j]));
  const age = paid.ages[column];
  const incurredAt = (row: number): number | null => incurred.values[row]?.[incurred.ages.indexOf(age)] ?? null;
  const rows = range(paid.origins.length).filter((row) => paid.values[row][column] && incurredAt(row) !== null);
  const total = sum(rows, (row) => paid.values[row][column]);
  return total > 0 ? {factor: Math.max(1, sum(rows, incurredAt) / total), age, rows} : undefined;
}

/** The judgment with `"implied"` replaced by its factor, so that no model meets the word. */
export function withImpliedTail(line: Line, judgment: Judgment = {}): {judgment: Judgment; notes: string[]} {
  const {tail} = judgment;
  if (tail?.factor !== "implied") return {judgment, notes: []};
  const implied = impliedTail(line);
  if (!implied) {
    throw new InputError(
      "The implied tail is incurred over paid at the last age, so it needs both amounts there. Add them, or type or fit a tail.",
      "tail"
    );
  }
  const factor = judgment.basis === "incurred" ? 1 : implied.factor;
  const note =
    judgment.basis === "incurred"
      ? "The implied tail is 1, since the incurred triangle already holds the case reserves."
      : `The implied tail is ${formatNumber(factor, {unit: "factor", decimals: 4})}: incurred over paid at ${implied.age} months, and at least 1. It is applied as a typed tail would be.`;
  return {judgment: {...judgment, tail: {...tail, factor}}, notes: [note]};
}

/** Warns where the origins at the last age have case reserves that the liability mostly leaves out. */
export function openClaimsWarnings({origins, unpaid, ultimate}: Liability, line: Line, {tail}: Judgment): string[] {
  const implied = impliedTail(line);
  const {paid, incurred} = line;
  if (!implied || !paid || !incurred || tail?.factor === 1 || tail?.factor === "implied") return [];
  const {factor, age, rows} = implied;
  const labels = rows.map((row) => paid.origins[row].label);
  const reserves = sum(rows, (row) => (latestAmount(incurred, row) ?? 0) - (latestAmount(paid, row) ?? 0));
  const named = origins.filter(({origin}) => labels.includes(origin));
  // A model that adds origins up into years has the oldest of them in its first.
  const oldest = named.length > 0 ? named : origins.slice(0, 1);
  const held = sum(oldest, (origin) => origin.ultimate - origin.paid);
  const isCovered = held >= 0.5 * reserves || oldest.every(({selection}) => selection);
  if (isCovered || (factor - 1) * ultimate < MATERIAL * Math.abs(unpaid)) return [];
  return [
    `Claims are still open at ${age} months, the last age: ${listOf(labels)} ${rows.length > 1 ? "have" : "has"} case reserves of ${formatAmount(reserves)} and an unpaid amount of ${held === 0 ? 0 : formatAmount(held)}. They imply a tail factor of ${formatNumber(factor, {unit: "factor", decimals: 4})}, worth about ${formatAmount((factor - 1) * ultimate)} over all origins. To use it, choose the implied tail: "tail": {"factor": "implied"} in the line's judgments.`
  ];
}
