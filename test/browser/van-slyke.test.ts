import {expect} from "vitest";
import {cell, figure, openPage, paste, setInput, settled, testInBrowser} from "../support/browser.ts";
import {unfold} from "../support/folds.ts";

const total = (page, column) => figure(page, "van-slyke-figure-3", "total", column);
const message = (page, key) => page.locator(`.field[data-key="${key}"] .field-message`).first().textContent();

testInBrowser("the page opens corrected, offers the paper as printed, and reports an unbounded value", async () => {
  const page = await unfold(await openPage("van-slyke"));
  expect([await total(page, "corrected22"), await total(page, "printed22")]).toEqual([122.6, 137.6]);
  expect(await figure(page, "van-slyke-scenario-4", "year22", "presentValue")).toBe(83.7);

  await setInput(page, "incomeRule", "printed");
  await setInput(page, "chanceRule", "printed");
  const counts = await page.locator(".exhibit-count").allTextContents();
  expect(counts.reduce((matched, text) => matched + Number.parseInt(text, 10), 0)).toBe(823);

  await setInput(page, "capacityShareOfAssets", 3);
  expect(await cell(page, "van-slyke-figure-3", "total", "corrected22").textContent()).toContain("unbounded");
  expect(await page.locator("main").innerText()).not.toMatch(/NaN|Infinity/);
});

testInBrowser(
  "probabilities that do not sum to 1 get a message and stay, and any number of scenarios can be pasted",
  async () => {
    const page = await unfold(await openPage("van-slyke"));
    const scenarios = page.locator('.field[data-key="scenarios"]');
    const probability = scenarios.getByLabel("Row 1, Probability");
    await probability.fill("35");
    await probability.blur();
    await settled(page);
    expect(await message(page, "scenarios")).toMatch(/must sum to 100%, but sum to 110%/);
    expect(await probability.inputValue()).toBe("35");
    expect(await total(page, "corrected22")).toBe(122.6);

    // His Scenario 2, split five ways.
    await paste(scenarios.getByLabel("Row 1, Scenario"), "Part\t20%\t400\t8.5%\t7%\t7%\t6%\n".repeat(5));
    expect(await total(page, "corrected22")).toBe(191.2);
    expect(await figure(page, "van-slyke-scenario-5", "year22", "presentValue")).toBe(191.2);
    expect(await message(page, "partnerLosses")).toMatch(/each of the 5 scenarios/);

    await setInput(page, "returnYears", 6);
    expect(await scenarios.getByLabel("Row 5, Return, year 6").inputValue()).toBe("");
    expect(await total(page, "corrected22")).toBe(191.2);

    await setInput(page, "horizon", 5);
    expect(await message(page, "horizon")).toMatch(/must reach the last payment, in year 12/);
  }
);
