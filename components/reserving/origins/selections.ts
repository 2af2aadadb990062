import {sum} from "d3";
import {InputError, isUnavailable, orUnavailable} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {latestAmount} from "../../triangles/diagonals.ts";
import type {Line, Triangle} from "../../triangles/triangle.ts";
import {emergenceOf} from "../chain-ladder/emergence.ts";
import {formatAmount, listOf} from "../describe.ts";
import type {Judgment, Selection} from "../judgment.ts";
import type {OriginSelection} from "../liability.ts";
import {sharesOf} from "../moments.ts";
import {wholePremiums} from "../quarter-end/whole-periods.ts";
import {bornhuetterFerguson, capeCodLossRatio, maturitiesOf} from "./expected-loss.ts";
import {patternTiming} from "./pattern-timing.ts";
import {type DraftOrigin, type Revision, withUnpaid} from "./revision.ts";

interface Selected extends Omit<OriginSelection, "modelUltimate"> {
  readonly ultimate: number;
}

export const SELECTION_NAMES = {
  "bornhuetter-ferguson": "Bornhuetter-Ferguson",
  "cape-cod": "Cape Cod",
  typed: "Typed"
} as const;

/** A loss ratio above this was probably typed as a percentage. */
const HIGHEST_LOSS_RATIO = 5;

/** Refuses selections that the line's data cannot bear, whatever the model. */
export function checkSelections({paid, incurred, premium}: Line, {selections = []}: Judgment): void {
  const labels = (paid ?? incurred)?.origins.map(({label}) => label) ?? [];
  for (const [index, selection] of selections.entries()) {
    const refuse = (cause: string): never => {
      throw new InputError(`The selection for ${selection.origin} cannot be applied: ${cause}`, "selections");
    };
    const row = labels.indexOf(selection.origin);
    if (labels.length === 0) refuse("the line has no triangle, and so no origins.");
    if (row < 0) refuse(`the triangle has no such origin. Its origins run from ${labels[0]} to ${labels.at(-1)}.`);
    if (selections.findIndex(({origin}) => origin === selection.origin) < index) refuse("it is made twice. Keep one.");
    if ("method" in selection && !((premium?.[row] ?? 0) > 0)) {
      refuse(
        `${SELECTION_NAMES[selection.method]} needs a premium above zero for that origin. Add one, or type an ultimate.`
      );
    }
  }
}

/** Replaces the model's estimate of each origin that has a selection: see docs/selections.md. */
export function withSelections(revision: Revision, line: Line, judgment: Judgment, modelTail: number): Revision {
  const {selections = []} = judgment;
  const triangle = line.paid ?? line.incurred;
  if (!triangle || selections.length === 0) return revision;
  const {selected, notes} = selectedUltimates(line, triangle, judgment, modelTail);
  const origins = revision.origins.map((origin): DraftOrigin => {
    const [own] = origin.rows.flatMap((row) => selected.get(row) ?? []);
    if (!own) return origin;
    const modelUltimate = origin.paid + sum(origin.payments);
    const parts = ultimatesByRow(origin, triangle);
    const ultimate = sum(origin.rows, (row, k) => selected.get(row)?.ultimate ?? parts[k]);
    const {ultimate: _, ...how} = own;
    const timing = (): number[] => patternTiming(line.paid, revision.times)(origin.rows[0]);
    return {...withUnpaid(origin, ultimate - origin.paid, timing), selection: {...how, modelUltimate}};
  });
  const lost = [...selected.keys()].filter((row) => !origins.some(({rows}) => rows.includes(row)));
  const unapplied = `This model gives no estimate for ${listOf(lost.map((row) => triangle.origins[row].label))}, so the selections made there are not applied.`;
  return {
    ...revision,
    origins,
    notes: [...revision.notes, ...notes, ...selectionNotes(origins)],
    warnings: [...revision.warnings, ...(lost.length > 0 ? [unapplied] : []), ...selectionWarnings(origins, selections)]
  };
}

function selectedUltimates(
  line: Line,
  triangle: Triangle,
  judgment: Judgment,
  modelTail: number
): {selected: Map<number, Selected>; notes: string[]} {
  const {selections = []} = judgment;
  const pattern = selections.some((selection) => "method" in selection)
    ? maturitiesOf(line, judgment, modelTail)
    : undefined;
  const maturities = pattern?.maturities ?? [];
  const selected = selections.map((selection): [number, Selected] => {
    const row = triangle.origins.findIndex(({label}) => label === selection.origin);
    if ("ultimate" in selection) return [row, {method: "typed", ultimate: selection.ultimate}];
    const lossRatio = selection.method === "cape-cod" ? capeCodLossRatio(maturities) : selection.lossRatio;
    return [row, {method: selection.method, lossRatio, ultimate: bornhuetterFerguson(maturities[row], lossRatio)}];
  });
  const source = `Expected losses emerge by the chain ladder's pattern on the ${pattern?.kind} triangle, under the line's judgments.`;
  return {selected: new Map(selected), notes: pattern ? [source, ...wholePremiums(line).notes] : []};
}

/** Where a model adds origins up into years, its unpaid amount is shared among them as the chain ladder's is. */
function ultimatesByRow({rows, paid, payments}: DraftOrigin, triangle: Triangle): number[] {
  if (rows.length === 1) return [paid + sum(payments)];
  const emergence = orUnavailable(() => emergenceOf(triangle));
  const toDate = rows.map((row) => latestAmount(triangle, row) ?? 0);
  const left = rows.map((row, k) =>
    isUnavailable(emergence)
      ? 0
      : Math.abs(toDate[k] * (1 / emergence.shareAt(triangle.valuation - triangle.origins[row].start) - 1))
  );
  const shares = sharesOf(sum(left) > 0 ? left : rows.map(() => 1));
  return toDate.map((amount, k) => amount + shares[k] * (paid + sum(payments) - sum(toDate)));
}

function selectionNotes(origins: readonly DraftOrigin[]): string[] {
  const made = origins.flatMap(({origin, paid, payments, selection}) => {
    if (!selection) return [];
    const {method, lossRatio, modelUltimate} = selection;
    const how =
      lossRatio === undefined
        ? "as typed"
        : `by ${SELECTION_NAMES[method]} at a loss ratio of ${formatNumber(lossRatio, {unit: "rate"})}`;
    return `${origin}, ${formatAmount(paid + sum(payments))} ${how} (the model gives ${formatAmount(modelUltimate)})`;
  });
  const bare = origins.filter(({selection, modelError, unmodelled}) => selection && modelError === 0 && unmodelled > 0);
  return [
    made.length > 0 &&
      `Selected ultimates: ${made.join("; ")}. A selection moves an origin's mean and is not taken to make it surer: the origin keeps the model's timing and CV, with a CV of at most 100% on the change.`,
    bare.length > 0 &&
      `The model gives no spread to ${listOf(bare.map(({origin}) => origin))}, so what is selected there moves with the rest of the line, at its CV.`
  ].filter((note) => note !== false);
}

function selectionWarnings(origins: readonly DraftOrigin[], selections: readonly Selection[]): string[] {
  const named = (some: readonly {origin: string}[]): string => listOf(some.map(({origin}) => origin));
  const selected = origins.filter(({selection}) => selection);
  const below = selected.filter(({paid, payments}) => sum(payments) < -1e-9 * Math.abs(paid));
  const far = selected.filter(({paid, payments, selection}) => {
    const ratio = (paid + sum(payments)) / (selection?.modelUltimate ?? 0);
    return Number.isFinite(ratio) && (ratio > 3 || ratio < 1 / 3);
  });
  const percentages = selections.filter(
    (selection) => "lossRatio" in selection && selection.lossRatio > HIGHEST_LOSS_RATIO
  );
  return [
    below.length > 0 &&
      `The selected ultimate is below the amount paid for ${named(below)}, which counts as a recovery. Check that it is an ultimate, not an unpaid amount.`,
    far.length > 0 &&
      `The selected ultimate is more than a factor of three from the model's for ${named(far)}. Check its units and the premium's, and that the model's CV still suits it.`,
    percentages.length > 0 &&
      `The loss ratio for ${named(percentages)} is above ${100 * HIGHEST_LOSS_RATIO}%. A loss ratio is a decimal: 0.65 for 65%.`
  ].filter((warning) => warning !== false);
}
