import {median, sum} from "d3";
import {type Browser, chromium} from "playwright-core";
import {EXAMPLE_BOOK} from "../scripts/tutorial-steps.ts";
import {findBrowser} from "../src/cli/find-browser.ts";
import {serveSite} from "../src/cli/site/serve.ts";
import {settled} from "../src/cli/site/settled.ts";
import {runCommand, scratchPath} from "./command.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";

const DROPS = 3;
/** A reader moves the pointer before dropping a file, and the page starts its workers then. A script need not. */
const ARRIVALS = [
  {label: "A second after the pointer first moves", pause: 1000},
  {label: "With no move before it", pause: undefined}
];
const STAGES = [
  {label: "The first estimate", selector: '.bench-bar:not([data-standing="waiting"])'},
  {label: "The chosen model's margin", selector: '.bench-bar[data-standing="current"]'}
];

interface Times {
  readonly wall: number;
  readonly cpu: number;
}

export const benchmark: Benchmark = {
  title: "From a drop of the example book to its margin",
  async run() {
    const executablePath = findBrowser();
    if (!executablePath) return "Not measured: no Chrome, Edge or Chromium was found.";
    const folder = scratchPath("site");
    runCommand(["build", "--pages", "your-data", "--out", folder]);
    const [site, browser] = await Promise.all([serveSite(folder), chromium.launch({executablePath})]);
    try {
      const rows = [];
      for (const {label: arrival, pause} of ARRIVALS) {
        const drops: Times[][] = [];
        for (let drop = 0; drop < DROPS; drop++) drops.push(await timeDrop(browser, site.url, pause));
        const usual = (stage: number, kind: keyof Times): number => median(drops, (times) => times[stage][kind]) ?? 0;
        rows.push(
          ...STAGES.map(({label}, k) => [
            arrival,
            label,
            figure(usual(k, "wall")),
            figure(usual(k, "cpu")),
            figure(usual(1, "wall") / usual(k, "wall"), 1)
          ])
        );
      }
      return markdownTable(
        [
          "The drop",
          "Until",
          "Median, ms",
          "CPU of the page and its workers, ms",
          "Times as soon as the chosen model's"
        ],
        rows
      );
    } finally {
      await Promise.all([browser.close(), site.close()]);
    }
  }
};

/** For each stage, in a page that has nothing stored. */
async function timeDrop(browser: Browser, url: string, pause?: number): Promise<Times[]> {
  const [page, session] = await Promise.all([browser.newPage(), browser.newBrowserCDPSession()]);
  const cpuTime = async (): Promise<number> => {
    const {processInfo} = await session.send("SystemInfo.getProcessInfo");
    return 1000 * sum(processInfo, (each) => (each.type === "renderer" ? each.cpuTime : 0));
  };
  await page.goto(`${url}your-data.html`);
  await settled(page);
  if (pause !== undefined) {
    await page.mouse.move(400, 300);
    await page.waitForTimeout(pause);
  }
  const picker = await page.getByLabel("Files of triangles, or saved work").elementHandle();
  const [cpu, started] = [await cpuTime(), performance.now()];
  await picker?.setInputFiles(EXAMPLE_BOOK);
  const times = [];
  for (const {selector} of STAGES) {
    await page.waitForFunction(`Boolean(document.querySelector('${selector}'))`, undefined, {
      polling: 20,
      timeout: 300_000
    });
    times.push({wall: performance.now() - started, cpu: (await cpuTime()) - cpu});
  }
  await page.close();
  return times;
}
