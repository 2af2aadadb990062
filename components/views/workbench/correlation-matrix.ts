import {InputError} from "../../errors.ts";
import {isSame} from "../../settings.ts";
import {checkLines} from "../../valuation/check-lines.ts";
import {type PairCorrelation, readCorrelations, statedCorrelation} from "../../valuation/correlations.ts";
import {parameterOf} from "../../valuation/parameter-of.ts";
import {type CorrelationReading, readPastedCorrelations} from "../../valuation/read-correlations.ts";
import {linesOfBook} from "../../valuation/sets-of-lines.ts";
import {standardCorrelations} from "../../valuation/standard-correlations.ts";
import {acrossViews} from "../../valuation/views.ts";
import {choiceControl, numberBox, whenTyped} from "../inputs/controls.ts";
import {inFieldTerms} from "../inputs/field-names.ts";
import {entryText, entryValue} from "../inputs/number-entry.ts";
import {button, element} from "../pages/element.ts";
import type {Bench} from "./bench.ts";
import {byLine, setForLine, storedFor} from "./line-settings.ts";

interface PairBox {
  readonly lines: readonly [string, string];
  readonly box: HTMLInputElement;
}

/** A row for each line that is added: its segment, and its correlation with each line before it. */
export function correlationMatrixInput(bench: Bench): HTMLElement {
  const segment = parameterOf("solvencySegment");
  const table = element("table");
  const refusal = element("p", {class: "field-message", role: "alert"});
  const notice = element("p", {class: "field-notice", role: "status"});
  let names: readonly string[] = [];
  let boxes: readonly PairBox[] = [];
  let segments: ReturnType<typeof choiceControl>[] = [];
  let shownPairs: readonly PairCorrelation[] | undefined;

  /** A refused matrix stays in the boxes, since the next entry may mend it. */
  function take(label: string, read: () => CorrelationReading): boolean {
    const {lines, assumptions} = bench.shown;
    try {
      const {correlations, warnings} = read();
      checkLines(lines, {...assumptions, correlations});
      [refusal.textContent, notice.textContent] = ["", inFieldTerms(warnings.join(" "))];
      shownPairs = correlations;
      bench.state.page.store.change(label, {correlations});
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal.textContent = `${inFieldTerms(error.message)} The figures still use the last valid matrix.`;
      notice.textContent = "";
      return false;
    }
  }

  function replace(label: string, read: () => CorrelationReading): void {
    if (take(label, read)) fill(shownPairs ?? []);
  }

  function typed(): CorrelationReading {
    const pairs = boxes.flatMap(({lines, box}) => {
      const value = entryValue(box.value, "plain");
      const isNumber = typeof value === "number" && Number.isFinite(value);
      box.ariaInvalid = String(value !== null && !(isNumber && Math.abs(value) <= 1));
      return value === null ? [] : {lines, value, isNumber};
    });
    const stray = pairs.find(({isNumber}) => !isNumber);
    if (stray) throw new InputError(`The correlation of "${stray.lines[0]}" and "${stray.lines[1]}" must be a number.`);
    return {correlations: readCorrelations(pairs.map(({lines, value}) => ({lines, value}))), warnings: []};
  }

  function fill(pairs: readonly PairCorrelation[]): void {
    const {lines: all, assumptions} = bench.shown;
    const {correlations = []} = acrossViews({...assumptions, correlations: pairs}, all);
    for (const {lines, box} of boxes) {
      box.value = entryText(statedCorrelation(correlations, ...lines) ?? null, "plain");
      box.ariaInvalid = "false";
    }
  }

  /** A segment describes a line of business, so its gross and net views take it together. */
  function setSegment(name: string, value: unknown): void {
    const {view} = bench.shown.lines.find((line) => line.name === name) ?? {};
    const sides = bench.shown.lines.filter((line) => view && line.view?.of === view.of && line.view.kind !== "ceded");
    setForLine(bench, sides.length > 0 ? sides.map((line) => line.name) : name, segment, value || undefined);
  }

  function draw(): void {
    const choice = byLine(segment) as Parameters<typeof choiceControl>[0];
    segments = names.map((name, k) =>
      choiceControl({...choice, key: `segment-${k + 1}`}, `segment-${k + 1}`, (value) => setSegment(name, value))
    );
    const rows = names.map((name, row) => {
      segments[row].element.querySelector("select")?.setAttribute("aria-label", `Segment of ${name}`);
      const pairs = names.slice(0, row).map((other) => ({
        lines: [other, name] as const,
        ...numberBox("plain", {"aria-label": `Correlation of ${other} and ${name}`})
      }));
      const cells = [segments[row].element, ...pairs.map(({wrapper}) => wrapper)].map((each) =>
        element("td", {}, each)
      );
      const own = element("td", {class: "diagonal"}, "1");
      return {pairs, drawn: element("tr", {}, element("th", {scope: "row"}, `${row + 1}. ${name}`), cells, own)};
    });
    boxes = rows.flatMap(({pairs}) => pairs);
    const headings = ["Line", segment.label, ...names.map((_, k) => `${k + 1}`)].map((text, k) =>
      element("th", {scope: "col", class: k > 1 && "numeric"}, text)
    );
    table.replaceChildren(
      element("thead", {}, element("tr", {}, headings)),
      element(
        "tbody",
        {},
        rows.map(({drawn}) => drawn)
      )
    );
  }

  function refresh(): void {
    const {lines, assumptions} = bench.shown;
    const added = linesOfBook(lines).map(({name}) => name);
    const isNew = !isSame(added, names);
    names = added;
    if (isNew) draw();
    if (isNew || !isSame(assumptions.correlations, shownPairs)) {
      shownPairs = assumptions.correlations;
      refusal.textContent = notice.textContent = "";
      fill(shownPairs);
    }
    const usual = entryText(assumptions.settings.correlation, "plain");
    for (const {box} of boxes) if (box.placeholder !== usual) box.placeholder = usual;
    for (const [k, name] of names.entries()) segments[k].show(storedFor(bench, name)[segment.key] ?? "");
  }

  const host = element(
    "div",
    {class: "inputs grid-control correlation-matrix", role: "group", "aria-label": "Correlation matrix"},
    element("div", {class: "field-head field-label"}, "Segments and correlations by line"),
    element("div", {class: "grid-scroll"}, table),
    element(
      "div",
      {class: "button-row"},
      button("Use the standard formula's", () =>
        replace("Standard formula's correlations", () => standardCorrelations(bench.shown.assumptions, names))
      ),
      button("Clear the matrix", () => replace("Clear the matrix", () => ({correlations: [], warnings: []}))),
      element(
        "span",
        {class: "field-description"},
        "Type each pair, or paste a matrix into any box. A blank takes the common correlation."
      )
    ),
    refusal,
    notice
  );
  // The boxes alone, and not the choices of segment beside them.
  const typing = element("span");
  for (const type of ["input", "change"]) {
    table.addEventListener(type, (event) => {
      event.stopPropagation();
      if (event.target instanceof HTMLInputElement) typing.dispatchEvent(new Event(type));
    });
  }
  whenTyped(typing, () => take("Correlation matrix", typed));
  host.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    replace("Pasted correlations", () => readPastedCorrelations(text, names));
  });
  bench.addEventListener("change", refresh);
  refresh();
  return host;
}
