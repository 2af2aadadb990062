import {isSame} from "../../settings.ts";
import {inFieldTerms} from "../inputs/field-names.ts";
import {button, element} from "../pages/element.ts";
import {undoButtons} from "../work/work-controls.ts";
import type {Bench} from "./bench.ts";
import {goTo} from "./go-to.ts";
import {type Headline, headlineOf} from "./headline.ts";
import type {Steps} from "./steps.ts";
import {type PlacedWarning, placedWarnings} from "./warning-places.ts";

const LABELS = {bestEstimate: "Best estimate", margin: "Risk margin", confidenceLevel: "Confidence level"} as const;
const MOST_WARNINGS = 200;

/** What stays in view: the steps, the figures, the warnings, the choice of line, and undo. */
export function benchBar(bench: Bench, steps: Steps): HTMLElement {
  const keys = Object.keys(LABELS) as (keyof typeof LABELS)[];
  const values = keys.map((key) => element("dd", {"data-figure": key}));
  const basis = element("p", {class: "bench-basis", "data-figure": "basis"});
  const list = element("ol", {id: "bench-warnings", class: "bench-warnings", hidden: true, "aria-label": "Warnings"});
  const count = button("", () => unfold(list.hidden === true), {"aria-controls": list.id, "data-figure": "warnings"});
  const select = element("select", {name: "shownLine"});
  const lineChoice = element("label", {class: "bench-line"}, "Line ", select);
  const figures = element(
    "div",
    {class: "bench-figures"},
    element(
      "dl",
      {},
      keys.map((key, k) => element("div", {}, element("dt", {}, LABELS[key]), values[k])),
      element("div", {}, element("dt", {}, "Warnings"), element("dd", {}, count))
    ),
    basis
  );
  const bar = element(
    "div",
    {class: "bench-bar", role: "region", "aria-label": "Workbench"},
    element("div", {class: "bench-tools"}, steps.element, lineChoice, undoButtons(bench.state.page)),
    figures,
    list
  );
  let warnings: readonly PlacedWarning[] = [];
  let names: readonly string[] = [];

  function unfold(open: boolean): void {
    list.hidden = !open;
    count.ariaExpanded = String(open);
    const more = warnings.length - MOST_WARNINGS;
    const items = warnings.slice(0, open ? MOST_WARNINGS : 0).map((warning, k) => {
      const go = (): void => {
        unfold(false);
        goTo(warning, bench, steps);
      };
      const label = warning.cell ? "Go to the cell" : warning.key ? "Go to the input" : "Go to the files";
      const text = element("span", {id: `bench-warning-${k}`}, inFieldTerms(warning.text));
      return element("li", {}, text, " ", button(label, go, {"aria-describedby": text.id}));
    });
    const last = more > 0 ? `And ${more} more, which the command lists.` : warnings.length === 0 && "There are none.";
    list.replaceChildren(...items, ...(open && last ? [element("li", {}, last)] : []));
  }

  function refresh(): void {
    const {shown, state, run} = bench;
    const found = bench.figures();
    const failure = run.querySelector('.job:is([data-state="failed"], [data-state="cancelled"]) [role=status]');
    const waiting: Headline = {basis: failure?.textContent ?? "Working out the first figures…"};
    const headline = found ? headlineOf(found, shown.line?.name) : waiting;
    figures.hidden = shown.lines.length === 0;
    bar.dataset.standing = found?.standing ?? "waiting";
    bar.ariaBusy = String(!figures.hidden && !failure && found?.standing !== "current");
    for (const [k, key] of keys.entries()) values[k].textContent = headline[key] ?? "–";
    basis.textContent = basis.title = inFieldTerms(headline.basis);

    const placed = placedWarnings(shown.typed ? undefined : state.workspace?.reading, shown.lines, found);
    count.textContent = String(placed.length);
    count.ariaLabel = `${placed.length} ${placed.length === 1 ? "warning" : "warnings"}`;
    count.classList.toggle("has-some", placed.length > 0);
    if (!isSame(placed, warnings)) {
      warnings = placed;
      unfold(!list.hidden && !figures.hidden);
    }

    if (names !== shown.names)
      select.replaceChildren(...shown.names.map((name) => element("option", {value: name}, name)));
    names = shown.names;
    select.value = shown.name;
    lineChoice.hidden = names.length < 2;
  }

  select.addEventListener("change", () => bench.choose(select.value));
  bar.addEventListener("keydown", ({key}) => {
    if (key !== "Escape" || list.hidden) return;
    unfold(false);
    count.focus();
  });
  document.addEventListener("click", (event) => event.composedPath().includes(bar) || list.hidden || unfold(false));
  bench.addEventListener("change", refresh);
  new MutationObserver(refresh).observe(bench.run, {subtree: true, attributeFilter: ["data-state"]});
  unfold(false);
  refresh();
  return bar;
}
