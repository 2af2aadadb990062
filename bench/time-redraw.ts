import {median} from "d3";
import type {Page} from "playwright-core";
import type {Redraw} from "./redraw-cases.ts";

const MOVES = 11;
const WHOLE_PAGE_MOVES = 3;

/** In milliseconds. */
export interface RedrawTimes {
  /** From each move until the exhibit is drawn and laid out. */
  readonly wall: readonly number[];
  /** What the page's main thread spent on each, which other work on the machine does not lengthen. */
  readonly cpu: readonly number[];
  /** The median CPU time of a move that also draws all that is folded or out of view. */
  readonly wholePage: number;
}

export async function timeRedraw(page: Page, {key, exhibit}: Redraw): Promise<RedrawTimes> {
  const box = `document.querySelector('main [name="${key}"]')`;
  const figure = exhibit
    ? `document.getElementById("exhibit-${exhibit}")`
    : `[...document.querySelectorAll(".exhibit")].find((each) => ${box}.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING)`;
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const threadTime = async (): Promise<number> =>
    1000 * ((await session.send("Performance.getMetrics")).metrics.find(({name}) => name === "ThreadTime")?.value ?? 0);

  async function move(wholePage: boolean): Promise<{wall: number; cpu: number}> {
    await page.waitForFunction(`!document.querySelector('[aria-busy="true"]')`, undefined, {polling: 100});
    await page.evaluate(reveal(figure));
    await page.waitForTimeout(150);
    const before = await threadTime();
    const wall = await page.evaluate<number>(moveAndWait(box, figure, wholePage));
    return {wall, cpu: (await threadTime()) - before};
  }

  await page.waitForFunction(`Boolean(${figure})`, undefined, {polling: 200, timeout: 120_000});
  const moves = [];
  for (let count = 0; count < MOVES + WHOLE_PAGE_MOVES; count++) moves.push(await move(count >= MOVES));
  const timed = moves.slice(0, MOVES);
  return {
    wall: timed.map(({wall}) => wall),
    cpu: timed.map(({cpu}) => cpu),
    wholePage: median(moves.slice(MOVES), ({cpu}) => cpu) ?? 0
  };
}

// The page's scripts are text, since tsx would add calls to its own helpers to a function.
function reveal(figure: string): string {
  return `{
    const figure = ${figure};
    for (let fold; (fold = figure.closest("details:not([open])")); ) fold.open = true;
    figure.scrollIntoView({block: "center"});
  }`;
}

/** Moves a slider a step, a choice to its neighbour, or a typed number by a hundredth. No number is used twice. */
function moveAndWait(box: string, figure: string, wholePage: boolean): string {
  return `new Promise((resolve) => {
    const old = ${figure};
    const box = ${box};
    const slider = box.closest(".field")?.querySelector('[type="range"]');
    const started = performance.now();
    new MutationObserver((_, observer) => {
      if (old.isConnected) return;
      observer.disconnect();
      // By the next task, the page's other blocks have run too.
      setTimeout(() => {
        if (${wholePage}) dispatchEvent(new Event("beforeprint"));
        document.body.getBoundingClientRect();
        resolve(performance.now() - started);
      });
    }).observe(document.body, {subtree: true, childList: true});
    if (slider) slider.stepUp();
    else if (box.options) box.selectedIndex = (box.selectedIndex + 1) % box.options.length;
    else box.value = (1.01 * box.value.replaceAll(",", "")).toFixed(2);
    (slider ?? box).dispatchEvent(new Event(slider ? "input" : "change", {bubbles: true}));
  })`;
}
