import {inFieldTerms} from "../inputs/field-names.ts";
import {element} from "./element.ts";

const MOST_WARNINGS = 40;

export function warningList(warnings: readonly string[]): Node | string {
  if (warnings.length === 0) return "";
  const more = warnings.length - MOST_WARNINGS;
  const shown = [
    ...warnings.slice(0, MOST_WARNINGS),
    ...(more > 0 ? [`And ${more} more, which the command lists.`] : [])
  ];
  return element(
    "div",
    {class: "message warning-list"},
    element("strong", {}, "Check these"),
    element(
      "ul",
      {},
      shown.map((warning) => element("li", {}, inFieldTerms(warning)))
    )
  );
}
