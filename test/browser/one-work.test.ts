import {readFileSync} from "node:fs";
import {expect} from "vitest";
import {readingOf} from "../../components/reading/reading.ts";
import {scaleLine} from "../../components/triangles/money.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {writeSavedWork} from "../../components/valuation/saved-work.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {valueSimulation} from "../../components/valuation/value.ts";
import {exampleLines} from "../../data/examples.ts";
import {figure, openPage, setInput, settled, testInBrowser} from "../support/browser.ts";
import {loadOwnData} from "../support/own-data.ts";
import {openStep, upload} from "../support/workbench.ts";

const shown = (page, key) => page.locator(`.field [name="${key}"]`).first().inputValue();
const parameters = (page) => Object.fromEntries(new URL(page.url()).searchParams);
const notice = (page) => page.locator(".visit-notice");

async function after(page, action) {
  await action;
  await settled(page);
}

testInBrowser("one state survives a link, the back button, a reload and a second tab, and can be undone", async () => {
  const page = await openPage("your-data?model=mack&simulations=200&exactFutures=100");
  await loadOwnData(page);
  await after(page, page.goto(`${page.siteUrl}compare.html`));
  expect([await shown(page, "model"), await shown(page, "simulations")]).toEqual(["mack", "200"]);
  await setInput(page, "riskFreeRate", 2.5);
  expect(parameters(page)).toMatchObject({model: "mack", allocation: "marginal", riskFreeRate: "0.025"});

  await after(page, page.goBack());
  expect(await shown(page, "riskFreeRate")).toBe("2.5");
  await after(page, page.reload());
  expect([await shown(page, "riskFreeRate"), await notice(page).isVisible()]).toEqual(["2.5", false]);

  const second = await page.context().newPage();
  await after(second, second.goto(page.url()));
  expect(await notice(second).isVisible()).toBe(false);
  await after(second, second.getByRole("button", {name: "Undo", exact: true}).click());
  expect(await shown(page, "riskFreeRate")).toBe("4");
  await after(page, page.keyboard.press("Control+Shift+Z"));
  expect(await shown(second, "riskFreeRate")).toBe("2.5");

  await after(second, second.goto(`${page.siteUrl}compare.html?simulations=200&exactFutures=100&requiredReturn=0.2`));
  expect([await shown(second, "model"), await shown(second, "riskFreeRate")]).toEqual(["csr", "4"]);
  expect(await notice(second).textContent()).toMatch(/Risk-free rate, i \(4%; yours is 2\.5%\)/);
  await setInput(second, "model", "bootstrap");
  await after(second, second.reload());
  expect([await shown(second, "model"), await shown(page, "model")]).toEqual(["bootstrap", "mack"]);
  await after(second, second.getByRole("button", {name: "Use these in my work"}).click());
  expect([await shown(page, "model"), await shown(page, "requiredReturn")]).toEqual(["bootstrap", "20"]);
});

testInBrowser("the papers' pages take the work's curve, units and matrix, and say what they leave out", async () => {
  const [motor, home] = exampleLines.map(({paid, premium}) => ({paid, premium}));
  const lines = [{...motor, name: "Motor"}, scaleLine({...home, name: "Home"}, 1000)];
  const riskFreeCurve = [
    {maturity: 1, rate: 0.01},
    {maturity: 10, rate: 0.07}
  ];
  const settings = {
    model: "csr-2016",
    simulations: 400,
    exactFutures: 20,
    reweightedFutures: 20,
    currency: "EUR",
    moneyUnit: "thousands",
    riskFreeCurve
  };
  const correlations = [{lines: ["Motor", "Home"], value: 0.5}];
  const assume = (own) =>
    assumptionsOf(settings, {}, {correlations, lineSettings: {Motor: own, Home: {moneyUnit: "ones"}}});
  const valued = (assumptions, method) =>
    valueSimulation(simulate(lines, assumptions, {models: [], methods: [method]}), assumptions);
  const assumptions = assume({model: "mack"});
  const saved = writeSavedWork({reading: readingOf(lines), assumptions, inputs: [], method: "philbrick"});
  const page = await openPage("your-data");
  await upload(page, {name: "work.json", bytes: saved});
  const caption = (id) => page.locator(`#exhibit-${id} figcaption`).textContent();
  const {bestEstimate, margin} = valued(assumptions, "philbrick").lines[0].methods.philbrick;

  await after(page, page.goto(`${page.siteUrl}philbrick.html`));
  expect(await figure(page, "margin-split", "X", "narrow")).toBeCloseTo(margin, 0);
  expect(await figure(page, "exhibit-4", "investorReturn", "X+3")).toBe(0.1);
  expect(await caption("margin-split")).toContain("in thousands of EUR");
  expect(await page.locator(".warning-list").textContent()).toMatch(/Motor has a model of its own.*Mack/);

  await after(page, page.goto(`${page.siteUrl}fair-value.html`));
  expect(await figure(page, "liability", "total", "value")).toBe(Math.round(bestEstimate));
  expect(await caption("liability")).toContain("in thousands of EUR");

  await after(page, page.goto(`${page.siteUrl}meyers.html`));
  const together = valued(assume({}), "cost-of-capital").combined.methods["cost-of-capital"];
  expect(await figure(page, "margins-csr-2016", "together", "bestEstimate")).toBe(Math.round(together.bestEstimate));
  expect(await figure(page, "margins-csr-2016", "together", "exact")).toBe(Math.round(together.margin));
  expect(await caption("allocation")).toContain("a correlation of 0.5");
  expect(await page.locator(".warning-list").textContent()).toMatch(/Motor: .* not the line's own “Reserving model”/);
});

testInBrowser("the first release's storage opens with its judgments, its overrides and its figures", async () => {
  const page = await openPage("your-data");
  await page.evaluate(
    (text) =>
      new Promise((resolve) => {
        const records = JSON.parse(text, (_, value) => (value?.utf8 ? new TextEncoder().encode(value.utf8) : value));
        indexedDB.open("reserve-margins /some/sub-path/").onsuccess = ({target}) => {
          const store = target.result.transaction("workspace", "readwrite").objectStore("workspace");
          for (const [key, record] of Object.entries(records)) store.put(record, key);
          store.transaction.oncomplete = () => resolve();
        };
      }),
    readFileSync("test/fixtures/browser-storage-format-1.json", "utf8")
  );
  await after(page, page.reload());
  expect(await shown(page, "model")).toBe("csr");
  expect(await page.locator('.understood [name="amounts"]').inputValue()).toBe("incremental");
  await openStep(page, "selections");
  // As that release's page showed them.
  expect(await figure(page, "models", "mack", "unpaid")).toBe(8833);
  expect(await figure(page, "models", "mack", "standardError")).toBe(930);
});
