import {InputError} from "../../errors.ts";
import {cellAt} from "../../exhibits/exhibit.ts";
import {linkRatioTable, SUMMARY_ROWS} from "../../exhibits/reserving/link-ratios.ts";
import {tailFitCharts} from "../../exhibits/reserving/tail-fit.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import {checkSelections} from "../../reserving/origins/selections.ts";
import type {Line} from "../../triangles/triangle.ts";
import {button, element} from "../pages/element.ts";
import {show} from "../pages/show.ts";
import type {CellAddress} from "../tables/clickable-cells.ts";
import {judgmentFields, valuesOf, withField, withLinkToggled} from "./judgment-fields.ts";
import {privateForm} from "./private-form.ts";

export interface JudgmentPanel {
  readonly element: HTMLElement;
  show(judgment: Judgment): void;
}

/** One line's link ratios, each excluded by a click, above the fields for every other judgment. */
export function judgmentPanel(line: Line, judge: (judgment: Judgment) => void): JudgmentPanel {
  let current: Judgment = {};
  const [table, tailFit] = [element("div"), element("div")];
  const form = privateForm(judgmentFields(line), (key, value) => {
    const next = withField(current, key, value);
    if (key === "tailPayout" && !next.tail) throw new InputError("Choose a tail first.");
    // The table refuses a judgment that names a link the triangle does not have.
    linkRatioTable(line, next);
    checkSelections(line, next);
    judge(next);
  });
  const clear = button("Clear all judgments for this line", () => judge({}));

  function onCell({row, column}: CellAddress): void {
    const age = Number(column);
    if (row !== SUMMARY_ROWS.selected) {
      judge(withLinkToggled(current, row, age));
      return;
    }
    const {selectedFactors = []} = current;
    const others = selectedFactors.filter((selected) => selected.age !== age);
    const typed = others.length < selectedFactors.length ? [] : [{age, factor: shownFactor(column)}];
    judge(withField(current, "selectedFactors", [...others, ...typed]));
    const boxes = form.element.querySelectorAll<HTMLInputElement>('[data-key="selectedFactors"] input');
    if (typed.length === 0) return;
    // After the redrawn table has taken its focus back.
    queueMicrotask(() => {
      boxes[boxes.length - 1].focus();
      boxes[boxes.length - 1].select();
    });
  }

  function shownFactor(key: string): number {
    const ratios = linkRatioTable(line, current);
    const [row] = ratios.rows.filter((candidate) => candidate.key === SUMMARY_ROWS.selected);
    return Number(Number(cellAt(ratios, row, {key, label: ""}).value).toFixed(4));
  }

  const clickable = ({row, column}: CellAddress): boolean =>
    column !== "tail" && (row === SUMMARY_ROWS.selected || !row.startsWith("#"));
  return {
    element: element(
      "div",
      {},
      table,
      tailFit,
      element("div", {class: "inputs"}, form.element, element("div", {class: "button-row"}, clear))
    ),
    show(judgment) {
      current = judgment;
      form.show(valuesOf(judgment));
      clear.disabled = Object.keys(judgment).length === 0;
      table.replaceChildren(show(() => linkRatioTable(line, judgment), {onCell, clickable}));
      tailFit.replaceChildren(show(() => tailFitCharts(line, judgment)));
    }
  };
}
