import {readFileSync} from "node:fs";
import {strFromU8, unzipSync} from "fflate";
import readExcelFile from "read-excel-file/node";
import {expect} from "vitest";
import {figure, openPage, setInput, settled, testInBrowser} from "../support/browser.ts";
import {run, scratch} from "../support/command.ts";
import {MARKUP_NAME} from "../support/reports.ts";

async function save(page, button, path) {
  const [download] = await Promise.all([
    page.waitForEvent("download", {timeout: 120_000}),
    page.getByRole("button", {name: button}).click()
  ]);
  await download.saveAs(path);
  await settled(page);
}

testInBrowser(
  "a report made in the page, from the browser's own simulation, verifies on the command line",
  async () => {
    const path = scratch();
    const page = await openPage("compare?seed=2&simulations=1000&exactFutures=50&reweightedFutures=50");
    await setInput(page, "method", "ifrs-17");
    await page.getByRole("textbox", {name: "Author"}).fill(MARKUP_NAME);
    await page.getByLabel("Commentary").fill("Reserves are **adequate**.");
    await save(page, "Save report", path("report.html"));
    expect(readFileSync(path("report.html"), "utf8")).toMatch(/<dd>IFRS 17.*&lt;img.*<strong>adequate.*"seed":2/s);
    expect(page.url()).not.toContain("adequate");
    const {stdout, status} = run("verify", path("report.html"));
    expect(stdout).toContain("report.html holds");
    expect(status).toBe(0);

    await save(page, "Save as Word", path("report.docx"));
    expect(strFromU8(unzipSync(readFileSync(path("report.docx")))["word/document.xml"])).toContain("Reviewed by");

    await page.getByRole("radio", {name: "Full"}).check();
    await page.getByLabel("Prior valuation").setInputFiles(path("report.html"));
    await save(page, "Save workbook", path("report.xlsx"));
    const sheets = await readExcelFile(path("report.xlsx"));
    const [, , margin] = sheets
      .find(({sheet}) => sheet === "1-roll-forward")
      .data.find(([label]) => label === "Closing reserve");
    expect(Math.round(margin)).toBe(await figure(page, "margins", "ifrs-17", "margin"));

    await page.getByRole("button", {name: "Print or save as PDF"}).click();
    expect(await page.frameLocator("iframe[data-report]").locator("h1").textContent({timeout: 120_000})).toBe(
      "Risk margin report"
    );
  }
);
