import katex from "katex";
import type {Method} from "../../margins/method.ts";
import {generalParameters} from "../../valuation/assumptions.ts";
import {inputs} from "../inputs/inputs.ts";
import {element} from "../pages/element.ts";

/** A method's idea, formula and source. */
export function methodDescription({summary, formula, source}: Method): HTMLElement {
  const typeset = element("div", {class: "formula", tabindex: 0});
  katex.render(formula, typeset, {displayMode: true, throwOnError: false});
  return element("div", {}, element("p", {}, summary), typeset, element("p", {class: "source"}, source));
}

export function methodInputs({parameters}: Method): HTMLElement {
  return inputs(parameters.filter(({key}) => !generalParameters.some((general) => general.key === key)));
}
