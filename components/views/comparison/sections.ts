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

  const placed = (): (() => void)[] => [...waiting].flatMap(([host, drawNow]) => (host.isConnected ? drawNow : []));
  const placing = new MutationObserver(() => catchUp(QUIET_MS));
  const observer = new IntersectionObserver((changes) => {
    for (const {target, isIntersecting} of changes) {
      if (isIntersecting) inView.add(target);
      else inView.delete(target);
      if (isIntersecting) waiting.get(target)?.();
    }
  });
  addEventListener("beforeprint", () => {
    for (const drawNow of placed()) drawNow();
  });

  function catchUp(delay: number): void {
    clearTimeout(pause);
    placing.disconnect();
    pause = setTimeout(() => {
      const next = placed().at(0);
      // A page places only some of a view's sections. The others wait until it does.
      if (next) catchUp(0);
      else if (waiting.size > 0) placing.observe(document.body, {subtree: true, childList: true});
      next?.();
    }, delay);
  }

  return (draw) => {
    const host = element("div");
    const drawNow = (): void => {
      waiting.delete(host);
      host.removeAttribute("aria-busy");
      let drawn: Node | undefined;
      try {
        drawn = draw();
      } finally {
        // Even after a fault, the figures of earlier inputs must go.
        host.replaceChildren(drawn ?? "");
      }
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
