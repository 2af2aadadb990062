import {readFileSync} from "node:fs";
import {expect} from "vitest";
import {
  builtPages,
  cell,
  figure,
  openPage,
  paste,
  reveal,
  setInput,
  settled,
  testInBrowser
} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";
import {textFile, workbookFile} from "../support/files.ts";
import {click, download, inView, named, openStep, unfold, upload} from "../support/workbench.ts";

const HOSTILE = "<img src=x onerror=alert(1)>";
const QUICK = "your-data?model=mack&simulations=400&seed=7&exactFutures=40&reweightedFutures=40";
const MOTOR = [
  ["Accident year", "Premium", 12, 24, 36, 48, 60],
  [2020, 9000, 1357, 3310, 4580, 5120, 5180],
  [2021, 9400, 1490, 3420, 4910, 5395],
  [2022, 9900, 1205, 4260, 5530],
  [2023, 10400, 1610, 3905],
  [2024, 11000, 1720]
];
const csv = (rows) => rows.map((row) => row.join(",")).join("\n");

const valued = (...args) => JSON.parse(run("value", ...args, "--format", "json").stdout);

async function showEveryMethod(page) {
  await (await reveal(page.getByLabel("Show every method"))).check();
  await settled(page);
}

testInBrowser("a workbook with a link ratio excluded gives the command's figures, and nothing leaves", async () => {
  const book = await workbookFile({[HOSTILE]: [["Paid losses"], [], ...MOTOR]});
  const page = await openPage(QUICK.replace("mack", "bootstrap"));
  const dialogs = [];
  page.on("dialog", (dialog) => dialogs.push(dialog.message()) && dialog.dismiss());
  await upload(page, book);
  expect(await page.locator("#exhibit-paid-triangle").textContent()).toContain(HOSTILE);
  const before = await inView(page, "bestEstimate");
  await openStep(page, "development");
  await click(cell(page, "link-ratios", "2022", "12").getByRole("button"));
  expect(await figure(page, "link-ratios", "#selected", "12")).toBeCloseTo(
    (3310 + 3420 + 3905) / (1357 + 1490 + 1610),
    3
  );
  expect(await inView(page, "bestEstimate")).toBeLessThan(before);

  const judgments = {[HOSTILE]: {excludedLinks: [{origin: "2022", age: 12}]}};
  const settings = {model: "bootstrap", simulations: 400, seed: 7, exactFutures: 40, reweightedFutures: 40};
  const path = scratch({"book.xlsx": book.bytes, "assumptions.json": JSON.stringify({format: 1, settings, judgments})});
  const valuation = valued(path("book.xlsx"), "--assumptions", path("assumptions.json"));
  const [{name, models, methods}] = valuation.lines;
  expect(name).toBe(HOSTILE);
  await openStep(page, "selections");
  for (const id of Object.keys(models)) {
    expect(await figure(page, "models", id, "unpaid")).toBeCloseTo(models[id].unpaid, 0);
    expect(await figure(page, "models", id, "standardError")).toBeCloseTo(models[id].standardError, 0);
  }
  await showEveryMethod(page);
  const margins = Object.entries(methods).filter(([, result]) => "margin" in result);
  expect(margins.length).toBeGreaterThan(20);
  for (const [id, {margin}] of margins) expect(await figure(page, "margins", id, "margin"), id).toBeCloseTo(margin, 0);

  await openStep(page, "report");
  await download(page, "Save work", path("work.json"));
  expect(valued(path("work.json")).lines).toEqual(valuation.lines);

  expect([dialogs, await page.locator("main img").count()]).toEqual([[], 0]);
  expect(page.sent.filter((request) => request.method() !== "GET" || /1357|img/.test(request.url()))).toEqual([]);
  expect([...new URL(page.url()).searchParams.keys()].sort()).toEqual([
    "allocation",
    "exactFutures",
    "model",
    "reweightedFutures",
    "seed",
    "simulations"
  ]);

  const margin = await inView(page, "margin");
  await openStep(page, "data");
  await click(named(page, "Forget my data"));
  await page.goto(`${page.siteUrl}your-data.html`);
  await settled(page);
  await expect(page.locator("#exhibit-paid-triangle").count()).resolves.toBe(0);
  await upload(page, {name: "work.json", bytes: readFileSync(path("work.json"))});
  expect(await inView(page, "margin")).toBe(margin);

  // A Markov chain would magnify any last-bit difference between the browser's arithmetic and Node's.
  await setInput(page, "model", "csr");
  await showEveryMethod(page);
  const only = ["cost-of-capital", "cost-of-capital-reweighted"];
  const [byCsr] = valued(path("work.json"), "--only", `csr,${only}`).lines;
  for (const id of only)
    expect(await figure(page, "margins", id, "margin"), id).toBeCloseTo(byCsr.methods[id].margin, 0);
});

testInBrowser("pasted cells can be read another way, survive a bad file, and are there on the next visit", async () => {
  const page = await openPage(QUICK);
  await paste(
    page.getByLabel("Paste cells"),
    "AY\t12\t24\t36\n2022\t1,000\t1,500\t1,400\n2023\t1,100\t1,700\n2024\t1,200"
  );
  await unfold(page, "How it was read");
  expect(await page.locator(".understood").innerText()).toMatch(
    /Read as wide.*Read as 2024-12-31.*Read as cumulative/s
  );
  expect(await cell(page, "paid-triangle", "2022", "36").getAttribute("data-mark")).toBe("doubtful");

  await page.locator('.understood [name="amounts"]').selectOption("incremental");
  await settled(page);
  expect(await figure(page, "paid-triangle", "2022", "36")).toBe(3900);

  await upload(page, textFile("origin,age,paid\n2024,12,5\n2024,12,6", "twice.csv"));
  expect(await page.locator("p.message[role=alert]:visible").textContent()).toMatch(
    /row 2 and row 3.*earlier work is unchanged/
  );
  expect(await figure(page, "paid-triangle", "2022", "36")).toBe(3900);
  await page.reload();
  await settled(page);
  expect(await figure(page, "paid-triangle", "2022", "36")).toBe(3900);

  await upload(page, textFile("origin,age,paid\n2024,12,5\n2024,12,6", "twice.csv"));
  await setInput(page, "duplicates", "add");
  expect(await figure(page, "paid-triangle", "2024", "12")).toBe(11);
});

testInBrowser("typed judgments and a curve from a file move the figures", async () => {
  const page = await openPage(QUICK);
  await upload(page, textFile(csv(MOTOR)));
  await openStep(page, "selections");
  const ultimate = await figure(page, "models", "mack", "ultimate");
  await setInput(page, "tailFactor", 1.1);
  await click(page.getByRole("link", {name: "Next: selections"}));
  expect((await figure(page, "models", "mack", "ultimate")) / ultimate).toBeCloseTo(1.1, 3);

  await page.goBack();
  await click(cell(page, "link-ratios", "#selected", "48").getByRole("button"));
  await page.keyboard.type("1.05\t");
  await settled(page);
  expect(await figure(page, "link-ratios", "#to-ultimate", "48")).toBe(1.155);

  await openStep(page, "selections");
  const selections = page.locator('[data-key="selections"]');
  await selections.getByLabel("Row 1, Method").selectOption("Typed");
  await selections.getByLabel("Row 1, Origin").fill("2022");
  await selections.getByLabel("Row 1, Ultimate").fill("7000");
  await page.keyboard.press("Tab");
  await settled(page);
  expect(await figure(page, "origins-mack", "2022", "ultimate")).toBe(7000);

  await setInput(page, "selectedReserve", 20_000);
  await upload(page, textFile("Term,Flat,Nil\n1,4%,0%\n30,4%,0%", "curves.csv"), "Yield curve file");
  await (await reveal(page.locator('[name="curveChoice"]'))).selectOption("Nil");
  await settled(page);
  expect(await inView(page, "bestEstimate")).toBe(20_000);

  if (!builtPages().includes("compare")) return;
  await page.goto(`${page.siteUrl}compare.html?model=mack&simulations=400`);
  await settled(page);
  expect(await page.locator(".data-chooser").textContent()).toContain("Showing motor");
});

testInBrowser("a reader with no triangle types payments and a CV", async () => {
  const page = await openPage("your-data?simulations=400");
  await click(named(page, "I have no triangle"));
  await paste(page.getByRole("group", {name: "Expected payments"}).first(), "613\n287\n100");
  await setInput(page, "patternCv", 20);
  await openStep(page, "selections");
  expect(await figure(page, "models", "pattern", "standardError")).toBe(200);
  expect(page.url()).not.toContain("613");
  await openStep(page, "data");
  await click(named(page, "Forget my data"));
  await page.reload();
  await settled(page);
  expect(await page.locator(".bench-figures").isVisible()).toBe(false);
});
