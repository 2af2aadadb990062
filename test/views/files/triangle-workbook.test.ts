import {readFileSync} from "node:fs";
import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import {expect, test} from "vitest";
import {readLines} from "../../../components/reading/read-lines.ts";
import {templateWorkbook} from "../../../components/views/files/triangle-workbook.ts";

/** The template with an amount in each shaded cell down to `lastRow` of the sheet: 100 for each column from A, and its row. */
async function filled(lastRow) {
  const {name, bytes} = await templateWorkbook(2024);
  const parts = unzipSync(bytes);
  const sheet = strFromU8(parts["xl/worksheets/sheet2.xml"]).replace(
    /<c r="([A-Z])(\d+)"( s="\d+")\s*(?:\/>|><\/c>)/g,
    (blank, column, row, style) =>
      row > lastRow
        ? blank
        : `<c r="${column}${row}"${style}><v>${100 * (column.charCodeAt(0) - 65) + Number(row)}</v></c>`
  );
  return readLines([{name, bytes: zipSync({...parts, "xl/worksheets/sheet2.xml": strToU8(sheet)})}]);
}

test("the template, once filled in, is read with no override and no warning", async () => {
  const {lines, warnings} = await filled(Infinity);
  expect([lines.length, warnings]).toEqual([1, []]);
  const [{paid, incurred, premium}] = lines;
  expect([paid.origins[0].label, paid.valuation, premium[0]]).toEqual(["2015", 12 * 2025, 1103]);
  expect([paid.values.at(-2), incurred.values.at(-2)]).toEqual([
    [111, 211],
    [125, 225]
  ]);
});

test("its incurred triangle may be left empty", async () => {
  const [line] = (await filled(12)).lines;
  expect([line.paid.values.length, line.incurred]).toEqual([10, undefined]);
});

test("the example book is four unlike lines at 30 June, in thousands of euros, with one doubtful cell", async () => {
  const {lines, doubts} = await readLines([
    {name: "book.xlsx", bytes: readFileSync("data/examples/example-book.xlsx")}
  ]);
  expect(lines.map(({name, paid}) => `${name} ${paid.origins.length}`)).toEqual([
    "Motor 10",
    "Property 10",
    "Liability 12",
    "Marine 7"
  ]);
  for (const line of lines)
    expect(line).toMatchObject({unit: 1000, currency: "EUR", incurred: {valuation: 12 * 2025 + 6}});
  expect(doubts).toMatchObject([{line: "Property", origin: "2020", age: 42}]);
});
