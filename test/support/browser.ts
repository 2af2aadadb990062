import {execFile} from "node:child_process";
import {existsSync, mkdirSync, readFileSync, writeFileSync} from "node:fs";
import {basename, join} from "node:path";
import {setTimeout as pause} from "node:timers/promises";
import {promisify} from "node:util";
import {type Browser, chromium} from "playwright-core";
import {expect, inject, onTestFinished} from "vitest";
import {findBrowser} from "../../src/cli/find-browser.ts";
import {pageNames} from "../../src/cli/site/page-names.ts";
import {serveSite} from "../../src/cli/site/serve.ts";
import {settled} from "../../src/cli/site/settled.ts";
import {openSite} from "../../src/cli/site/site.ts";
import {BIN} from "./command.ts";
import {INSTALLED_BIN} from "./installed.ts";
import {testNeeding} from "./needs.ts";

export {settled};

const ONLY = process.env.RESERVE_MARGINS_PAGES?.split(",");
const executablePath = findBrowser();
// One for all the tests of a process, which it ends with.
let browser: Browser | undefined;

/** The bundled site's pages that this run builds: those in RESERVE_MARGINS_PAGES, or all but most of the manual. */
export function builtPages() {
  return ONLY ?? pageNames(openSite()).filter((name) => /^[^/]*$|^manual\/(methods|command)$/.test(name));
}

export const testInBrowser = testNeeding(
  executablePath !== undefined,
  "no Chrome, Edge or Chromium was found; install one, or give its path in RESERVE_MARGINS_BROWSER"
);

/**
 * The folder of a built write-up, or of the bundled site. The first test file to ask builds it, and the rest wait. Where
 * the package has been installed, that copy builds it.
 */
export async function builtSite(writeUp) {
  const folder = join(inject("runFolder"), writeUp ? basename(writeUp) : "bundled");
  const [out, verdict] = [join(folder, "site"), join(folder, "verdict")];
  if (claim(folder)) {
    const args = writeUp ? [writeUp] : ONLY ? ["--pages", ONLY.join(",")] : [];
    const failure = await promisify(execFile)(process.execPath, [
      INSTALLED_BIN ?? BIN,
      "build",
      ...args,
      "--out",
      out
    ]).then(() => "", String);
    writeFileSync(verdict, failure);
  }
  while (!existsSync(verdict)) await pause(200);
  if (!existsSync(out)) throw new Error(`The site was not built. ${readFileSync(verdict, "utf8")}`);
  return out;
}

function claim(folder) {
  try {
    mkdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

/** A browser tab, closed when the test ends. The test fails on any console error, or any request outside `url`. */
export async function openTab(url, contextOptions = {}) {
  browser ??= await chromium.launch({executablePath});
  const context = await browser.newContext({viewport: {width: 1360, height: 900}, ...contextOptions});
  const problems = [];
  const requests = [];
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  const isOutside = (address) => /^https?:/.test(address) && !address.startsWith(url);
  context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on("weberror", (error) => problems.push(String(error.error())));
  context.on("request", (request) => {
    requests.push(request);
    if (isOutside(request.url())) problems.push(`A request left the site: ${request.url()}`);
  });
  await context.route(
    ({href}) => isOutside(href),
    (route) => route.abort()
  );
  return Object.assign(await context.newPage(), {siteUrl: url, sent: requests});
}

/**
 * Opens "meyers" or "meyers?seed=2", served under a sub-path, and waits for its results. The Playwright page also has
 * `siteUrl` and `sent`, its requests so far. Options are Playwright's for a context, and `writeUp`, a folder.
 */
export async function openPage(address, {writeUp, ...contextOptions} = {}) {
  const site = await serveSite(await builtSite(writeUp), {base: "/some/sub-path/"});
  onTestFinished(site.close);
  const page = await openTab(site.url, contextOptions);
  await page.goto(site.url + address.replace(/(?=[?#])|$/, ".html"));
  await settled(page);
  return page;
}

/** Types into a parameter's box (a rate as a percentage) or picks its option, and waits for the results. */
export async function setInput(page, key, value) {
  const control = page.locator(`.field [name="${key}"]`).first();
  await reveal(control);
  if (typeof value === "boolean") await control.setChecked(value);
  else if (await control.evaluate(({tagName}) => tagName === "SELECT")) await control.selectOption(value);
  else await control.fill(String(value)).then(() => control.blur());
  await settled(page);
}

/** Goes to the workbench's step that holds an element, if any does, and opens the folds around it. */
export async function reveal(locator) {
  await locator.evaluate((element) => {
    const step = element.closest("[data-step][hidden]")?.dataset.step;
    if (step) document.querySelector(`.steps a[href="#${step}"]`).click();
    for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  });
  return locator;
}

/** Pastes text into a box, as from a spreadsheet. */
export async function paste(box, text) {
  await box.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
  }, text);
  await settled(box.page());
}

/** The locator of a table's cell, by the exhibit's id and the keys of its row and column. */
export function cell(page, exhibit, row, column) {
  return page.locator(`[data-exhibit="${exhibit}"] [data-row="${row}"] [data-column="${column}"]`);
}

/** The number that a cell shows: (1,234) is -1234, and 4.0% is 0.04. */
export async function figure(page, exhibit, row, column) {
  const text = await cell(page, exhibit, row, column).locator(".value").textContent();
  return Number(text.replace(/^\(/, "-").replace(/[,)]/g, "").replace("%", "e-2") || NaN);
}
