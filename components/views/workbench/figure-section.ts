import {button, element} from "../pages/element.ts";
import type {Bench} from "./bench.ts";
import type {Figures} from "./figures.ts";

/** A part that is drawn from the figures in view, and says so when they are only the first estimate. */
export function figureSection(bench: Bench, draw: (figures: Figures | undefined) => Node | undefined): HTMLElement {
  const host = bench.sections.add(
    () => [bench.figures(), bench.shown.lines, bench.shown.name],
    () => {
      const figures = bench.figures();
      const drawn = draw(figures);
      host.dataset.standing = figures?.standing ?? "waiting";
      if (!(drawn instanceof Element) || figures?.standing !== "first") return drawn;
      for (const title of drawn.querySelectorAll(".exhibit-title"))
        title.append(element("em", {}, " (first estimate)"));
      return drawn;
    }
  );
  return host;
}

/** Makes each line's name a button that chooses it, in a table whose rows are keyed by position. */
export function withLineButtons(drawn: HTMLElement, bench: Bench): HTMLElement {
  const {lines, name: chosen} = bench.shown;
  for (const [k, {name}] of (lines.length > 1 ? lines : []).entries()) {
    const attributes = {class: "line-button", "aria-pressed": String(name === chosen), "data-control": `line-${k}`};
    drawn
      .querySelector(`[data-row="${k + 1}"] th`)
      ?.replaceChildren(button(name, () => bench.choose(name), attributes));
  }
  return drawn;
}
