import {execFileSync} from "node:child_process";
import {cpSync, existsSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {expect, inject, onTestFinished} from "vitest";
import {serveSite} from "../../src/cli/site/serve.ts";
import {singleFile} from "../../src/cli/site/single-file/pack.ts";
import {figure, openTab, setInput, settled, testInBrowser} from "../support/browser.ts";
import {openInFirefox, testInFirefox} from "../support/firefox.ts";
import {INSTALLED_BIN, installedPath, node, testOfInstall} from "../support/installed.ts";
import {filesOfSite, fromDisk, requested} from "../support/single-file.ts";

// Away from the installed package, so that nothing is installed beside the paper or its plug-in.
const path = (name = "") => join(inject("runFolder"), "stated-odds", name);
const MARGIN = '[data-exhibit="margins"] [data-row="stated-odds"] [data-column="margin"] .value';
const margins = new Map();

function built(out, flag) {
  if (!existsSync(path())) cpSync(installedPath("reserve-margins/examples/stated-odds"), path(), {recursive: true});
  if (!existsSync(path(out))) node(path(), INSTALLED_BIN, "build", ".", flag, "--out", out);
  return path(out);
}

/** The command's margin for commercial auto, as the paper prints it. */
function commandMargin(model) {
  if (!margins.has(model)) {
    const triangle = installedPath("reserve-margins/data/examples/commercial-auto.csv");
    const flags = ["--plugin", "stated-odds.ts", "--model", model, "--only", "stated-odds", "--format", "json"];
    const {lines} = JSON.parse(node(path(), INSTALLED_BIN, "value", triangle, ...flags, "--set", "simulations=5000"));
    margins.set(model, Math.round(lines[0].methods["stated-odds"].margin).toLocaleString("en-US"));
  }
  return margins.get(model);
}

testOfInstall(testInBrowser)("the example's site and PDF quote the command's figure, and draw its chart", async () => {
  const site = await serveSite(built("site", "--pdf"));
  onTestFinished(site.close);
  const page = await openTab(site.url);
  await page.goto(site.url);
  await settled(page);
  const quoted = `In Table 1, odds of 4 to 1 give commercial auto a margin of ${commandMargin("csr")},`;
  const words = (text) => text.replace(/\s+/g, " ");
  expect(words(await page.locator("main").textContent())).toContain(quoted);
  expect(await page.locator('#fig-odds [aria-label="dot"] path').count()).toBe(6);
  expect((await page.locator("#fig-odds svg").last().boundingBox()).width).toBeGreaterThan(500);

  const printed = words(execFileSync("pdftotext", [path("site/paper.pdf"), "-"], {encoding: "utf8"}));
  for (const text of [quoted, "Abstract", "Figure 1.", "Personal auto", "(Philbrick, 1994)", "Page 2 of"]) {
    expect(printed).toContain(text);
  }
});

testOfInstall(testInBrowser)("its single file is the same from two builds, and is live from disk", async () => {
  const file = built("paper.html", "--single-file");
  const again = await singleFile("A risk margin at stated odds", filesOfSite(built("site", "--pdf")));
  expect(readFileSync(file, "utf8") === again).toBe(true);

  const page = await fromDisk(file);
  await setInput(page, "odds", 1);
  expect(await figure(page, "margins", "stated-odds", "margin")).toBeCloseTo(0);
  await setInput(page, "odds", 4);
  await setInput(page, "model", "mack");
  expect(await page.locator(MARGIN).textContent()).toBe(commandMargin("mack"));
  expect(requested(page).size).toBe(1);
});

testOfInstall(testInFirefox)("it is live in Firefox too, with its fonts and workers", async () => {
  const page = await openInFirefox(pathToFileURL(built("paper.html", "--single-file")).href);
  const shown = () => page.$eval(MARGIN, ({textContent}) => textContent).catch(String);
  const slowly = {timeout: 300_000, interval: 500};
  await expect.poll(shown, slowly).toBe(commandMargin("csr"));
  expect(await page.evaluate(() => document.fonts.load("1em KaTeX_Main").then(({length}) => length))).toBe(1);
  await page.select('.field [name="model"]', "mack");
  await expect.poll(shown, slowly).toBe(commandMargin("mack"));
  expect(await page.$$eval('#fig-odds [aria-label="dot"] path', ({length}) => length)).toBe(6);
});
