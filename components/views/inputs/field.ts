import type {Parameter} from "../../parameter.ts";
import {button, element} from "../pages/element.ts";
import {type Control, choiceControl, type Enter, flagControl, numberControl, textControl} from "./controls.ts";
import {inFieldTerms, nameFields} from "./field-names.ts";
import {gridControl} from "./grid-control.ts";
import {entryText} from "./number-entry.ts";

export interface Fault {
  readonly message: string;
  /** Where in a list or table. */
  readonly path?: readonly PropertyKey[];
}

/** One parameter's label, control, reset, description and message. */
export interface Field extends Pick<Control, "element" | "show"> {
  report(state: {readonly fault?: Fault; readonly atDefault: boolean}): void;
}

let fieldCount = 0;

export function drawField(parameter: Parameter, enter: Enter, reset: () => void): Field {
  const {key, kind, label, description} = parameter;
  nameFields([parameter]);
  const id = `field-${++fieldCount}`;
  const control = controlFor(parameter, id, enter);
  const message = element("p", {class: "field-message", id: `${id}-message`, role: "alert"});
  const resetAndRefocus = (): void => {
    reset();
    field.querySelector<HTMLElement>("input, select, textarea, .grid-tools button")?.focus({preventScroll: true});
  };
  const resetButton = button("Reset", resetAndRefocus, {class: "reset", "aria-label": `Reset ${label}`});
  const isGrid = kind === "list" || kind === "table";
  const field = element(
    "div",
    {class: `field field-${kind}`, "data-key": key},
    element(
      "div",
      {class: "field-head"},
      kind === "flag" && control.element,
      isGrid
        ? element("span", {class: "field-label"}, label)
        : element("label", {for: id, class: "field-label"}, label),
      resetButton
    ),
    kind !== "flag" && control.element,
    message,
    element(
      "p",
      {class: "field-description", id: `${id}-description`},
      description,
      parameter.confidential && " It is kept out of the page’s address."
    )
  );
  field.querySelector(`#${id}`)?.setAttribute("aria-describedby", `${id}-message ${id}-description`);
  // The form announces a change itself, once the entry has been checked.
  field.addEventListener("input", (event) => event.stopPropagation());
  return {
    element: field,
    show: control.show,
    report({fault, atDefault}) {
      const said = inFieldTerms(fault?.message ?? "");
      if (message.textContent !== said) message.textContent = said;
      control.markFault(fault && (fault.path ?? []));
      resetButton.disabled = atDefault && !fault;
    }
  };
}

/** What is wrong with an entry, in the terms of the field: rates are percentages here. */
export function faultOf(parameter: Parameter, value: unknown): Fault | undefined {
  const parsed = parameter.schema.safeParse(value);
  if (parsed.success) {
    const broken = parameter.check?.(parsed.data);
    return broken === undefined ? undefined : {message: broken[0].toUpperCase() + broken.slice(1)};
  }
  const [{path, message}] = parsed.error.issues;
  const column = parameter.kind === "table" ? parameter.columns.find(({key}) => key === path[1]) : undefined;
  const item = parameter.kind === "list" ? parameter.item : "Row";
  const place = typeof path[0] === "number" ? `${item} ${path[0] + 1}${column ? `, ${column.label},` : ""}` : "This";
  return {message: `${place} ${message}.`, path};
}

/** Tells the reader what the figures rest on while an entry is refused. */
export function stillInUse(parameter: Parameter, value: unknown): string {
  if (parameter.kind !== "number" || typeof value !== "number") return "The figures still use the last valid entry.";
  return `The figures still use ${entryText(value, parameter.unit)}${parameter.unit === "rate" ? "%" : ""}.`;
}

function controlFor(parameter: Parameter, id: string, enter: Enter): Control {
  switch (parameter.kind) {
    case "number":
      return numberControl(parameter, id, enter);
    case "choice":
      return choiceControl(parameter, id, enter);
    case "flag":
      return flagControl(parameter, id, enter);
    case "text":
      return textControl(parameter, id, enter);
    case "list":
    case "table":
      return gridControl(parameter, id, enter);
  }
}
