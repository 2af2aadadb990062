import type {Unit} from "../../format.ts";
import type {Option, Parameter, Range} from "../../parameter.ts";
import {element} from "../pages/element.ts";
import {entryText, entryValue} from "./number-entry.ts";

/** What the reader works to set one parameter. */
export interface Control {
  readonly element: HTMLElement;
  /** Given only values that the parameter admits. */
  show(value: unknown): void;
  /** Marks the place of a fault, given its path in the value, or clears the mark. */
  markFault(path?: readonly PropertyKey[]): void;
}

/** Takes what the reader entered, which may be anything. */
export type Enter = (value: unknown) => void;

const TYPING_PAUSE_MS = 300;

/** A box for a number, with a percent sign beside it if it holds a rate. */
export function numberBox(
  unit: Unit,
  attributes: Record<string, string | undefined>
): {wrapper: HTMLElement; box: HTMLInputElement} {
  const box = element("input", {type: "text", autocomplete: "off", spellcheck: "false", ...attributes});
  return {box, wrapper: element("span", {class: "number-box", "data-unit": unit}, box)};
}

/** Acts when the reader pauses or leaves the box, so that 12 is not first taken for 1. */
export function whenTyped(target: HTMLElement, act: () => void): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const now = (): void => {
    clearTimeout(timer);
    act();
  };
  target.addEventListener("change", now);
  target.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(now, TYPING_PAUSE_MS);
  });
}

export function numberControl(
  parameter: Parameter & Range & {readonly blank?: string},
  id: string,
  enter: Enter
): Control {
  const {key, label, unit, min, max, step, blank} = parameter;
  const {wrapper, box} = numberBox(unit, {id, name: key, placeholder: blank, title: blank && `If blank: ${blank}`});
  const slides = step !== undefined && Number.isFinite(max - min);
  const slider = slides
    ? element("input", {type: "range", min, max, step, "aria-label": `${label}: slider`})
    : undefined;
  const moveSlider = (value: unknown): void => {
    if (slider && typeof value === "number") slider.value = String(value);
    slider?.setAttribute("aria-valuetext", box.value === "" ? "blank" : `${box.value}${unit === "rate" ? "%" : ""}`);
  };
  const show = (value: unknown): void => {
    box.value = entryText(value as number | null, unit);
    moveSlider(value);
  };
  whenTyped(box, () => {
    moveSlider(entryValue(box.value, unit));
    enter(entryValue(box.value, unit));
  });
  slider?.addEventListener("input", () => {
    const value = slider.valueAsNumber;
    show(value);
    enter(value);
  });
  return {element: element("div", {class: "number-control"}, slider, wrapper), show, markFault: faultMarker(box)};
}

export function choiceControl(
  {key, options}: Parameter & {readonly options: readonly Option[]},
  id: string,
  enter: Enter
): Control {
  const select = element(
    "select",
    {id, name: key},
    options.map(({value, label}) => element("option", {value}, label))
  );
  // Firefox cannot wrap a select's text, so there the stylesheet sets this copy over it.
  const box = element("span", {class: "select-box"}, select);
  const show = (value: unknown): void => {
    select.value = String(value);
    box.dataset.text = select.selectedOptions[0]?.text ?? "";
  };
  select.addEventListener("change", () => {
    show(select.value);
    enter(select.value);
  });
  return {element: box, show, markFault: faultMarker(select)};
}

export function flagControl({key}: Parameter, id: string, enter: Enter): Control {
  const box = element("input", {type: "checkbox", id, name: key});
  box.addEventListener("change", () => enter(box.checked));
  return {element: box, show: (checked) => Object.assign(box, {checked}), markFault: faultMarker(box)};
}

export function textControl({key}: Parameter, id: string, enter: Enter): Control {
  // Some browsers check spelling by sending the text away.
  const box = element("textarea", {id, name: key, rows: 1, spellcheck: "false"});
  whenTyped(box, () => enter(box.value));
  return {element: box, show: (value) => Object.assign(box, {value}), markFault: faultMarker(box)};
}

function faultMarker(control: HTMLElement): Control["markFault"] {
  return (path) => control.setAttribute("aria-invalid", String(path !== undefined));
}
