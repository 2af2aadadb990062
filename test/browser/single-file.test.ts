import {cpSync, readdirSync, readFileSync, statSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {expect} from "vitest";
import {singleFile} from "../../src/cli/site/single-file/pack.ts";
import {builtPages, builtSite, figure, openTab, setInput, settled, testInBrowser} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";

async function fromDisk(path, search = "") {
  const url = pathToFileURL(path).href;
  const page = await openTab(url);
  await page.goto(url + search);
  await opened(page);
  return page;
}

async function opened(page) {
  await page.waitForSelector("#observablehq-footer", {state: "attached"});
  await settled(page);
}

const requested = (page) =>
  new Set(page.sent.map((request) => request.url().split("?")[0]).filter((url) => !/^(blob|data):/.test(url)));

testInBrowser("the released starter is one small file that works from disk, its worker included", async () => {
  const path = scratch();
  const build = (out) => run("build", path("study"), "--single-file", "--out", path(out));
  cpSync("test/fixtures/released-write-up", path("study"), {recursive: true});
  expect(build("one.html").stdout).toContain("holds the author's data");
  expect(statSync(path("one.html")).size).toBeLessThan(4e6);
  expect(build("one").stderr).toContain("--out must end in .html");

  const page = await fromDisk(path("one.html"), "?requiredReturn=0.12");
  const flags = ["--only", "philbrick", "--set", "requiredReturn=12%", "--model", "mack", "--format", "json"];
  const {margin} = JSON.parse(run("value", path("study/data/triangle.csv"), ...flags).stdout).lines[0].methods
    .philbrick;
  await setInput(page, "model", "mack");
  expect(await figure(page, "margins", "philbrick", "margin")).toBeCloseTo(margin, 0);
  expect(await page.evaluate(() => document.fonts.load("1em KaTeX_Main").then(({length}) => length))).toBe(1);
  expect(await page.locator("footer").textContent()).toContain("holds the author's data");
  expect(requested(page).size).toBe(1);
});

testInBrowser("the bundled site is one file, whose pages link to each other and are searched", async () => {
  const folder = await builtSite();
  const paths = readdirSync(folder, {recursive: true}).filter((path) => statSync(join(folder, path)).isFile());
  const files = new Map(paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path))]));
  const html = await singleFile("Reserve Margins", files);
  expect(html.length).toBeLessThan(8e6);
  expect(await singleFile("Reserve Margins", files)).toBe(html);

  const target = builtPages().at(-1);
  const page = await fromDisk(scratch({"site.html": html})("site.html"), `?page=${target}`);
  const title = await page.title();
  await page.locator("#observablehq-sidebar a").first().click();
  await page.waitForURL(/page=index/);
  await opened(page);
  await page.getByLabel("Search the site").fill(title.split(" | ")[0]);
  await page.locator("#observablehq-search-results a").first().click();
  await page.waitForURL(new RegExp(`page=${target}`));
  await opened(page);
  expect(await page.title()).toBe(title);
  expect(requested(page).size).toBe(1);
});
