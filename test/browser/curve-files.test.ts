import {existsSync, readFileSync} from "node:fs";
import {basename} from "node:path";
import {fileURLToPath} from "node:url";
import {expect} from "vitest";
import {openPage, paste, reveal, settled, testInBrowser} from "../support/browser.ts";
import {sharedData, testWithData} from "../support/needs.ts";
import {click, inView, named, upload} from "../support/workbench.ts";

const caseFile = (name) => fileURLToPath(new URL(`../fixtures/cases/${name}`, import.meta.url));

/** A million, paid in half a year. */
async function withCurve(path) {
  const page = await openPage("your-data?simulations=400");
  await click(named(page, "I have no triangle"));
  await paste(page.getByRole("group", {name: "Expected payments"}).first(), "1000000\n0\n0\n0\n0\n0\n0\n0\n0\n0");
  await upload(page, {name: basename(path), bytes: readFileSync(path)}, "Yield curve file");
  return page;
}

testInBrowser("real yields are refused in the page, and the rates stay as they were", async () => {
  const page = await withCurve(caseFile("37-real-yields.csv"));
  expect(await page.locator(".curve-file [role=alert]").textContent()).toMatch(/real.*rates are unchanged/is);
  expect(await inView(page, "bestEstimate")).toBe(Math.round(1e6 / Math.sqrt(1.04)));
});

testInBrowser("0.05 under a heading of percent discounts at 0.05% in the page", async () => {
  const page = await withCurve(caseFile("38-low-percent-curve.xlsx"));
  expect(await inView(page, "bestEstimate")).toBe(Math.round(1e6 / Math.sqrt(1.0005)));
});

(existsSync(sharedData()) ? testInBrowser : testWithData)(
  "EIOPA's Euro curve of March 2017 starts at -0.318% in the page",
  async () => {
    const page = await withCurve(sharedData("curves/EIOPA_RFR_20170331_Term_Structures.xlsx"));
    await (await reveal(page.locator('[name="curveChoice"]'))).selectOption("Euro");
    await settled(page);
    expect(await inView(page, "bestEstimate")).toBe(Math.round(1e6 / Math.sqrt(1 - 0.00318)));
  }
);
