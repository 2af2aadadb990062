import {InputError} from "../../errors.ts";
import {cellAt} from "../../exhibits/exhibit.ts";
import {linkRatioTable, SUMMARY_ROWS} from "../../exhibits/reserving/link-ratios.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import {checkSelections} from "../../reserving/origins/selections.ts";
import type {Line} from "../../triangles/triangle.ts";
import {judgmentFor} from "../../valuation/assumptions.ts";
import {isDifference} from "../../valuation/views.ts";
import {button, element} from "../pages/element.ts";
import {show} from "../pages/show.ts";
import type {CellAddress} from "../tables/clickable-cells.ts";
import {hasTriangle} from "../work/work.ts";
import {type PrivateForm, privateForm} from "../your-data/private-form.ts";
import type {Bench} from "./bench.ts";
import {judgmentFields, valuesOf, withField, withLinkToggled} from "./judgment-fields.ts";

/** The fields that replace a model's answer. The rest shape its development. */
const SELECTING = ["selections", "selectedReserve"];
const LISTS = ["selectedFactors", "tailPayout", "payoutPattern"];

export type JudgmentParts = Record<"linkRatios" | "developmentFields" | "selectionFields", HTMLElement>;

/** The chosen line's link ratios, each excluded by a click, and the fields for every other judgment. */
export function judgmentParts(bench: Bench): JudgmentParts {
  const [developmentFields, selectionFields] = [element("div"), element("div")];
  let forms: readonly PrivateForm[] = [];
  let drawn: {readonly line?: Line; readonly judgment?: Judgment} = {};
  const made = ({name}: Line): Judgment => judgmentFor(bench.shown.assumptions, name) ?? {};
  const clear = button("Clear all judgments for this line", () => {
    if (drawn.line) bench.state.judge(drawn.line.name, {}, "Clear judgments");
  });

  function drawForms(line: Line): void {
    const fields = judgmentFields(line);
    const formOf = (takes: (key: string) => boolean): PrivateForm =>
      privateForm(
        fields.filter(({key}) => takes(key)),
        (key, value) => {
          const next = withField(made(line), key, value);
          if (key === "tailPayout" && !next.tail) throw new InputError("Choose a tail first.");
          // The table refuses a judgment that names a link the triangle does not have.
          linkRatioTable(line, next);
          checkSelections(line, next);
          bench.state.judge(line.name, next, fields.find((field) => field.key === key)?.label);
        }
      );
    const [main, lists, selecting] = [
      formOf((key) => ![...SELECTING, ...LISTS].includes(key)),
      formOf((key) => LISTS.includes(key)),
      formOf((key) => SELECTING.includes(key))
    ];
    forms = [main, lists, selecting];
    const open = Object.entries(valuesOf(made(line))).some(([key, value]) => LISTS.includes(key) && value);
    const fold = element("details", {open}, element("summary", {}, "Selected factors and payouts"), lists.element);
    developmentFields.replaceChildren(
      element("div", {class: "inputs"}, main.element, fold, element("div", {class: "button-row"}, clear))
    );
    selectionFields.replaceChildren(element("div", {class: "inputs"}, selecting.element));
  }

  function refresh(): void {
    const {line, lines, judgment} = bench.shown;
    if (line === drawn.line && judgment === drawn.judgment) return;
    const refusal = line && whyNotJudged(line, lines);
    if (!line || refusal) {
      forms = [];
      for (const host of [developmentFields, selectionFields]) {
        host.replaceChildren(refusal ? element("p", {class: "message"}, refusal) : "");
      }
    } else if (line !== drawn.line) drawForms(line);
    drawn = {line, judgment};
    for (const form of forms) form.show(valuesOf(judgment));
    clear.disabled = !line || Object.keys(made(line)).length === 0;
  }

  function onCell(line: Line, {row, column}: CellAddress): void {
    const [age, current] = [Number(column), made(line)];
    if (row !== SUMMARY_ROWS.selected) {
      bench.state.judge(line.name, withLinkToggled(current, row, age), `Link ratio of ${row} at ${age} months`);
      return;
    }
    const {selectedFactors = []} = current;
    const others = selectedFactors.filter((selected) => selected.age !== age);
    const typed = others.length < selectedFactors.length ? [] : [{age, factor: shownFactor(line, column)}];
    bench.state.judge(line.name, withField(current, "selectedFactors", [...others, ...typed]), "Selected factors");
    if (typed.length === 0) return;
    bench.refresh();
    const box = [...developmentFields.querySelectorAll<HTMLInputElement>('[data-key="selectedFactors"] input')].at(-1);
    box?.closest("details")?.setAttribute("open", "");
    // After the redrawn table has taken its focus back.
    queueMicrotask(() => {
      box?.focus();
      box?.select();
    });
  }

  function shownFactor(line: Line, key: string): number {
    const ratios = linkRatioTable(line, bench.shown.judgment);
    const [row] = ratios.rows.filter((candidate) => candidate.key === SUMMARY_ROWS.selected);
    return Number(Number(cellAt(ratios, row, {key, label: ""}).value).toFixed(4));
  }

  const linkRatios = bench.sections.add(
    () => [bench.shown.line, bench.shown.judgment],
    () => {
      const {line, lines, judgment} = bench.shown;
      if (!line || whyNotJudged(line, lines)) return undefined;
      return show(() => linkRatioTable(line, judgment), {
        onCell: (cell) => onCell(line, cell),
        clickable: ({row, column}) => column !== "tail" && (row === SUMMARY_ROWS.selected || !row.startsWith("#"))
      });
    }
  );
  linkRatios.dataset.holds = "link-ratios";
  bench.addEventListener("change", refresh);
  refresh();
  return {linkRatios, developmentFields, selectionFields};
}

export function whyNotJudged(line: Line, lines: readonly Line[]): string | undefined {
  if (!hasTriangle(line)) return `${line.name} has no triangle, so there is nothing to develop or select.`;
  if (!isDifference(line, lines)) return undefined;
  return `${line.name} is valued as gross less net. Make your judgments on those two.`;
}
