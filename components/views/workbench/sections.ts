import {element} from "../pages/element.ts";

/** Parts of a page that are drawn only where they can be seen, and only when what they depend on has changed. */
export interface Sections {
  /** `needs` lists what `draw` reads. They are compared by identity. */
  add(needs: () => readonly unknown[], draw: () => Node | undefined): HTMLElement;
  /** Those in the window are drawn at once, and with `all` so is the rest of the step. Otherwise that waits for a pause. */
  redraw(all?: boolean): void;
}

const QUIET_MS = 200;

export function sections(): Sections {
  const parts = new Map<Element, {isOutdated(): boolean; draw(): void}>();
  const inWindow = new Set<Element>();
  let pause: ReturnType<typeof setTimeout> | undefined;
  const observer = new IntersectionObserver((changes) => {
    for (const {target, isIntersecting} of changes) inWindow[isIntersecting ? "add" : "delete"](target);
    redraw();
  });

  function redraw(all = false): void {
    clearTimeout(pause);
    for (const [host, part] of parts) {
      const isDue = host.isConnected && !host.closest("[hidden], details:not([open])") && part.isOutdated();
      const waits = isDue && !all && !inWindow.has(host);
      if (isDue && !waits) part.draw();
      if (waits) host.setAttribute("aria-busy", "true");
      else host.removeAttribute("aria-busy");
    }
    if (!all) pause = setTimeout(redraw, QUIET_MS, true);
  }

  document.addEventListener("toggle", () => redraw(true), {capture: true});
  addEventListener("beforeprint", () => redraw(true));
  return {
    redraw,
    add(needs, draw) {
      const host = element("div");
      let drawnFor: readonly unknown[] | undefined;
      parts.set(host, {
        isOutdated: () => needs().some((need, k) => !drawnFor || need !== drawnFor[k]),
        draw() {
          drawnFor = needs();
          const drawn = draw();
          // Putting a form back in its own place would take the focus from it.
          if (drawn !== host.firstChild) host.replaceChildren(drawn ?? "");
        }
      });
      observer.observe(host);
      return host;
    }
  };
}
