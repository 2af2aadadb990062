import type {Method} from "../../margins/method.ts";
import {generalParameters} from "../../valuation/assumptions.ts";
import {inputs} from "../inputs/inputs.ts";
import {element} from "../pages/element.ts";

/** A method's idea, formula and source. */
export function methodDescription({summary, formula, source}: Method): HTMLElement {
  const typeset = element("div", {class: "formula", tabindex: 0, "aria-busy": "true"});
  // KaTeX is a sixth of the workbench's script, and its one formula is folded away.
  import("katex").then(({default: katex}) => {
    katex.render(formula, typeset, {displayMode: true, throwOnError: false});
    typeset.removeAttribute("aria-busy");
  });
  return element("div", {}, element("p", {}, summary), typeset, element("p", {class: "source"}, source));
}

export function methodInputs({parameters}: Method): HTMLElement {
  return inputs(parameters.filter(({key}) => !generalParameters.some((general) => general.key === key)));
}
