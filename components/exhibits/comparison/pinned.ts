import {available, isUnavailable, type Unavailable} from "../../errors.ts";
import {decimalsOf, formatNumber} from "../../format.ts";
import {methods} from "../../margins/registry.ts";
import type {Parameter} from "../../parameter.ts";
import {byId} from "../../settings.ts";
import {amountsIn} from "../../triangles/money.ts";
import {type ChangeStep, partOf} from "../../valuation/change-steps.ts";
import {type Comparison, type Entry, entryFor} from "../../valuation/comparison.ts";
import type {MethodResult} from "../../valuation/valuation.ts";
import type {Cell, Row, TableExhibit} from "../exhibit.ts";
import {illustrativeNotes, moneyFormat, starredTitle} from "./describe.ts";

/** A step, with the chosen method's margin once it has been taken. */
export interface ValuedStep extends ChangeStep {
  readonly entry: Entry | Unavailable;
}

const PARTS = {
  judgments: "Judgments and selections",
  lineSettings: "Settings of single lines",
  correlations: "Correlations of pairs of lines",
  method: "Method"
} as const;

/** Each method's margin on the pinned assumptions and on the present ones. */
export function besidePinnedTable(pinned: Comparison, present: Comparison): TableExhibit {
  const cells = (before: Cell, after: Cell): Row["cells"] => {
    if (typeof before.value !== "number" || typeof after.value !== "number") return {pinned: before, present: after};
    const change = after.value - before.value;
    return {pinned: before, present: after, change, share: before.value > 0 ? change / before.value : null};
  };
  const margin = (entry: Entry | Unavailable): Cell => {
    if (isUnavailable(entry)) return {value: "none", note: entry.unavailable};
    const note = entry.result.warnings?.join(" ");
    return {value: entry.result.margin, ...(note && {mark: "doubtful", note})};
  };
  const pairs = present.entries.map(({method}) => {
    const [before, after] = [pinned, present].map((compared) => entryFor(compared, method.id));
    const madeUp = [before, after].filter(
      (entry): entry is Entry => "result" in entry && entry.result.illustrativeInputs.length > 0
    );
    return {method, before, after, madeUp};
  });
  return {
    kind: "table",
    id: "beside-pinned",
    title: "The pinned assumptions beside the present ones",
    caption: `${present.portfolio.name}. ${amountsIn(present.portfolio)}`,
    format: moneyFormat(present),
    columns: [
      {key: "pinned", label: "Pinned"},
      {key: "present", label: "Present"},
      {key: "change", label: "Change"},
      {key: "share", label: "Of the pinned", format: {unit: "rate"}}
    ],
    rows: [
      {
        key: "best-estimate",
        label: "Best estimate",
        cells: cells({value: pinned.basis.bestEstimate}, {value: present.basis.bestEstimate})
      },
      {key: "margins", label: "Margin", style: "heading", cells: {}},
      ...pairs.map(
        ({method, before, after, madeUp}): Row => ({
          key: method.id,
          label: madeUp.length > 0 ? starredTitle(madeUp[0]) : method.title,
          style: "detail",
          cells: cells(margin(before), margin(after))
        })
      )
    ],
    notes: illustrativeNotes(pairs.flatMap(({madeUp}) => madeUp))
  };
}

/** From the pinned figures to the present ones. A step that cannot be valued is counted with the next that can. */
export function changeStepsTable(
  pinned: Entry | Unavailable,
  steps: readonly ValuedStep[],
  present: Comparison
): TableExhibit {
  const opening = available(pinned);
  const closing = available(steps.at(-1)?.entry ?? pinned);
  const amounts = (to: MethodResult, from = {bestEstimate: 0, margin: 0}): Row["cells"] => {
    const [bestEstimate, margin] = [to.bestEstimate - from.bestEstimate, to.margin - from.margin];
    return {bestEstimate, margin, held: bestEstimate + margin};
  };
  let reached = opening.result;
  const rows = steps.map(({entry, ...step}): Row => {
    const row = {key: typeof step.changed === "string" ? step.changed : step.changed.key, label: describeStep(step)};
    if (isUnavailable(entry))
      return {...row, style: "detail", cells: {}, remark: `Counted with the next step. ${entry.unavailable}`};
    const cells = amounts(entry.result, reached);
    reached = entry.result;
    return {...row, style: "detail", cells};
  });
  const format = moneyFormat(present);
  const moved = closing.result.margin - opening.result.margin;
  const size = formatNumber(Math.abs(moved), format);
  const isSimulated = steps.some(
    ({changed}) => changed !== "method" && (typeof changed === "string" || changed.simulated)
  );
  const error = Math.max(opening.result.monteCarloError, closing.result.monteCarloError);
  const isSeen = (amount: number): boolean => Math.abs(amount) >= 0.5 * 10 ** -decimalsOf(format);
  return {
    kind: "table",
    id: "pinned-steps",
    title: `Step by step, the margin ${isSeen(moved) ? `${moved > 0 ? "rises" : "falls"} by ${size}` : "is unchanged"}`,
    caption: `${present.portfolio.name}. ${amountsIn(present.portfolio)}`,
    format,
    columns: [
      {key: "bestEstimate", label: "Best estimate"},
      {key: "margin", label: "Margin"},
      {key: "held", label: "Together"}
    ],
    rows: [
      {key: "pinned", label: `Pinned: ${opening.method.title}`, style: "subtotal", cells: amounts(opening.result)},
      ...rows,
      {key: "present", label: `Present: ${closing.method.title}`, style: "total", cells: amounts(closing.result)}
    ],
    notes: [
      "Each step is a full revaluation with that change and those above it, so the steps add up. In another order their sizes would differ.",
      ...(isSimulated && isSeen(error)
        ? [
            `A step that needs a new simulation includes its noise: the margin's Monte Carlo error is up to ${formatNumber(error, format)}.`
          ]
        : [])
    ],
    warnings: [...new Set([opening, closing].flatMap(({result}) => result.warnings ?? []))]
  };
}

function describeStep({changed, before, after}: ChangeStep): string {
  if (changed === "method") return `${PARTS.method}: to ${byId(methods, "method", after.method).title}`;
  if (typeof changed === "string") return PARTS[changed];
  const [from, to] = [before, after].map((selection) => describeValue(changed, partOf(selection, changed)));
  return from && to ? `${changed.label}: ${from} to ${to}` : changed.label;
}

/** Undefined for a list, a table or a text, which are too long for a label. */
function describeValue(parameter: Parameter, value: unknown): string | undefined {
  if (parameter.kind === "flag") return value ? "yes" : "no";
  if (parameter.kind === "choice") return parameter.options.find((option) => option.value === value)?.label;
  if (parameter.kind !== "number") return undefined;
  if (typeof value !== "number") return "blank";
  const style = parameter.unit === "rate" ? "percent" : "decimal";
  return value.toLocaleString("en-US", {style, maximumFractionDigits: 6, useGrouping: parameter.unit !== "plain"});
}
