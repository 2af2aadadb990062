import {readFileSync} from "node:fs";
import axe from "axe-core";
import {expect} from "vitest";
import {EXAMPLE_BOOK, followTutorial} from "../../scripts/tutorial-steps.ts";
import {cell, figure, openPage, settled, testInBrowser} from "../support/browser.ts";
import {scratch} from "../support/command.ts";
import {succeed} from "../support/june-book.ts";
import {overflowing, seriousFindings} from "../support/legibility.ts";
import {parse} from "../support/reports.ts";
import {download, inView} from "../support/workbench.ts";

const TUTORIAL = readFileSync("docs/tutorial.md", "utf8");
const FEW = ["simulations=300", "exactFutures=20", "reweightedFutures=20"];
const TWO_SCREENS_OR_SO = 2200;

const block = (name) => TUTORIAL.split(`${name}\n`)[1].split("```")[0];

/** Every figure of a report, by its table, row and column. */
function figuresIn(path) {
  const cells = [...parse(readFileSync(path, "utf8")).querySelectorAll("[data-column]")];
  const placed = cells.map((cell) => [
    `${cell.closest("[data-exhibit]").dataset.exhibit} ${cell.closest("[data-row]").dataset.row} ${cell.dataset.column}`,
    cell.querySelector(".value")?.textContent ?? ""
  ]);
  return Object.fromEntries(placed.filter(([, text]) => /^\(?[\d,.]+%?\)?$/.test(text)));
}

async function expectLegible(page, step) {
  expect.soft(await page.evaluate(() => document.documentElement.scrollHeight), step).toBeLessThan(TWO_SCREENS_OR_SO);
  expect.soft(await seriousFindings(page), `${step}, in light`).toEqual([]);
  await page.emulateMedia({colorScheme: "dark"});
  await page.setViewportSize({width: 390, height: 800});
  await settled(page);
  const runOnly = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"];
  expect.soft(await seriousFindings(page, {runOnly}), `${step}, in dark on a phone`).toEqual([]);
  expect.soft(await overflowing(page), `${step}, on a phone`).toEqual([]);
  await page.emulateMedia({colorScheme: "light"});
  await page.setViewportSize({width: 1360, height: 900});
}

testInBrowser("the tutorial, with a reload and two other pages, ends in the command's short report", async () => {
  const page = await openPage(`your-data?model=credibility&allocation=euler&${FEW.join("&")}`);
  await page.evaluate(axe.source);
  await page.evaluate(() => {
    const [margin, basis] = ["margin", "basis"].map((name) => document.querySelector(`[data-figure="${name}"]`));
    new MutationObserver(() => {
      if (/\d/.test(margin.textContent)) window.firstBasis ??= basis.textContent;
    }).observe(margin, {childList: true});
  });
  await followTutorial(page, async (step) => {
    if (step !== "warning") return expectLegible(page, step);
    expect(await cell(page, "paid-triangle", "2020", "42").evaluate((own) => own === document.activeElement)).toBe(
      true
    );
  });
  expect(await page.evaluate(() => window.firstBasis)).toMatch(/^First estimate, from the quickest model \(Mack/);
  const [bestEstimate, margin] = [await inView(page, "bestEstimate"), await inView(page, "margin")];

  await page.reload();
  await settled(page);
  expect(await inView(page, "margin")).toBe(margin);
  await page.goto(`${page.siteUrl}compare.html`);
  await page.locator('.field [name="line"]').first().selectOption("all");
  await settled(page);
  expect(await figure(page, "margins", "solvency-ii", "margin")).toBe(margin);
  await page.goto(`${page.siteUrl}philbrick.html`);
  await settled(page);
  expect(await page.locator(".data-chooser").textContent()).toContain("Showing Motor, Property");
  await page.goBack();
  await page.goBack();
  await settled(page);

  const path = scratch({"tutorial.json": block("json tutorial.json"), "curve.csv": block("csv curve.csv")});
  const [report, verify] = block("```sh")
    .trim()
    .split("\n")
    .map((command) => command.split(" ").slice(1))
    .map((words) =>
      words.map((word) => (word.endsWith(".xlsx") ? EXAMPLE_BOOK : word.includes(".") ? path(word) : word))
    );
  succeed(...report, ...FEW.flatMap((setting) => ["--set", setting]));
  const expected = figuresIn(path("report.html"));
  await download(page, "Save report", path("report.html"));
  expect(readFileSync(path("report.html"), "utf8")).toContain("Risk margin at 30 June 2025");
  expect(Object.keys(expected).length).toBeGreaterThan(200);
  expect(figuresIn(path("report.html"))).toEqual(expected);
  const summary = ["bestEstimate", "margin"].map((column) =>
    Number(expected[`summary all ${column}`].replaceAll(",", ""))
  );
  expect(summary).toEqual([bestEstimate, margin]);
  succeed(...verify);
});
