import {readFileSync} from "node:fs";
import {expect} from "vitest";
import {figure, openPage, paste, setInput, settled, testInBrowser} from "../support/browser.ts";
import {unfold} from "../support/folds.ts";

const HEADINGS = "Contract,Policy year,Years ahead,Premium,Loss and expense,Term months\n";
/** Example 2 at the end of 1996, under a name that must stay private, and stay text. */
const BOOK = `${HEADINGS}<b>Secret</b>,1994,0,100,95,60\n<b>Secret</b>,1994,1,,20,\n<b>Secret</b>,1994,2,,15,\n<b>Secret</b>,1994,3,,10,\n`;

const field = (page, key) => page.locator(`.field[data-key="${key}"]`);
const grossReserve = (page) => figure(page, "unearned-premium-reserve", "total", "gross");

async function load(page, text, outcome) {
  await page
    .locator(".book-input input[type=file]")
    .setInputFiles({name: "book.csv", mimeType: "text/csv", buffer: Buffer.from(text)});
  await page.locator(".book-input").getByText(outcome).waitFor();
  await settled(page);
}

testInBrowser("the page opens on her figures, and takes a pasted table of another size", async () => {
  const page = await unfold(await openPage("lusk"));
  expect(await figure(page, "lusk-example-2", "earned", "at3")).toBe(-3.42);
  const counts = await page.locator(".exhibit-count").allTextContents();
  expect(counts.reduce((total, text) => total + Number(/of (\d+)/.exec(text)[1]), 0)).toBe(349);

  await setInput(page, "valuationDates", 2);
  const box = field(page, "example2Payouts").locator("tbody input").first();
  await paste(box, "10\t20\n".repeat(8));
  expect(await figure(page, "lusk-example-2", "test2", "at1")).toBe(87.5);
  expect(await figure(page, "lusk-example-2", "earnedToDate", "at8")).toBe(100);
  expect(await page.locator("#exhibit-lusk-example-2 .exhibit-count").count()).toBe(0);

  await page.waitForURL(/example2Payouts/);
  await page.reload();
  await settled(page);
  expect(await figure(page, "lusk-example-2", "total", "at1")).toBe(160);

  await box.fill("-4");
  await box.blur();
  await settled(page);
  expect(await field(page, "example2Payouts").locator(".field-message").textContent()).toMatch(
    /Row 1, At issue, must be/
  );
  expect(await box.inputValue()).toBe("-4");
});

testInBrowser("a loaded book is valued, edited and saved without reaching the address or the network", async () => {
  const page = await unfold(await openPage("lusk"));
  await page.setViewportSize({width: 390, height: 800});
  await load(page, BOOK, "Loaded 4 rows");
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), {timeout: 10_000}).toBe(390);
  expect(await grossReserve(page)).toBe(42.31);
  expect(await page.locator("#exhibit-unearned-premium-contracts").textContent()).toContain("<b>Secret</b> 1994");

  await page.getByLabel("Row 4, Loss and expense").fill("0");
  await setInput(page, "investedAssets", 777);
  expect(await field(page, "lossReserves").locator(".field-message").textContent()).toMatch(/needs both/);
  await setInput(page, "lossReserves", 777);
  expect(await grossReserve(page)).toBe(35);

  await setInput(page, "treasuryRate", 4);
  await page.waitForURL(/treasuryRate/);
  expect(new URL(page.url()).search).toBe("?treasuryRate=0.04");
  expect(page.sent.filter((request) => request.method() !== "GET" || /Secret/.test(request.url()))).toEqual([]);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", {name: "Save as CSV"}).click()
  ]);
  await load(page, `${BOOK}<b>Secret</b>,1994,3,,1,\n`, "book.csv, row 6: it repeats");
  expect(await grossReserve(page)).toBe(35);

  const long = Array.from({length: 151}, (_, i) => `C${i},2025,0,10,1,60\nC${i},2025,1,,1,\n`).join("");
  await load(page, HEADINGS + long, "too long to edit");
  expect(await grossReserve(page)).toBe(755);
  await load(page, readFileSync(await download.path()), "Loaded 4 rows");
  expect(await grossReserve(page)).toBe(35);
});
