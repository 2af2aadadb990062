import {strFromU8, unzipSync} from "fflate";
import readExcelFile from "read-excel-file/node";
import {expect, onTestFinished, test, vi} from "vitest";
import {sheetNames, workbook} from "../../../components/views/files/workbook.ts";

const names = ["=1+1", "<img src=x onerror=alert(1)>", "__proto__", "constructor"];
const table = {
  kind: "table",
  id: "margins",
  title: "Margins",
  columns: [
    {key: "amount", label: "Amount", group: "Margin"},
    {key: "share", label: "Share", group: "Margin", format: {unit: "rate", decimals: 2}}
  ],
  rows: [
    ...names.map((label, i) => ({key: `r${i}`, label, cells: {amount: -1.25 * i, share: 1 / 3}})),
    {key: "total", label: "Total", cells: {amount: {value: -7.5, formula: "SUM([r0|amount]:[r3|amount])"}}}
  ],
  warnings: ["Thin data."]
};
const part = async (path) => strFromU8(unzipSync(await workbook([table]))[path]);

test("a sheet holds unrounded numbers, the users' names as text, and the warnings", async () => {
  const [{sheet, data}] = await readExcelFile(Buffer.from(await workbook([table])));
  expect(sheet).toBe("margins");
  expect(data.slice(5, 9)).toEqual(names.map((name, i) => [name, 0 - 1.25 * i, 1 / 3]));
  expect(data.at(-1)[0]).toBe("Warning: Thin data.");
});

test("figures carry their formats, with negatives in parentheses", async () => {
  expect(await part("xl/styles.xml")).toContain('formatCode="#,##0.00%_);(#,##0.00%)"');
});

test("only a cell's formula is live, and it keeps its value for viewers that do not recalculate", async () => {
  expect((await part("xl/worksheets/sheet1.xml")).match(/<f>.*?<\/v>/g)).toEqual(["<f>SUM(B6:B9)</f><v>-7.5</v>"]);
});

test("a formula that names a missing cell is a fault, not a silent zero", async () => {
  const rows = [{key: "a", label: "A", cells: {amount: {value: 1, formula: "[b|amount]"}}}];
  await expect(workbook([{...table, rows}])).rejects.toThrow("[b|amount]");
});

test("the bytes do not depend on the clock", async () => {
  const first = await workbook([table]);
  vi.setSystemTime(new Date("2031-05-06"));
  onTestFinished(() => vi.useRealTimers());
  expect(await workbook([table])).toEqual(first);
});

test("sheet names are distinct and within Excel's 31 characters", () => {
  const id = "a".repeat(40);
  expect(sheetNames([{id}, {id}, {id: "history"}])).toEqual(["a".repeat(31), `${"a".repeat(29)}-2`, "history-2"]);
});
