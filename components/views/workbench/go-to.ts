import {ownSettings} from "../../valuation/assumptions.ts";
import type {Bench} from "./bench.ts";
import type {Steps} from "./steps.ts";
import type {Place} from "./warning-places.ts";

/** Shows the line and the step that hold a place, unfolds it, and gives it the focus. */
export function goTo({line, cell, key}: Place, bench: Bench, steps: Steps): void {
  if (line !== undefined) bench.choose(line);
  bench.refresh();
  const isOwn = key !== undefined && line !== undefined && key in ownSettings(bench.shown.assumptions, line);
  const named = (key: string): string => `.field[data-key="${CSS.escape(key)}"]`;
  const field =
    key === undefined
      ? undefined
      : [
          ...(isOwn || key === "model" ? [`.line-settings ${named(key)}`] : []),
          `[data-step] ${named(key)}:not(.line-settings *)`
        ]
          .map((selector) => document.querySelector<HTMLElement>(selector))
          .find((found) => found && !found.closest("[hidden]:not([data-step])"));
  const holder = field ?? document.querySelector<HTMLElement>(cell ? `[data-holds~="${cell.exhibit}"]` : ".drop-zone");
  steps.open(holder?.closest<HTMLElement>("[data-step]")?.dataset.step ?? "data");
  for (let fold = holder?.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
  bench.sections.redraw(true);

  const inTable =
    cell && `#exhibit-${cell.exhibit} [data-row="${CSS.escape(cell.row)}"] [data-column="${cell.column}"]`;
  const target = (inTable && holder?.querySelector<HTMLElement>(inTable)) || holder;
  if (!target) return;
  const control = target.querySelector<HTMLElement>(
    "input:not([type=range], [hidden]), select, textarea, button:not(.reset)"
  );
  if (!control) target.tabIndex = -1;
  target.scrollIntoView({block: "center", inline: "center"});
  (control ?? target).focus({preventScroll: true});
  target.dataset.pointed = "";
  target.addEventListener("focusout", () => delete target.dataset.pointed, {once: true});
}
