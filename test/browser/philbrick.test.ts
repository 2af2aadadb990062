import {sum} from "d3";
import {expect} from "vitest";
import {figure, openPage, paste, setInput, settled, testInBrowser} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";
import {unfold} from "../support/folds.ts";
import {loadOwnData, OWN_DATA} from "../support/own-data.ts";

const field = (page, key) => page.locator(`.field[data-key="${key}"]`);
const firstBox = (page, key) => field(page, key).locator("input").first();

testInBrowser("the page opens on all his figures, and can be corrected", async () => {
  const page = await unfold(await openPage("philbrick"));
  const counts = await page.locator(".exhibit-count").allTextContents();
  expect(sum(counts, (text) => /of (\d+)/.exec(text)[1])).toBe(550);
  expect(sum(counts, (text) => /^\d+/.exec(text)[0])).toBe(543);
  expect(await figure(page, "exhibit-6", "netIncome", "X+1")).toBe(-89.91);

  await setInput(page, "reading", "Corrected");
  expect(await figure(page, "exhibit-2", "assets", "inception")).toBe(359.06);
  expect(await figure(page, "exhibit-5", "riskMargin", "X")).toBeLessThan(8.54);
  expect(await page.locator("#exhibit-exhibit-5 .exhibit-count").count()).toBe(0);
});

testInBrowser("a pasted payout runs through the statements and the address, and a negative CV is refused", async () => {
  const page = await unfold(await openPage("philbrick"));
  await paste(firstBox(page, "payments"), "1,000\t800\t600\t400\t200\n");
  await setInput(page, "requiredReturn", 12);
  await page.waitForURL(/requiredReturn/);
  await page.reload();
  await settled(page);
  await unfold(page);
  expect(await figure(page, "exhibit-4", "incurred", "X")).toBe(-3000);
  expect(await figure(page, "exhibit-4", "investorReturn", "X+4")).toBe(0.12);

  const cv = firstBox(page, "lossVariation");
  await cv.fill("-0.2");
  await cv.blur();
  await setInput(page, "adverseYear", 6);
  expect(await field(page, "lossVariation").locator(".field-message").textContent()).toMatch(/must be from 0 to 5/);
  expect(await field(page, "adverseYear").locator(".field-message").textContent()).toMatch(/from 1 to 5/);
  expect(await cv.inputValue()).toBe("-0.2");
});

testInBrowser("the reader's own triangle gives the command's margin", async () => {
  const settings = {model: "mack", riskFreeRate: 0.06, requiredReturn: 0.15};
  const sets = Object.entries(settings).flatMap(([key, value]) => ["--set", `${key}=${value}`]);
  const path = scratch({"own.csv": OWN_DATA})("own.csv");
  const {lines} = JSON.parse(run("value", path, "--only", "philbrick", "--format", "json", ...sets).stdout);
  const page = await openPage("your-data");
  await loadOwnData(page);
  await page.goto(`${page.siteUrl}philbrick.html?model=mack`);
  await settled(page);
  expect(await figure(page, "margin-split", "X", "narrow")).toBeCloseTo(lines[0].methods.philbrick.margin, 1);
  expect(await page.locator("#exhibit-exhibit-4 .exhibit-count").count()).toBe(0);

  await page.getByRole("button", {name: "Show the example"}).click();
  await settled(page);
  expect(await figure(page, "margin-split", "X", "narrow")).toBe(16.14);
});
