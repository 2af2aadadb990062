import {readFileSync} from "node:fs";
import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import {expect, onTestFinished, test, vi} from "vitest";
import {readSheets} from "../../../components/reading/cells/read-sheets.ts";
import {caseFile} from "../../support/cases.ts";
import {workbookFile} from "../../support/files.ts";

const fixture = (name) => ({name, bytes: readFileSync(new URL(`../../fixtures/workbooks/${name}`, import.meta.url))});

/** A workbook whose one sheet is this XML, and whose styles 1, 2, … have these number formats. */
async function rowsOf(sheet, formats = [], change = (parts) => parts) {
  const parts = unzipSync((await workbookFile({A: [[1]]})).bytes);
  const codes = formats.map(
    (code, i) => `<numFmt numFmtId="${200 + i}" formatCode="${code.replaceAll('"', "&quot;")}"/>`
  );
  const styles = `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs><xf numFmtId="0"/>${formats.map((_, i) => `<xf numFmtId="${200 + i}"/>`).join("")}</cellXfs></styleSheet>`;
  const xml = sheet.includes("worksheet") ? sheet : `<worksheet><sheetData>${sheet}</sheetData></worksheet>`;
  const all = change({...parts, "xl/styles.xml": strToU8(styles), "xl/worksheets/sheet1.xml": strToU8(xml)});
  return (await readSheets({name: "a.xlsx", bytes: zipSync(all)}))[0].rows;
}

test.each([
  ["0.0%", "4419700%"],
  ['0.0"%"', 44197],
  ["mmm-yy", "2021-01-01"],
  ["[$-409]d\\-mmm\\-yyyy;@", "2021-01-01"],
  ['#,##0.0,,"m";[Red](#,##0)', 44197],
  ['0 "days"', 44197],
  ["[$USD] #,##0", 44197],
  ['_-* #,##0\\ [$€-407]_-;_-* "-"??_-', 44197],
  ["0.00E+00", 44197]
])("44197 in the format %s is %s", async (format, cell) => {
  expect(await rowsOf('<row r="1"><c r="A1" s="1"><v>44197</v></c></row>', [format])).toEqual([[cell]]);
});

test.each([
  [
    "no addresses, and blanks",
    "<row><c><v>1</v></c><c/><c><v>3</v></c></row><row/><row><c s='0'/><c><v>5</v></c></row>",
    [[1, null, 3], [], [null, 5]]
  ],
  [
    "some addresses",
    '<row r="2"><c r="B2" s="0"/><c><v>3</v></c></row><row><c><v>4</v></c></row>',
    [[], [null, null, 3], [4]]
  ],
  [
    "a prefix on every tag",
    '<x:worksheet xmlns:x="a"><x:sheetData><x:row r="1"><x:c r="B1" t="inlineStr"><x:is><x:t>A &amp; B</x:t></x:is></x:c></x:row></x:sheetData></x:worksheet>',
    [[null, "A & B"]]
  ],
  [
    "formatting in its last cell",
    '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="0"/></row>',
    [[1]]
  ],
  [
    "a formula that gives a blank",
    '<row r="1"><c r="A1"><v>1</v></c><c r="B1" t="str"><f>""</f><v></v></c></row>',
    [[1]]
  ],
  [
    "a shared formula with no value",
    '<row r="1"><c r="A1"><f t="shared" si="0"/></c></row>',
    [["#UNCALCULATED FORMULA"]]
  ],
  [
    "merges along and down",
    '<worksheet><sheetData><row><c><v>1</v></c></row><row><c><v>2</v></c><c><v>3</v></c></row><row><c/><c><v>4</v></c></row></sheetData><mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="A2:A3"/></mergeCells></worksheet>',
    [[1], [2, 3], [2, 4]]
  ]
])("a sheet with %s keeps each cell in its place", async (_, sheet, rows) => {
  expect(await rowsOf(sheet)).toEqual(rows);
});

test("a lost text, or a sheet that is cut short, is damage and no blank", async () => {
  await expect(rowsOf("<worksheet><sheetData><row><c><v>1</v></c></row>")).rejects.toThrow(/damaged/);
  await expect(rowsOf('<row r="1"><c r="A1" t="s"><v>99</v></c></row>')).rejects.toThrow(/damaged/);
});

test("a damaged chart stops nothing, and nor does a missing list of parts", async () => {
  const change = ({"[Content_Types].xml": _, ...parts}) => ({...parts, "xl/drawings/drawing1.xml": strToU8("<")});
  expect(await rowsOf('<row r="1"><c r="A1"><v>1</v></c></row>', [], change)).toEqual([[1]]);
});

test.each(["Europe/Berlin", "America/Los_Angeles"])("dates are the same in %s", async (zone) => {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => vi.unstubAllEnvs());
  for (const name of ["32", "33"]) expect((await readSheets(caseFile(name)))[0].rows[1][0]).toBe("2021-01-01");
});

test("the 1904 system may be set by a word", async () => {
  const parts = unzipSync(caseFile("32").bytes);
  const book = strToU8(strFromU8(parts["xl/workbook.xml"]).replace('date1904="1"', 'date1904="true"'));
  const [{rows}] = await readSheets({name: "a.xlsx", bytes: zipSync({...parts, "xl/workbook.xml": book})});
  expect(rows[1][0]).toBe("2021-01-01");
});

// One workbook, saved three ways. It has a merge, a date, a formula, a percentage, grouped rows and a hidden sheet.
test.each([
  ["formats.ods", "4.1%", true, 0],
  ["formats.xls", 0.041, false, 1],
  ["formats.xlsb", 0.041, false, 1]
])("%s is read, and what its format hides is said", async (name, rate, hidden, warnings) => {
  const [first, second] = await readSheets(fixture(name));
  expect(first.rows).toEqual([
    ["Année", 12, 24],
    ["2021-01-01", 100, 150.5],
    ["2021-01-01", 200, rate]
  ]);
  expect([first.tab, first.hidden, second.hidden, first.warnings.length]).toEqual(["Motor", false, hidden, warnings]);
});

test("in an .ods file, a formula that gives empty text is a blank", async () => {
  const [{rows}] = await readSheets(fixture("blank-formulas.ods"));
  expect(rows.slice(-2)).toEqual([
    [2022, 2720, 5335],
    [2023, 2905]
  ]);
});
