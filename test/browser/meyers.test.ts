import {expect} from "vitest";
import {cell, figure, openPage, setInput, settled, testInBrowser} from "../support/browser.ts";
import {run} from "../support/command.ts";
import {unfold} from "../support/folds.ts";
import {loadOwnData} from "../support/own-data.ts";

const QUICK = {simulations: 400, reweightedFutures: 20, exactFutures: 20};
const margin = (page, row, way, model = "csr-2016") => figure(page, `margins-${model}`, row, way);

testInBrowser(
  "the page opens on the column's margins, and the rates move them at once and survive a reload",
  async () => {
    const page = await unfold(await openPage("meyers"));
    expect(await figure(page, "margins-csr-2016", "line-1", "published")).toBe(717);
    expect(await page.locator("#exhibit-margins-csr-2016 .exhibit-count").textContent()).toContain("4 of 4");
    expect(await page.locator("#exhibit-figure-2").textContent()).toContain("10,000");
    const exact = await margin(page, "line-1", "exact");
    expect(Math.abs(exact / 972 - 1)).toBeLessThan(0.04);

    // The margin is in proportion to r - i, so this halves it.
    await setInput(page, "riskFreeRate", 7);
    const halved = await margin(page, "line-1", "exact");
    expect(Math.abs(halved - exact / 2)).toBeLessThan(1);
    expect(await figure(page, "released-capital", "margin", "exact value")).toBe(halved);
    expect(await cell(page, "margins-csr-2016", "line-1", "published").count()).toBe(0);
    expect(page.workers()).toEqual([]);

    await page.waitForURL(/riskFreeRate=0.07/);
    await page.reload();
    await settled(page);
    expect(await margin(page, "line-1", "exact")).toBe(halved);
    expect(await page.locator('.field [name="riskFreeRate"]').first().inputValue()).toBe("7");
  }
);

testInBrowser("a recomputation shows progress, leaves the page alive, and can be cancelled", async () => {
  const page = await unfold(await openPage("meyers"));
  const before = await margin(page, "line-1", "reweighted");
  const seed = page.locator('.field [name="seed"]');
  await seed.fill("2");
  await seed.blur();
  await page.waitForFunction(() => document.querySelector('.job[data-state="running"] progress')?.value > 0);

  await page.locator('.field [name="requiredReturn"]').first().fill("4");
  await cell(page, "margins-csr-2016", "line-1", "reweighted").getByText(/^0$/).waitFor();
  await page.getByRole("button", {name: "Cancel"}).click();
  await setInput(page, "requiredReturn", 10);
  expect(await page.locator(".job").textContent()).toMatch(/Cancelled.*earlier inputs/);
  // The browser gives a busy worker a moment's grace before it ends it.
  await expect.poll(() => page.workers().length, {timeout: 30_000}).toBe(0);
  expect(await margin(page, "line-1", "reweighted")).toBe(before);
});

testInBrowser("the level, version, seed and correlation recompute to the command's figures", async () => {
  const settings = {...QUICK, capitalLevel: 0.9, model: "csr", seed: 5, correlation: 0.5};
  const sets = Object.entries(settings).flatMap(([key, value]) => ["--set", `${key}=${value}`]);
  const {combined} = JSON.parse(
    run("value", "--example", "--only", "cost-of-capital", "--format", "json", ...sets).stdout
  );
  const {correlation, ...others} = settings;
  const page = await unfold(await openPage(`meyers?${new URLSearchParams(others)}`));
  const independent = await margin(page, "together", "exact", "csr");
  await setInput(page, "correlation", correlation);
  const correlated = await margin(page, "together", "exact", "csr");
  expect(correlated).toBe(Math.round(combined.methods["cost-of-capital"].margin));
  expect(correlated).toBeGreaterThan(independent);
});

testInBrowser("the reader's own triangle drives the page, and its name stays text and out of the address", async () => {
  const page = await openPage("your-data");
  await loadOwnData(page);
  await page.goto(`${page.siteUrl}meyers.html?${new URLSearchParams(QUICK)}`);
  await settled(page);
  expect(await figure(page, "paid-triangle", "2020", "24")).toBe(1900);
  expect(await margin(page, "line-1", "exact")).toBeGreaterThan(0);
  expect(await page.getByText("<b>Secret</b> has a best estimate").count()).toBe(1);
  expect(await page.locator(".exhibit-count").count()).toBe(0);
  expect(await page.getByText("Diversification needs two lines or more.").count()).toBe(1);
  expect(page.url()).not.toContain("Secret");
});
