import {element} from "../pages/element.ts";

/** A part of a page that is drawn from a changing state. */
export interface Section {
  readonly element: HTMLElement;
  redraw(): void;
}

const QUIET_MS = 200;

/**
 * Makes sections that redraw at once while in view. The rest catch up one at a time when the reader pauses, or before
 * printing, so that a slider pays only for what can be seen.
 */
export function lazySections(): (draw: () => Node | undefined) => Section {
  const waiting = new Map<Element, () => void>();
  const inView = new Set<Element>();
  let pause: ReturnType<typeof setTimeout> | undefined;

  const observer = new IntersectionObserver((changes) => {
    for (const {target, isIntersecting} of changes) {
      if (isIntersecting) inView.add(target);
      else inView.delete(target);
      if (isIntersecting) waiting.get(target)?.();
    }
  });
  addEventListener("beforeprint", () => {
    for (const drawNow of [...waiting.values()]) drawNow();
  });

  function catchUp(delay: number): void {
    clearTimeout(pause);
    pause = setTimeout(() => {
      const [next] = waiting.values();
      next?.();
      if (waiting.size > 0) catchUp(0);
    }, delay);
  }

  return (draw) => {
    const host = element("div");
    const drawNow = (): void => {
      waiting.delete(host);
      host.removeAttribute("aria-busy");
      host.replaceChildren(draw() ?? "");
    };
    observer.observe(host);
    return {
      element: host,
      redraw() {
        if (inView.has(host)) drawNow();
        else {
          waiting.set(host, drawNow);
          host.setAttribute("aria-busy", "true");
        }
        catchUp(QUIET_MS);
      }
    };
  };
}
