import {cpSync, statSync} from "node:fs";
import {expect} from "vitest";
import {singleFile} from "../../src/cli/site/single-file/pack.ts";
import {builtPages, builtSite, figure, setInput, testInBrowser} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";
import {filesOfSite, fromDisk, requested, unpacked} from "../support/single-file.ts";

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
  const html = await singleFile("Reserve Margins", filesOfSite(await builtSite()));
  expect(html.length).toBeLessThan(8e6);

  const target = builtPages().at(-1);
  const page = await fromDisk(scratch({"site.html": html})("site.html"), `?page=${target}`);
  const title = await page.title();
  await page.locator("#observablehq-sidebar a").first().click();
  await page.waitForURL(/page=index/);
  await unpacked(page);
  await page.getByLabel("Search the site").fill(title.split(" | ")[0]);
  await page.locator("#observablehq-search-results a").first().click();
  await page.waitForURL(new RegExp(`page=${target}`));
  await unpacked(page);
  expect(await page.title()).toBe(title);
  expect(requested(page).size).toBe(1);
});
