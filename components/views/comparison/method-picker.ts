import {groups} from "d3";
import {illustrativeInUse} from "../../margins/illustrative.ts";
import {methods} from "../../margins/registry.ts";
import {purposes, shortlisted} from "../../margins/shortlist.ts";
import type {Settings} from "../../parameter.ts";
import {defaultSettings} from "../../settings.ts";
import {inputs, setInputs} from "../inputs/inputs.ts";
import {button, element} from "../pages/element.ts";
import {comparedParameter, readCompared, writeCompared} from "./compared-methods.ts";

export interface MethodPicker {
  readonly element: HTMLElement;
  /** The ids of the methods ticked. Until the reader ticks one, they follow the chosen method and the settings. */
  ticked(): readonly string[];
  refresh(): void;
}

/** A box for each method, each family and each purpose. The list lives in the address. */
export function methodPicker(
  context: () => {readonly method: string; readonly settings?: Settings},
  onChange: () => void
): MethodPicker {
  // The form is never shown. It ties the list to the address.
  const address = inputs([comparedParameter]);
  const compared = () => readCompared(address.value.methods, context().method, context().settings);
  const boxes = new Map<HTMLInputElement, readonly string[]>();
  const list = (ids: readonly string[]): void => setInputs({methods: writeCompared(ids)});
  const idsOf = (listed: readonly {readonly id: string}[]): string[] => listed.map(({id}) => id);

  function tick(label: string, ids: readonly string[], attributes = {}): HTMLElement {
    const box = element("input", {type: "checkbox", ...attributes});
    boxes.set(box, ids);
    box.addEventListener("change", () => {
      const others = compared().ids.filter((id) => !ids.includes(id));
      list(box.checked ? [...others, ...ids] : others);
    });
    return element("label", {}, box, element("span", {}, label));
  }

  const byPurpose = purposes.map(({title, summary, methods: ids}) =>
    element("div", {}, tick(title, ids), element("p", {class: "field-description"}, summary))
  );
  const byFamily = groups(methods, ({family}) => family).map(([family, members]) =>
    element(
      "fieldset",
      {},
      element("legend", {}, tick(family, idsOf(members))),
      members.map(({id, title, parameters}) => {
        const madeUp = illustrativeInUse(parameters, defaultSettings(parameters)).length > 0;
        return tick(madeUp ? `${title} *` : title, [id], {value: id});
      })
    )
  );
  const summary = element("summary");
  const fault = element("p", {class: "field-message", role: "alert"});
  const host = element(
    "details",
    {class: "inputs method-picker"},
    summary,
    fault,
    element(
      "p",
      {class: "buttons"},
      button("The shortlist", () => {
        const ids = idsOf(shortlisted(methods));
        const isUsual = readCompared("", context().method, context().settings).ids.length === ids.length;
        setInputs({methods: isUsual ? undefined : writeCompared(ids)});
      }),
      button("All", () => list(idsOf(methods))),
      button("None", () => list([]))
    ),
    element("div", {class: "purposes", role: "group", "aria-label": "By purpose"}, byPurpose),
    element("div", {class: "families", role: "group", "aria-label": "By family"}, byFamily),
    element("p", {class: "field-description"}, "* Its market inputs are made up until you enter your own.")
  );

  let shown = "";
  function refresh(): void {
    const {ids, faults} = compared();
    if (shown === String([ids, faults])) return;
    shown = String([ids, faults]);
    summary.textContent = `Comparing ${ids.length} of ${methods.length} methods. Tick others, by purpose or by family`;
    fault.textContent = faults.join(" ");
    host.open ||= faults.length > 0;
    for (const [box, own] of boxes) {
      box.checked = own.every((id) => ids.includes(id));
      box.indeterminate = !box.checked && own.some((id) => ids.includes(id));
    }
  }

  address.addEventListener("input", () => {
    refresh();
    onChange();
  });
  refresh();
  return {element: host, ticked: () => compared().ids, refresh};
}
