import {element} from "../pages/element.ts";
import type {Bench} from "./bench.ts";

const STEPS = {data: "Data", development: "Development", selections: "Selections", margin: "Margin", report: "Report"};

/** The headings of the page while it was one long one, which an address may still name. */
const EARLIER: Readonly<Record<string, string>> = {
  "your-judgment": "development",
  "the-models-side-by-side": "selections",
  "every-method": "margin",
  "one-method-worked-through": "margin",
  "calibration-run-off-and-diversification": "margin",
  "keep-it": "report"
};

export interface Steps {
  readonly element: HTMLElement;
  open(step: string): void;
}

/**
 * Shows the one of the page's `data-step` sections that the address's fragment names, so that the back button goes back
 * a step. A `data-needs` part is shown only while there is what it names: "nothing", a "triangle", a "typed" pattern, or
 * a "book" of several lines.
 */
export function steps(bench: Bench): Steps {
  const links = Object.entries(STEPS).map(([id, label]) => element("a", {href: `#${id}`}, label));
  const nav = element(
    "nav",
    {class: "steps", "aria-label": "Steps"},
    element(
      "ol",
      {},
      links.map((link) => element("li", {}, link))
    )
  );
  let drawnFor = "";

  function show(): string {
    const {lines, typed, names} = bench.shown;
    const named = location.hash.slice(1);
    const asked = Object.hasOwn(STEPS, named) ? named : Object.hasOwn(EARLIER, named) ? EARLIER[named] : "data";
    const step = lines.length > 0 ? asked : "data";
    const has = [lines.length === 0 ? "nothing" : typed ? "typed" : "triangle", names.length > lines.length && "book"];
    if (drawnFor === `${step} ${has}`) return step;
    drawnFor = `${step} ${has}`;
    for (const part of document.querySelectorAll<HTMLElement>("[data-step]")) part.hidden = part.dataset.step !== step;
    for (const part of document.querySelectorAll<HTMLElement>("[data-needs]")) {
      part.hidden = !part.dataset.needs?.split(" ").some((need) => has.includes(need));
    }
    for (const link of links) {
      link.ariaCurrent = link.hash === `#${step}` ? "step" : null;
      link.ariaDisabled = lines.length === 0 && link.hash !== "#data" ? "true" : null;
    }
    return step;
  }

  function arrive(): void {
    const heading = document.querySelector<HTMLElement>(`[data-step="${show()}"] h2`);
    bench.sections.redraw(true);
    heading?.setAttribute("tabindex", "-1");
    heading?.focus({preventScroll: true});
    scrollTo(0, 0);
  }

  function open(step: string): void {
    if (location.hash !== `#${step}`) history.pushState(history.state, "", `#${step}`);
    arrive();
  }

  document.addEventListener("click", (event) => {
    const link = (event.target as Element).closest?.<HTMLAnchorElement>('main a[href^="#"]');
    const step = link?.hash.slice(1) ?? "";
    if (!Object.hasOwn(STEPS, step) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (link?.ariaDisabled !== "true") open(step);
  });
  // Not hashchange, which some browsers withhold when the parameters differ too.
  addEventListener("popstate", () => {
    const named = location.hash.slice(1);
    // Any other fragment, such as that of the link that skips to the article, leaves the step as it is.
    if (named === "" || Object.hasOwn(STEPS, named) || Object.hasOwn(EARLIER, named)) arrive();
    else history.replaceState(history.state, "", `#${drawnFor.split(" ")[0]}`);
  });
  bench.addEventListener("change", show);
  show();
  return {element: nav, open};
}
