// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the live values of a page.
import {execFileSync, spawn} from "node:child_process";
import {appendFileSync, cpSync, readFileSync, renameSync, writeFileSync} from "node:fs";
import {expect, onTestFinished} from "vitest";
import {singleFile} from "../../src/cli/site/single-file/pack.ts";
import {builtSite, figure, openPage, openTab, setInput, settled, testInBrowser} from "../support/browser.ts";
import {BIN, run, scratch} from "../support/command.ts";
import {filesOfSite} from "../support/single-file.ts";

const SLOWLY = {timeout: 90_000, interval: 300};

function startWriteUp(settings) {
  const path = scratch();
  run("init", path());
  const file = JSON.parse(readFileSync(path("data/assumptions.json"), "utf8"));
  expect(file.settings).toMatchObject({model: "credibility", allocation: "euler"});
  writeFileSync(path("data/assumptions.json"), JSON.stringify({...file, settings: {...file.settings, ...settings}}));
  return path;
}

testInBrowser("a write-up opens with its loader's figures, and its worker gives the command's", async () => {
  const path = startWriteUp({requiredReturn: 0.12});
  const commandMargin = (...flags) => {
    const files = [path("data/triangle.csv"), "--assumptions", path("data/assumptions.json")];
    const {stdout} = run("value", ...files, "--only", "philbrick", "--format", "json", ...flags);
    return JSON.parse(stdout).lines[0].methods.philbrick.margin;
  };
  const page = await openPage("index", {writeUp: path()});
  const pageMargin = () => figure(page, "margins", "philbrick", "margin");
  expect(await pageMargin()).toBeCloseTo(commandMargin(), 0);
  expect((await singleFile("Starter", filesOfSite(await builtSite(path())))).length).toBeLessThan(4e6);
  await setInput(page, "riskFreeRate", "3");
  expect(page.workers()).toHaveLength(0);

  await setInput(page, "model", "bootstrap");
  expect(await pageMargin()).toBeCloseTo(commandMargin("--set", "model=bootstrap", "--set", "riskFreeRate=3%"), 0);
});

testInBrowser("a preview follows edits to the page and to the triangle", async () => {
  const path = startWriteUp({model: "mack", simulations: 200});
  const preview = spawn(process.execPath, [BIN, "preview", path(), "--port", "0"]);
  onTestFinished(() => preview.kill());
  const url = await new Promise((resolve, reject) => {
    preview.stdout.once("data", (text) => resolve(/http:\S+/.exec(text)[0]));
    preview.once("close", () => reject(new Error(String(preview.stderr.read()))));
  });
  const page = await openTab(url);
  await page.goto(url, SLOWLY);
  await settled(page);

  appendFileSync(path("index.md"), "\nA closing thought.\n");
  await expect.poll(() => page.locator("main").textContent(), SLOWLY).toContain("A closing thought.");

  // Many editors save by renaming.
  writeFileSync(path("data/saving"), readFileSync(path("data/triangle.csv"), "utf8").replace("1413", "1999"));
  renameSync(path("data/saving"), path("data/triangle.csv"));
  await expect.poll(() => page.locator("main").textContent(), SLOWLY).toContain("1,999");
});

testInBrowser("a plug-in named in site.json reaches the loader, the forms and the worker", async () => {
  const path = startWriteUp({model: "mack", simulations: 200, ownShare: 0.5});
  cpSync("test/fixtures/plugins", path(), {recursive: true});
  writeFileSync(path("site.json"), '{"format": 1, "title": "Study", "plugins": ["own.ts"]}');
  appendFileSync(path("index.md"), "\n${parts.methodInput}\n${parts.methodInputs}\n${parts.calibration}\n");
  const page = await openPage("index?method=flat", {writeUp: path()});
  // Mack's discounted estimate for this triangle is 6,200.
  expect(await figure(page, "margins", "flat", "margin")).toBeCloseTo(3100, -1);
  await setInput(page, "model", "loaded");
  expect(await figure(page, "margins", "flat", "margin")).toBeCloseTo(6200, -1);
  expect(await page.locator('[data-exhibit="calibration"]').textContent()).toContain("Flat share");
  expect(await page.locator('.field [name="ownShare"]').count()).toBeGreaterThan(0);
  for (const fault of ['own.ts has "philbrick" left out', 'own.ts failed in "broken"']) {
    expect(await page.locator("main").textContent()).toContain(fault);
  }
});

testInBrowser("a discussion paper starts from a bundled page, and prints with its other pages", () => {
  const path = scratch();
  expect(run("init", path(), "--from", "lusc").stderr).toContain('Did you mean "lusk"?');
  expect(run("init", path(), "--from", "lusk").status).toBe(0);
  writeFileSync(path("notes.md"), "# Appendix\n\nThe sum is ${d3.sum([1, 2])}.[^a] [Back](./)\n\n[^a]: A footnote.\n");
  expect(run("build", path(), "--pdf", "--out", path("paper.pdf"))).toMatchObject({status: 0});
  const text = execFileSync("pdftotext", [path("paper.pdf"), "-"], {encoding: "utf8"});
  expect(text).toMatch(/discussion of Lusk \(1999\).*91\.58.*References.*\fAppendix.*The sum is 3.*A footnote/s);
  expect(text).toMatch(/Page 2 of \d+/);
});
