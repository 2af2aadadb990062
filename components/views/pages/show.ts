import {InputError, UnavailableError} from "../../errors.ts";
import type {ChartExhibit, Exhibit} from "../../exhibits/exhibit.ts";
import {inMoney} from "../../exhibits/in-money.ts";
import type {Money} from "../../triangles/triangle.ts";
import {drawChart} from "../charts/chart.ts";
import {downloadButtons} from "../files/downloads.ts";
import {inFieldTerms, withFieldTerms} from "../inputs/field-names.ts";
import {type CellOptions, makeCellsClickable} from "../tables/clickable-cells.ts";
import {printedCount} from "../tables/printed-count.ts";
import {button, element} from "./element.ts";
import {drawExhibit} from "./figure.ts";

type Exhibits = Exhibit | undefined | readonly (Exhibit | undefined)[];

export interface ShowOptions extends CellOptions {
  /** Opens with the paper's figures beneath ours. */
  readonly printed?: boolean;
  /** What the amounts are in, for the captions. */
  readonly money?: Money;
}

const USUAL_WIDTH = 720;
const WIDEST_CHART = 860;

/** An exhibit, or a list of them, for a page to display. Given a function, a refusal of its input becomes a message. */
export function show(exhibits: Exhibits | (() => Exhibits), options: ShowOptions = {}): HTMLElement {
  try {
    const given = [typeof exhibits === "function" ? exhibits() : exhibits].flat();
    return element(
      "div",
      {class: "exhibits"},
      given.map((exhibit) => exhibit && liveFigure(withFieldTerms(inMoney(exhibit, options.money ?? {})), options))
    );
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UnavailableError)) throw error;
    return element("p", {class: "message", role: "status"}, inFieldTerms(error.message));
  }
}

/** A page redraws by replacing the figure, so the new one takes over the old one's width, toggle, scroll and focus. */
function liveFigure(exhibit: Exhibit, options: ShowOptions, showPrinted?: boolean): HTMLElement {
  const old = document.getElementById(`exhibit-${exhibit.id}`);
  const printed = showPrinted ?? (old ? old.dataset.printed === "true" : options.printed === true);
  const width = Number(old?.dataset.width ?? USUAL_WIDTH);
  const figure = drawExhibit(exhibit, {document, width, printed, tips: true});
  figure.dataset.printed = String(printed);

  const count = exhibit.kind === "table" ? printedCount(exhibit) : undefined;
  const toggle = (): void => figure.replaceWith(liveFigure(exhibit, options, !printed));
  figure.append(
    element(
      "div",
      {class: "exhibit-tools"},
      count && [
        element("span", {class: "exhibit-count"}, count, printed && " The paper’s figure stands beneath ours."),
        button("Show printed", toggle, {"aria-pressed": String(printed), "data-control": "printed"})
      ],
      downloadButtons(exhibit)
    )
  );
  if (exhibit.kind === "table") makeCellsClickable(figure, exhibit, options);
  else followWidth(figure, exhibit, width);
  if (old) takeOver(figure, old);
  return figure;
}

function followWidth(figure: HTMLElement, chart: ChartExhibit, drawnAt: number): void {
  figure.dataset.width = String(drawnAt);
  const observer = new ResizeObserver(([{contentRect}]) => {
    if (!figure.isConnected) return observer.disconnect();
    const width = Math.min(WIDEST_CHART, Math.floor(contentRect.width));
    if (width < 200 || String(width) === figure.dataset.width) return;
    figure.dataset.width = String(width);
    figure.querySelector(".exhibit-chart")?.replaceChildren(drawChart(chart, {document, width, tips: true}));
  });
  // The caption has the figure's width but not its height, which a redraw changes.
  observer.observe(figure.firstElementChild ?? figure);
}

function takeOver(figure: HTMLElement, old: HTMLElement): void {
  const focused = old.contains(document.activeElement) && document.activeElement?.getAttribute("data-control");
  const scrolled = scrollOffsets.get(old.id);
  if (!focused && !scrolled) return;
  queueMicrotask(() => {
    figure.querySelector(".exhibit-scroll")?.scrollTo({left: scrolled});
    figure.querySelector<HTMLElement>(`[data-control="${focused}"]`)?.focus({preventScroll: true});
  });
}

// Noted as it happens, since reading it at each redraw would make the browser lay out the page once for every table.
const scrollOffsets = new Map<string, number>();
globalThis.addEventListener?.(
  "scroll",
  ({target}) => {
    if (!(target instanceof Element && target.matches(".exhibit-scroll"))) return;
    scrollOffsets.set(target.closest(".exhibit")?.id ?? "", target.scrollLeft);
  },
  {capture: true, passive: true}
);
