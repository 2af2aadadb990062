import {choiceParameter, type Parameter} from "../../parameter.ts";
import {isSame} from "../../settings.ts";
import {canDifferByLine, type LineSettings, model, valuationParameters} from "../../valuation/assumptions.ts";
import {checkLines} from "../../valuation/check-lines.ts";
import {moneyParameters} from "../../valuation/money-parameters.ts";
import {parameterOf} from "../../valuation/parameter-of.ts";
import {isDifference} from "../../valuation/views.ts";
import {button, element} from "../pages/element.ts";
import {withLine} from "../work/work.ts";
import {type PrivateForm, privateForm} from "../your-data/private-form.ts";
import type {Bench} from "./bench.ts";

const AS_THE_BOOK = "";

export function storedFor({shown: {assumptions}}: Bench, line: string): LineSettings {
  return Object.hasOwn(assumptions.lineSettings, line) ? assumptions.lineSettings[line] : {};
}

/** `undefined` returns the line to the book's setting. Throws InputError if the line cannot have it. */
export function setForLine(
  bench: Bench,
  line: string | readonly string[],
  {key, label}: Parameter,
  value: unknown
): void {
  const {lines, assumptions} = bench.shown;
  const lineSettings = [line].flat().reduce((all, name) => {
    const {[key]: _, ...others} = storedFor(bench, name);
    return withLine(all, name, value === undefined ? others : {...others, [key]: value});
  }, assumptions.lineSettings);
  if (value !== undefined) checkLines(lines, {...assumptions, lineSettings});
  bench.state.page.store.change(`${label}, ${line}`, {lineSettings});
}

/** A choice whose first option follows the book. */
export function byLine(parameter: Parameter): Parameter {
  const options = parameter.kind === "choice" ? parameter.options : [];
  return choiceParameter({
    ...parameter,
    options: [{value: AS_THE_BOOK, label: "As the book"}, ...options],
    default: AS_THE_BOOK
  });
}

/** The chosen line's own model. */
export function lineModelInput(bench: Bench): HTMLElement {
  const {key} = model;
  const host = element("div", {class: "inputs line-settings"});
  let drawn: {readonly line?: string; readonly form?: PrivateForm; readonly value?: unknown} = {};

  function refresh(): void {
    const {line, lines} = bench.shown;
    host.hidden = !line || isDifference(line, lines) || (lines.length < 2 && !(key in storedFor(bench, line.name)));
    if (!line) return;
    if (line.name !== drawn.line) {
      const field = {...byLine(model), label: `Model for ${line.name}`, description: "The other lines keep theirs."};
      const form = privateForm([field], (_, value) => setForLine(bench, line.name, model, value || undefined));
      drawn = {line: line.name, form};
      host.replaceChildren(form.element);
    }
    const value = storedFor(bench, line.name)[key] ?? AS_THE_BOOK;
    if (value !== drawn.value) drawn.form?.show({[key]: value});
    drawn = {...drawn, value};
  }

  bench.addEventListener("change", refresh);
  refresh();
  return host;
}

/** Every setting in which the chosen line departs from the book, and a way to add one. Its model has a place of its own. */
export function lineSettingsPanel(bench: Bench): HTMLElement {
  const offered = valuationParameters.filter((each) => canDifferByLine(each) && each.key !== "model");
  const title = element("p", {class: "field-label"});
  const fields = element("div", {class: "own-settings"});
  const adder = element("select", {name: "addLineSetting"});
  const host = element(
    "div",
    {class: "inputs line-settings"},
    title,
    fields,
    element("label", {class: "button-row"}, "Give it its own ", adder)
  );
  let drawn: {readonly line?: string; readonly own: LineSettings; readonly forms: readonly PrivateForm[]} = {
    own: {},
    forms: []
  };

  function drawField(line: string, parameter: Parameter): PrivateForm {
    const form = privateForm([parameter], (_, value) => setForLine(bench, line, parameter, value));
    const follow = (): void => {
      setForLine(bench, line, parameter, undefined);
      adder.focus();
    };
    const label = `Use the book's ${parameter.label}`;
    form.element
      .querySelector(".reset")
      ?.replaceWith(button("Use the book's", follow, {class: "reset", "aria-label": label}));
    return form;
  }

  function refresh(): void {
    const {line, lines} = bench.shown;
    if (!line) return;
    const own = storedFor(bench, line.name);
    const held = (settings: LineSettings): Parameter[] => offered.filter(({key}) => key in settings);
    if (line.name === drawn.line && isSame(own, drawn.own)) return;
    const isLaidOut = line.name === drawn.line && isSame(Object.keys(own).sort(), Object.keys(drawn.own).sort());
    const forms = isLaidOut ? drawn.forms : held(own).map((parameter) => drawField(line.name, parameter));
    if (!isLaidOut) {
      const addable = (isDifference(line, lines) ? moneyParameters : offered).filter(({key}) => !(key in own));
      title.textContent = `${line.name} ${forms.length > 0 ? "departs from the book in these" : "follows the book"}.`;
      fields.replaceChildren(...forms.map((form) => form.element));
      adder.replaceChildren(
        element("option", {value: ""}, "Choose a setting…"),
        ...addable.map(({key, label}) => element("option", {value: key}, label))
      );
    }
    for (const form of forms) form.show(own);
    drawn = {line: line.name, own, forms};
  }

  adder.addEventListener("change", () => {
    const [key, {line, assumptions}] = [adder.value, bench.shown];
    if (!line || key === "") return;
    setForLine(bench, line.name, parameterOf(key), assumptions.settings[key]);
    bench.refresh();
    fields.querySelector<HTMLElement>(`[data-key="${key}"] :is(input:not([type=range]), select, textarea)`)?.focus();
  });
  bench.addEventListener("change", refresh);
  refresh();
  return host;
}
