import {cpSync, mkdirSync} from "node:fs";
import {pathToFileURL} from "node:url";
import {expect, onTestFinished} from "vitest";
import {assumptionsOf, exampleLines, value} from "../../components/index.ts";
import {LOOKED_UP} from "../../src/cli/site/framework-libraries.ts";
import {serveSite} from "../../src/cli/site/serve.ts";
import {figure, openTab, setInput, settled, testInBrowser} from "../support/browser.ts";
import {installedPath, node, projectFolder, testOfInstall} from "../support/installed.ts";

testOfInstall(testInBrowser)("Framework's own build takes both entries, the styles and the workers", async () => {
  const path = projectFolder();
  cpSync("test/fixtures/framework-project", path(), {recursive: true});
  // These two only keep Framework itself off the network.
  for (const name of LOOKED_UP) mkdirSync(path(`src/.observablehq/cache/_npm/${name}@0.0.0`), {recursive: true});
  const offline = pathToFileURL(installedPath("reserve-margins/lib/offline.js")).href;
  node(path(), "--import", offline, installedPath("@observablehq/framework/dist/bin/observable.js"), "build");

  const site = await serveSite(path("dist"), {base: "/some/sub-path/"});
  onTestFinished(site.close);
  const page = await openTab(site.url);
  await page.goto(site.url);
  await settled(page);
  expect(await page.locator("#shared").textContent()).toBe("true");
  expect(
    await page
      .locator("td")
      .last()
      .evaluate((cell) => getComputedStyle(cell).textAlign)
  ).toBe("right");
  expect(page.workers()).toHaveLength(0);

  await setInput(page, "model", "csr");
  const scope = {models: [], methods: ["philbrick"]};
  const [{methods}] = value([exampleLines[0]], assumptionsOf({model: "csr", simulations: 500}), scope).lines;
  expect(await figure(page, "margins", "philbrick", "margin")).toBeCloseTo(methods.philbrick.margin, 0);
  expect(page.workers().length).toBeGreaterThan(0);
});
