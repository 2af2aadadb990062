import {InputError} from "../../errors.ts";
import {tableParameter} from "../../parameter.ts";
import type {Selection} from "../../reserving/judgment.ts";
import {SELECTION_NAMES} from "../../reserving/origins/selections.ts";

export const selectionsField = tableParameter({
  key: "selections",
  label: "Selections by origin",
  description:
    "Each replaces every model's estimate for that origin. Bornhuetter-Ferguson takes a loss ratio, and Cape Cod finds its own. Both need premiums.",
  columns: [
    {key: "origin", label: "Origin", unit: "text"},
    {key: "method", label: "Method", unit: "text", options: Object.values(SELECTION_NAMES)},
    {key: "lossRatio", label: "Loss ratio", unit: "rate", min: 0, max: Infinity, optional: true},
    {key: "ultimate", label: "Ultimate", unit: "amount", min: -Infinity, max: Infinity, optional: true}
  ],
  default: []
});

export type SelectionRow = (typeof selectionsField.default)[number];

export function rowOf(selection: Selection): SelectionRow {
  return {
    origin: selection.origin,
    method: SELECTION_NAMES["method" in selection ? selection.method : "typed"],
    lossRatio: "lossRatio" in selection ? selection.lossRatio : null,
    ultimate: "ultimate" in selection ? selection.ultimate : null
  };
}

/** Refuses a row whose figures are not the ones that its method takes, so that none is silently ignored. */
export function selectionOf({origin: typed, method, lossRatio, ultimate}: SelectionRow): Selection {
  const origin = typed.trim();
  if (origin === "") throw new InputError("Each selection needs an origin.");
  if (method === SELECTION_NAMES.typed) {
    if (ultimate !== null && lossRatio === null) return {origin, ultimate};
    throw new InputError(`${origin}: give an ultimate, and leave the loss ratio blank.`);
  }
  if (method === SELECTION_NAMES["cape-cod"]) {
    if (ultimate === null && lossRatio === null) return {origin, method: "cape-cod"};
    throw new InputError(`${origin}: Cape Cod finds its own loss ratio, so leave both figures blank.`);
  }
  if (lossRatio !== null && ultimate === null) return {origin, method: "bornhuetter-ferguson", lossRatio};
  throw new InputError(`${origin}: give a loss ratio and leave the ultimate blank, or choose another method.`);
}
