import {cpSync, statSync, writeFileSync} from "node:fs";
import {pathToFileURL} from "node:url";
import {expect} from "vitest";
import {formatNumber} from "../../components/format.ts";
import {assumptionsOf, exampleLines, value} from "../../components/index.ts";
import {singleFile} from "../../src/cli/site/single-file/pack.ts";
import {builtPages, builtSite, figure, setInput, testInBrowser} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";
import {openInFirefox, testInFirefox} from "../support/firefox.ts";
import {testNeeding} from "../support/needs.ts";
import {loadOwnData} from "../support/own-data.ts";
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

let packed: Promise<string> | undefined;

/** The path of the bundled site as one file. */
function bundledFile() {
  packed ??= builtSite().then(async (folder) => {
    writeFileSync(`${folder}.html`, await singleFile("Reserve Margins", filesOfSite(folder)));
    return `${folder}.html`;
  });
  return packed;
}

const testWithPages = (test, ...names) =>
  names.every((name) => builtPages().includes(name)) ? test : testNeeding(false, `it needs the pages ${names}`);

// The reweighted margin is the one that needs WebAssembly.
const SMALL = {model: "csr-2016", simulations: 200, reweightedFutures: 40, exactFutures: 20};
const MEYERS = `?page=meyers&${new URLSearchParams(SMALL)}`;
const REWEIGHTED = '[data-exhibit="margins-csr-2016"] [data-row="line-1"] [data-column="reweighted"] .value';

function reweightedMargin() {
  const scope = {models: [], methods: ["cost-of-capital-reweighted"]};
  const [{methods}] = value([exampleLines[0]], assumptionsOf(SMALL), scope).lines;
  return formatNumber(methods["cost-of-capital-reweighted"].margin);
}

testWithPages(testInBrowser, "manual/command")(
  "the bundled site is under 8 MB, and its manual is searched",
  async () => {
    expect(statSync(await bundledFile()).size).toBeLessThan(8e6);
    const page = await fromDisk(await bundledFile(), "?page=manual/methods");
    await page.getByLabel("Search the site").fill("exit status");
    await page.locator("#observablehq-search-results a", {hasText: "The command"}).click();
    await page.waitForURL(/page=manual\/command/);
    await unpacked(page);
    expect(await page.locator("h1").textContent()).toBe("The command");
    expect(requested(page).size).toBe(1);
  }
);

testWithPages(
  testInBrowser,
  "your-data",
  "compare"
)("from disk, a reader's data follows a link", async () => {
  const page = await fromDisk(await bundledFile(), "?page=your-data&model=mack&simulations=200");
  await loadOwnData(page);
  await page.locator("#observablehq-sidebar a", {hasText: "Compare the methods"}).click();
  await page.waitForURL(/page=compare/);
  await unpacked(page);
  expect(await page.locator('[data-exhibit="margins"]').textContent()).toContain("<b>Secret</b>");
  expect(requested(page).size).toBe(1);
});

testWithPages(testInBrowser, "meyers")("from disk, Chromium runs the WebAssembly", async () => {
  const page = await fromDisk(await bundledFile(), MEYERS);
  expect(await page.locator(REWEIGHTED).textContent()).toBe(reweightedMargin());
});

testWithPages(testInFirefox, "meyers")("and so does Firefox", async () => {
  const page = await openInFirefox(pathToFileURL(await bundledFile()).href + MEYERS);
  const text = () => page.$eval(REWEIGHTED, ({textContent}) => textContent).catch(String);
  await expect.poll(text, {timeout: 120_000, interval: 500}).toBe(reweightedMargin());
});
