import {gzipSync} from "node:zlib";
import axe from "axe-core";
import {sum} from "d3";
import {expect} from "vitest";
import {valuationParameters} from "../../components/valuation/assumptions.ts";
import {builtPages, openPage, settled, testInBrowser} from "../support/browser.ts";
import {clippedChoices, unfold} from "../support/folds.ts";
import {overflowing, seriousFindings} from "../support/legibility.ts";

const A4_TEXT_WIDTH = 672;
const KEYS = valuationParameters.map(({key}) => key).filter((key) => /[A-Z]/.test(key));
const KEY_OR_FLAG = new RegExp(`.{0,40}(\\(--[a-z]| (${KEYS.join("|")})\\b)`, "g");

async function gzippedScript(page) {
  const scripts = new Set(page.sent.map((request) => request.url()).filter((url) => url.endsWith(".js")));
  return sum(await Promise.all([...scripts].map(async (url) => gzipSync(await (await fetch(url)).text()).length)));
}

for (const name of builtPages()) {
  testInBrowser(
    `${name} loads cleanly and lightly, and can be read in light and dark, on a phone and on paper`,
    async () => {
      const page = await openPage(name);
      expect.soft(await gzippedScript(page), "bytes of gzipped script").toBeLessThan(500_000);
      await unfold(page);
      expect.soft(await clippedChoices(page), "clipped choices").toEqual([]);
      expect.soft(await page.locator(".observablehq--inspect").allTextContents(), "errors or raw values").toEqual([]);
      expect.soft((await page.locator("main").innerText()).match(/.*(\bNaN\b|\bundefined\b|\[object ).*/g)).toBeNull();
      if (!name.startsWith("manual/")) {
        const messages = page.locator("main :is(.exhibit, .message, .field-message, .field-description)");
        expect
          .soft((await messages.allInnerTexts()).join("\n").match(KEY_OR_FLAG), "keys in place of labels")
          .toBeNull();
      }
      const ids = await page.locator("[id]").evaluateAll((all) => all.map(({id}) => id));
      expect
        .soft(
          ids.filter((id, index) => ids.indexOf(id) !== index),
          "repeated ids"
        )
        .toEqual([]);

      await page.evaluate(axe.source);
      expect.soft(await seriousFindings(page), "axe, in light").toEqual([]);
      await page.emulateMedia({colorScheme: "dark"});
      const ofColour = {runOnly: ["color-contrast", "link-in-text-block"]};
      expect.soft(await seriousFindings(page, ofColour), "axe, in dark").toEqual([]);

      await page.setViewportSize({width: 390, height: 800});
      await settled(page);
      expect.soft(await overflowing(page), "on a phone").toEqual([]);
      expect.soft(await clippedChoices(page), "clipped choices, on a phone").toEqual([]);
      expect
        .soft(await seriousFindings(page, {runOnly: ["scrollable-region-focusable"]}), "axe, on a phone")
        .toEqual([]);

      await page.emulateMedia({media: "print"});
      await page.setViewportSize({width: A4_TEXT_WIDTH, height: 900});
      await settled(page);
      expect.soft(await overflowing(page), "on paper").toEqual([]);
    }
  );
}

testInBrowser("the keyboard skips to the article, and search finds a page by its title", async () => {
  const target = builtPages().at(-1);
  const page = await openPage(target);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  expect(await page.evaluate(() => document.querySelector("main").contains(document.activeElement))).toBe(true);

  await page.getByLabel("Search the site").fill((await page.title()).split(" | ")[0]);
  const first = page.locator("#observablehq-search-results a").first();
  expect(await first.getAttribute("href")).toBe(page.siteUrl + (target === "index" ? "" : `${target}.html`));
});
