import {readFileSync} from "node:fs";
import {range} from "d3";
import {expect} from "vitest";
import {longRows} from "../../components/reading/long-rows.ts";
import {figure, openPage, settled, testInBrowser} from "../support/browser.ts";
import {caseFile, caseNames, comparable, expectedOf} from "../support/cases.ts";
import {run, scratch} from "../support/command.ts";
import {textFile, workbookFile} from "../support/files.ts";
import {INCURRED, links, mapped, PAID, stacked, wide} from "../support/made-up-book.ts";
import {click, download, named, openStep, upload} from "../support/workbench.ts";

const QUICK = "your-data?model=mack&simulations=200";
const card = (page, text) => page.locator(".table-card", {hasText: text});
const drop = (page, {name, bytes}) =>
  page
    .getByLabel("Files of triangles, or saved work")
    .setInputFiles({name, mimeType: "text/plain", buffer: Buffer.from(bytes)});

/** Every record in the browser's storage, with files as text. */
function stored(page) {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const [{name}] = await indexedDB.databases();
    const records = await done(
      (await done(indexedDB.open(name))).transaction("workspace").objectStore("workspace").getAll()
    );
    return JSON.stringify(records, (_, value) =>
      value instanceof Uint8Array ? new TextDecoder().decode(value) : value
    );
  });
}

testInBrowser(
  "workbooks and a listing give their right readings in the page, which loads their parsers itself",
  async () => {
    const page = await openPage(QUICK);
    for (const name of caseNames.filter((own) => /xlsx$|^(19|30)/.test(own) && expectedOf(own))) {
      await drop(page, caseFile(name));
      const isRead = ({content}) => content.inputs?.[0].name === name;
      const record = await expect
        .poll(async () => JSON.parse(await stored(page)).some(isRead), {timeout: 60_000})
        .toBe(true)
        .then(() => stored(page));
      const {lines} = JSON.parse(record).find(isRead).content.reading;
      expect(comparable(longRows(lines), name), name).toEqual(comparable(expectedOf(name), name));
    }
  }
);

testInBrowser("an open choice is made on the cards, saved, and offered for next quarter's copy", async () => {
  const book = (rows, scale, name) => {
    const [paid, incurred] = [PAID, INCURRED].map((all) => mapped(all, (value) => scale * value));
    return workbookFile({Motor: [...rows, ...stacked(wide(paid), wide(incurred), wide(links(paid)))]}, name);
  };
  const page = await openPage(QUICK);
  await upload(page, await book([], 1, "2023Q4.xlsx"));
  expect(await page.locator("p.message[role=alert]:visible").textContent()).toMatch(
    /2 tables could give the paid amounts/
  );
  expect(await card(page, "A17:F22").getByRole("checkbox").isChecked()).toBe(false);
  expect(await card(page, "A9:G15").locator("table").textContent()).toContain("4630");
  await card(page, "A9:G15").getByRole("combobox").selectOption("incurred");
  await settled(page);
  expect(await figure(page, "incurred-triangle", "2023", "12")).toBe(6120);

  const next = await book([[], []], 2, "2024Q1.xlsx");
  const path = scratch({"next.xlsx": next.bytes});
  await openStep(page, "report");
  await download(page, "Save work", path("work.json"));
  await openStep(page, "data");
  expect(run("read", path("next.xlsx"), "--choices", path("work.json")).stdout).toContain("Motor,2023,12,5810,12240");

  await click(named(page, "Forget my data").last());
  await upload(page, {name: "work.json", bytes: readFileSync(path("work.json"))});
  await upload(page, next);
  await click(named(page, "Use the same choices"));
  expect(await figure(page, "incurred-triangle", "2023", "12")).toBe(12240);
  await card(page, "A11:G17").getByRole("checkbox").uncheck();
  await settled(page);
  expect(await page.locator("#exhibit-incurred-triangle").count()).toBe(0);
});

testInBrowser("a claim listing is summed as the reader asks, can be cancelled, and is never stored", async () => {
  const rows = [
    "Claim,State,Accident date,Payment date,Paid",
    "SECRET-1,NY,2022-03-14,2022-05-17,100",
    "SECRET-1,NY,2022-03-14,2023-02-17,50",
    "SECRET-2,TX,2023-07-04,2023-12-20,70",
    "SECRET-3,TX,2023-07-04,2023-01-20,9"
  ];
  const page = await openPage(QUICK);
  await upload(page, textFile(rows.join("\n"), "claims.csv"));
  expect(await figure(page, "paid-triangle", "2022", "24")).toBe(150);
  expect(await page.locator(".reconciliation").innerText()).toMatch(
    /In the file\s+4\s+229.*In the triangles\s+3\s+220.*row 5 \(claim SECRET-3\)/s
  );
  await card(page, "claims.csv").getByLabel("Origin period").selectOption("half");
  await settled(page);
  expect(await figure(page, "paid-triangle", "2022-H1", "18")).toBe(150);
  expect(await stored(page)).not.toContain("SECRET");

  await drop(page, textFile([rows[0], ...range(400_000).map(() => rows[1])].join("\n"), "long.csv"));
  await page.getByLabel("Progress of reading").waitFor();
  await click(page.locator(".drop-zone").getByRole("button", {name: "Cancel"}));
  expect(await figure(page, "paid-triangle", "2022-H1", "18")).toBe(150);

  await page.reload();
  await settled(page);
  await card(page, "claims.csv").getByLabel("Split by").selectOption("State");
  expect(await page.locator("p.message[role=alert]:visible").textContent()).toMatch(
    /did not keep it. Drop it here again/
  );
});
