import {expect} from "vitest";
import {shortlist} from "../../components/margins/shortlist.ts";
import {figure, openPage, setInput, settled, testInBrowser} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";

const QUICK = "model=mack&simulations=400&exactFutures=20";
const shown = (page) =>
  page.locator("#exhibit-margins tr.detail").evaluateAll((rows) => rows.map(({dataset}) => dataset.row));
const commandGives = (...sets) =>
  JSON.parse(
    run(
      "value",
      "--example",
      "--only",
      "ifrs-17",
      "--format",
      "json",
      ...["simulations=400", ...sets].flatMap((set) => ["--set", set])
    ).stdout
  ).lines[0].methods["ifrs-17"];

testInBrowser("the comparison opens on the shortlist, and what is ticked survives a reload", async () => {
  const page = await openPage("compare");
  expect(await shown(page)).toEqual(shortlist);
  expect(await figure(page, "every-margin", "apra", "margin")).toBeGreaterThan(0);

  await page.getByText(/^Comparing 8 of/).click();
  await page.getByRole("button", {name: "None"}).click();
  await page.getByLabel("US statutory").check();
  await page.getByLabel("Rule of thumb").check();
  await page.getByLabel("Philbrick's narrow risk margin").uncheck();
  await page.waitForURL(/methods=van-slyke%2Cbutsic%2Crate-cut%2Cpercentage-load%2Clusk/);
  await page.reload();
  await settled(page);
  expect((await shown(page)).sort()).toEqual(["butsic", "lusk", "percentage-load", "rate-cut", "van-slyke"]);
  expect(await figure(page, "workings", "margin", "value")).toBeGreaterThan(0);
});

testInBrowser("the grid fits the other models when it is reached, to the command's figures", async () => {
  const page = await openPage(`compare?${QUICK}&methods=ifrs-17,lusk`);
  expect(await page.locator("#exhibit-model-grid").count()).toBe(0);
  await page.getByRole("heading", {name: "How much is the model?"}).evaluate((heading) => heading.scrollIntoView());
  await page.locator("#exhibit-model-grid").waitFor({timeout: 120_000});
  expect(await figure(page, "model-grid", "ifrs-17", "margin mack")).toBe(
    await figure(page, "margins", "ifrs-17", "margin")
  );
  expect(await figure(page, "model-grid", "ifrs-17", "margin bootstrap")).toBe(
    Math.round(commandGives("model=bootstrap").margin)
  );
  expect(await figure(page, "model-grid", "ifrs-17", "margin credibility")).toBe(
    Math.round(commandGives("model=credibility").margin)
  );
});

testInBrowser("a pin survives a reload, its steps are the command's valuations, and a file can be pinned", async () => {
  const page = await openPage(`compare?${QUICK}&methods=ifrs-17&method=ifrs-17`);
  await page.getByRole("button", {name: "Pin these assumptions"}).click();
  await setInput(page, "model", "bootstrap");
  await setInput(page, "riskFreeRate", 2);
  await page.waitForURL(/riskFreeRate=0.02/);
  await page.reload();
  await settled(page);
  const [pinned, between] = [commandGives("model=mack"), commandGives("model=bootstrap")];
  expect(await figure(page, "beside-pinned", "ifrs-17", "pinned")).toBe(Math.round(pinned.margin));
  expect(await figure(page, "pinned-steps", "model", "margin")).toBe(Math.round(between.margin - pinned.margin));
  expect(await figure(page, "pinned-steps", "present", "margin")).toBe(
    await figure(page, "margins", "ifrs-17", "margin")
  );

  const settings = {model: "bootstrap", simulations: 400, exactFutures: 20, riskFreeRate: 0};
  const judgments = {"Commercial auto": {selectedReserve: 7777}};
  const path = scratch({"theirs.json": JSON.stringify({format: 2, settings, judgments}), "wrong.json": "{"});
  await page.getByLabel("File to pin").setInputFiles(path("theirs.json"));
  await page.getByText("Pinned theirs.json.").waitFor();
  await page.getByLabel("File to pin").setInputFiles(path("wrong.json"));
  await page.getByText(/wrong.json is not valid JSON/).waitFor();
  await settled(page);
  expect(await figure(page, "pinned-steps", "pinned", "bestEstimate")).toBe(7777);
  expect(page.url()).not.toContain("7777");
});
