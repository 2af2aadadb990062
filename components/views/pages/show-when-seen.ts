import {lazySections, type Section} from "../comparison/sections.ts";
import {element} from "./element.ts";
import {type ShowOptions, show} from "./show.ts";

type Draw = () => HTMLElement;
type Display = (element: HTMLElement) => unknown;

const places = new Map<string, {draw: Draw; readonly section: Section}>();
let lazySection: ReturnType<typeof lazySections> | undefined;

/**
 * `display(show(exhibits))` for a long page. Exhibits that are folded or out of view are not worked out until the reader
 * pauses. `display` is the calling block's own, and `name` tells that block from the page's others.
 */
export function showWhenSeen(
  display: Display,
  name: string,
  exhibits: Parameters<typeof show>[0],
  options?: ShowOptions
): void {
  drawWhenSeen(display, name, () => show(exhibits, options));
}

/** The same for a sentence that states a result. */
export function findingWhenSeen(display: Display, name: string, sentence: () => string): void {
  drawWhenSeen(display, `finding ${name}`, () => element("p", {class: "finding"}, sentence()));
}

function drawWhenSeen(display: Display, name: string, draw: Draw): void {
  lazySection ??= lazySections();
  const place = places.get(name) ?? {draw, section: lazySection(() => places.get(name)?.draw())};
  places.set(name, Object.assign(place, {draw}));
  // Framework clears a block only when it displays again, so the old figure holds its place until the new one is drawn.
  if (!place.section.element.isConnected) display(place.section.element);
  place.section.redraw();
}
