import {expect} from "vitest";
import {credibility} from "../../components/reserving/credibility/model.ts";
import {exampleLines} from "../../data/examples.ts";
import {figure, openPage, setInput, testInBrowser} from "../support/browser.ts";
import {without} from "../support/credibility.ts";
import {unfold} from "../support/folds.ts";
import {exampleFit} from "../support/meyers.ts";

testInBrowser(
  "the page gives the library's figures, and refits in the browser when the incurred amounts are hidden",
  async () => {
    const page = await unfold(await openPage("credibility"));
    const unpaid = () => figure(page, "models", "credibility", "unpaid");
    expect(Math.abs((await unpaid()) - exampleFit(credibility, exampleLines[0]).unpaid)).toBeLessThan(1);
    expect(await figure(page, "models", "credibility", "caseReserves")).toBe(3188);

    await setInput(page, "shownData", "no-incurred");
    const paidAlone = credibility.fit(without(exampleLines[0], "incurred"), {seed: 1, simulations: 10_000});
    expect(Math.abs((await unpaid()) - paidAlone.unpaid)).toBeLessThan(1);
    expect(await page.locator("#exhibit-credibility-weights tbody tr").count()).toBe(5);
    expect(await page.locator("#exhibit-credibility-capital").textContent()).toMatch(
      /Two years on, \d+% of the capital/
    );
  }
);
