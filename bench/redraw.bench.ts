import {max, median} from "d3";
import {chromium} from "playwright-core";
import {findBrowser} from "../src/cli/find-browser.ts";
import {pageNames} from "../src/cli/site/page-names.ts";
import {serveSite} from "../src/cli/site/serve.ts";
import {settled} from "../src/cli/site/settled.ts";
import {openSite} from "../src/cli/site/site.ts";
import {runCommand, scratchPath} from "./command.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";
import {REDRAWS} from "./redraw-cases.ts";
import {timeRedraw} from "./time-redraw.ts";

export const benchmark: Benchmark = {
  title: "Redrawing the pages",
  async run() {
    const executablePath = findBrowser();
    if (!executablePath) return "Not measured: no Chrome, Edge or Chromium was found.";
    const pages = pageNames(openSite(), process.env.RESERVE_MARGINS_PAGES?.split(",")).filter(
      (name) => !name.includes("/")
    );
    const folder = scratchPath("site");
    runCommand(["build", "--pages", pages.join(","), "--out", folder]);
    const [site, browser] = await Promise.all([serveSite(folder), chromium.launch({executablePath})]);
    try {
      const rows = [];
      for (const redraw of REDRAWS.filter(({page}) => pages.includes(page))) {
        const page = await browser.newPage({viewport: {width: 1360, height: 900}});
        await page.goto(`${site.url}${redraw.page}.html`);
        await settled(page);
        await redraw.prepare?.(page);
        await settled(page);
        const {wall, cpu, wholePage} = await timeRedraw(page, redraw);
        const [usual, usualCpu] = [median(wall) ?? 0, median(cpu) ?? 0];
        const times = [usual, max(wall) ?? 0, usualCpu].map((time) => figure(time));
        rows.push([`\`${redraw.page}\`: ${redraw.label}`, ...times, figure(wholePage / usualCpu, 1)]);
        await page.close();
      }
      const missed = pages.filter((name) => !REDRAWS.some(({page}) => page === name));
      const header = [
        "Page, and what is in view",
        "Median, ms",
        "Slowest, ms",
        "Median CPU, ms",
        "Times as fast as the whole page"
      ];
      return (
        markdownTable(header, rows) +
        (missed.length > 0 ? `\n\nNot measured, for want of a case: ${missed.join(", ")}.` : "")
      );
    } finally {
      await Promise.all([browser.close(), site.close()]);
    }
  }
};
