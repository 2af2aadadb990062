import {readFileSync} from "node:fs";
import {expect} from "vitest";
import {figure, openPage, paste, setInput, settled, testInBrowser} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";
import {loadOwnData} from "../support/own-data.ts";

const margin = (page, method) => figure(page, "margins", method, "margin");
const row = (page, method) => page.locator(`[data-exhibit="margins"] [data-row="${method}"]`);

testInBrowser("the home page leads with the comparison, and a rate moves it", async () => {
  const page = await openPage("index");
  const chart = page.locator("#exhibit-margins-chart");
  expect(await chart.textContent()).toContain("discounted at 4.00%");
  await setInput(page, "riskFreeRate", "2");
  expect(await chart.textContent()).toContain("discounted at 2.00%");
});

testInBrowser("the choice of line, method and parameter lives in the address", async () => {
  const page = await openPage("compare");
  await setInput(page, "line", "all");
  await setInput(page, "method", "solvency-uk");
  await setInput(page, "solvencyUkCost", "6");
  expect(await margin(page, "solvency-uk")).toBe(await margin(page, "solvency-ii"));
  expect(await figure(page, "calibration", "solvency-ii", "calibrated")).toBe(0.06);
  const shown = await margin(page, "solvency-uk");

  await page.reload();
  await settled(page);
  expect(await figure(page, "workings", "margin", "value")).toBe(shown);
  expect(await figure(page, "allocation", "total", "allocated")).toBe(shown);
});

testInBrowser("another model is simulated in the page, and a method that needs CSR says so", async () => {
  const page = await openPage("compare?model=mack&methods=all");
  expect(await row(page, "cost-of-capital-reweighted").textContent()).toMatch(
    /Set the model to “Changing settlement rate \(CSR\)”/
  );
  expect(await margin(page, "cost-of-capital")).toBeGreaterThan(0);
  expect(await margin(page, "apra")).toBeGreaterThan(0);
  await setInput(page, "model", "pattern");
  await paste(page.locator('.field[data-key="patternPayments"] input').first(), "60\n40");
  expect(await page.locator("#exhibit-margins").textContent()).toContain("Typed liability");
});

testInBrowser("margins on the reader's own triangle carry the warnings of its data and model", async () => {
  const page = await openPage("your-data?simulations=400");
  await loadOwnData(page);
  await page.locator('[data-figure="warnings"]').click();
  expect(await page.locator("#bench-warnings").textContent()).toContain("is far from that of the other models");
  await page.goto(`${page.siteUrl}compare.html?simulations=400`);
  await settled(page);
  const warnings = await page.locator("#exhibit-margins .exhibit-warning").allTextContents();
  expect(warnings).toContainEqual(expect.stringContaining("its prior, not the data, sets the variances"));
  expect(warnings).toContainEqual(expect.stringContaining("is far from that of the other models"));
});

testInBrowser("the command gives the page's figures from the assumptions that it saves, which open again", async () => {
  const path = scratch({"wrong.json": '{"format": 1, "settings": {"sede": 2}}'});
  const page = await openPage("compare?model=bootstrap&seed=5&wangLambda=0.7");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save assumptions").click()]);
  await download.saveAs(path("saved.json"));
  expect(JSON.parse(readFileSync(path("saved.json"), "utf8")).format).toBe(2);
  const {stdout} = run("value", "--example", "--assumptions", path("saved.json"), "--only", "wang", "--format", "json");
  const expected = Math.round(JSON.parse(stdout).lines[0].methods.wang.margin);
  expect(await margin(page, "wang")).toBe(expected);

  await page.goto(`${page.siteUrl}compare.html`);
  const picker = page.getByLabel("Assumptions file");
  await picker.setInputFiles(path("saved.json"));
  await settled(page);
  await picker.setInputFiles(path("wrong.json"));
  await page.getByText('Did you mean "seed"?').waitFor();
  expect(await margin(page, "wang")).toBe(expected);
});
