import {expect} from "vitest";
import {figure, openPage, paste, setInput, settled, testInBrowser} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";
import {unfold} from "../support/folds.ts";
import {loadOwnData, OWN_DATA} from "../support/own-data.ts";

const exhibit = (page, id) => page.locator(`[data-exhibit="${id}"]`);

testInBrowser("the page opens on the paper's figures, and stops comparing once its inputs are changed", async () => {
  const page = await unfold(await openPage("fair-value"));
  expect(await page.locator("p.message:visible:not(.data-chooser)").count()).toBe(0);
  expect(await exhibit(page, "single-period").textContent()).toContain("8 of 8 printed figures matched");
  expect(await exhibit(page, "rate-to-load").textContent()).toContain("20 of 30 printed figures matched");

  await setInput(page, "requiredReturn", "15");
  expect(await figure(page, "single-period", "adjustment", "untaxed")).toBeCloseTo(0.5 * 0.08 - 0.01, 6);
  expect(await exhibit(page, "single-period").textContent()).not.toContain("printed figures");
  expect(await exhibit(page, "equity-flows").textContent()).toContain("internal rate of return of 15.00%");

  await setInput(page, "riskAversion", "10");
  expect(await exhibit(page, "workings-standard-deviation").textContent()).toContain("A few simulations decide");

  await setInput(page, "historyFrom", "99");
  expect(await exhibit(page, "workings-butsic").textContent()).toContain("no year in the chosen period");
});

testInBrowser(
  "a pasted liability and a chosen method reach every statement, and the amounts stay private",
  async () => {
    const page = await unfold(await openPage("fair-value?riskFreeRate=0&fairValueMethod=percentage-load"));
    await paste(page.locator('[data-key="patternPayments"] input').first(), "1200\t800\t0\t0\t0\t0\t0");
    await setInput(page, "percentageLoad", "5");
    expect(await figure(page, "alternatives", "claims", "fairValue")).toBe(2100);
    expect(await figure(page, "unexpired-policies", "actuarial", "liability")).toBe(1000 * 0.72 * 1.05);
    expect(await figure(page, "gross-ceded-net", "fairValue", "gross")).toBe(2100);
    expect(await figure(page, "credit-standing", "debt-spreads", "fairValue")).toBe(2100);
    expect(await figure(page, "roll-forward", "opening", "fairValue")).toBe(2100);
    expect(page.url()).not.toContain("1200");

    await setInput(page, "fairValueMethod", "standard-deviation");
    expect(await figure(page, "alternatives", "margin", "fairValue")).toBe(0.5 * 0.15 * 2000);
  }
);

testInBrowser(
  "it opens folded but for what the address sets, and the dividend growth estimate can be adopted",
  async () => {
    const page = await openPage("fair-value?dividendYield=0.05&dividendGrowth=0.05");
    expect(await page.locator(".fold[open] > summary").allTextContents()).toEqual([
      expect.stringMatching(/required return/)
    ]);
    expect(await page.evaluate(() => document.body.scrollHeight)).toBeLessThan(7500);
    await page.getByRole("button", {name: "Use the dividend growth estimate"}).click();
    await settled(page);
    expect(await exhibit(page, "equity-flows").textContent()).toContain("internal rate of return of 10.25%");
  }
);

testInBrowser("the reader's own triangle gives the command's margins", async () => {
  const path = scratch({"own.csv": OWN_DATA})("own.csv");
  const {lines} = JSON.parse(
    run("value", path, "--model", "mack", "--only", "mack,wang,irr", "--format", "json").stdout
  );
  const page = await openPage("your-data?model=mack");
  await loadOwnData(page);
  await page.goto(`${page.siteUrl}fair-value.html`);
  await settled(page);
  expect(await figure(page, "workings-irr", "irr-margin", "value")).toBeCloseTo(lines[0].methods.irr.margin, 0);
  expect(await figure(page, "alternatives", "margin", "fairValue")).toBeCloseTo(lines[0].methods.wang.margin, 0);
  expect(await page.locator(".exhibits, p.message:not(.data-chooser)").allTextContents()).not.toContainEqual(
    expect.stringMatching(/NaN/)
  );
  expect(await page.locator(".observablehq--error").count()).toBe(0);
});
