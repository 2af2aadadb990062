import {readFileSync} from "node:fs";
import {sum} from "d3";
import {expect, test} from "vitest";
import {curveDateWarnings} from "../../components/reading/curves/curve-source.ts";
import {readCurve} from "../../components/reading/curves/read-curve.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {lastingOptions} from "../../components/reading/read-options.ts";
import {surveyFiles} from "../../components/reading/survey.ts";
import {workbookFile} from "../support/files.ts";
import {COUNTS, figuresIn, fileOf, INCURRED, links, PAID, readMadeUp, stacked, wide} from "../support/made-up-book.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const published = (path) => ({name: path.replace(/.*\//, ""), bytes: readFileSync(sharedData(path))});
const OPEN = {"My book": stacked(wide(PAID), wide(INCURRED))};

test("each table is listed with its place, its role and the evidence", async () => {
  const content = {Motor: stacked(wide(PAID, "Paid"), wide(links(PAID))), Claims: wide(COUNTS, "Claim counts")};
  expect((await surveyFiles([await fileOf(content)])).tables).toMatchObject([
    {sheet: "Motor", range: "A2:G8", title: "Paid", role: "paid", used: true},
    {sheet: "Motor", range: "A10:F15", role: "ratios", used: false, evidence: expect.stringMatching(/link ratios/)},
    {sheet: "Claims", range: "A2:G8", role: "counts", used: false}
  ]);
});

test("an open choice is a refusal that still lists the tables", async () => {
  const {tables, outcome} = await surveyFiles([await fileOf(OPEN)]);
  expect([tables.length, outcome.refusal]).toEqual([2, expect.stringContaining("My book!A1:G7, My book!A9:G15")]);
});

test.each([
  [["My book!A1:G7"], {paid: PAID}],
  [["'My book'!$B$2:$G$7"], {paid: PAID}],
  [["my book!A9:G15=incurred"], {incurred: INCURRED}],
  [["A1:G7", "A9:G15=incurred"], {paid: PAID, incurred: INCURRED}],
  [["A1:G4"], {paid: PAID.slice(0, 3)}]
])("the ranges %j pick their tables", async (ranges, line) => {
  expect(figuresIn(await readMadeUp(OPEN, {ranges}))).toEqual([line]);
});

test.each([
  ["Other!A1:G7", /no sheet "Other"/],
  ["A1", /is not a range/],
  ["K40:L50", /is empty/],
  ["A1:G7=unpaid", /a role is one of/]
])("the range %s is refused", async (range, message) => {
  await expect(readMadeUp(OPEN, {ranges: [range]})).rejects.toThrow(message);
});

test("what ranges picked is found again when the tables have moved and the dates have changed", async () => {
  const book = (date, margin) =>
    workbookFile({[`Data ${date}`]: [...margin, ...stacked(wide(PAID), wide(INCURRED))]}, `${date}.xlsx`);
  const {options} = await readLines([await book("2023Q4", [])], {ranges: ["A1:G7", "A9:G15=incurred"]});
  const next = await readLines([await book("2024Q1", [[], []])], lastingOptions(options));
  expect(figuresIn(next)).toEqual([{paid: PAID, incurred: INCURRED}]);
});

testWithData("Swiss Re's workbook gives 25 lines, and those that are no totals add up to the group", async () => {
  const {lines} = await readLines([published("books/swiss_re_2023_triangles.xlsx")]);
  const {paid, incurred} = lines.find(({name}) => name === "Motor Reinsurance");
  const corners = [paid, incurred].flatMap(({values}) => [values[0][15], values[15][0]].map((x) => x.toFixed(1)));
  expect([lines.length, corners]).toEqual([25, ["1068.8", "148.6", "1135.8", "333.8"]]);
  const toDate = (line) => sum(line.paid.values, (row) => row.at(-1));
  const parts = lines.filter(({overlaps}) => !overlaps);
  expect(sum(parts, toDate) / toDate(lines.find(({name}) => name === "SR GROUP"))).toBeCloseTo(1, 4);
});

testWithData("Friedland's files read with no flag", async () => {
  const [auto] = (await readLines([published("books/friedland_us_industry_auto.csv")])).lines;
  expect([auto.paid.values[0][0], auto.incurred.values[0][0], auto.premium[0]]).toEqual([18539254, 37017487, 68574209]);
  const {lines} = await readLines([published("books/friedland_xol.csv")]);
  expect(lines.map(({view, incurred}) => [view.kind, incurred.values[0][0]])).toEqual([
    ["gross", 12199],
    ["net", 11752],
    ["ceded", 447]
  ]);
});

testWithData(
  "EIOPA's workbook of March 2017 gives its Euro curve, whose date is checked against the lines'",
  async () => {
    const reading = await readCurve(published("curves/EIOPA_RFR_20170331_Term_Structures.xlsx"), {area: "Euro"});
    expect([reading.date, reading.curve.length, reading.curve[0]]).toEqual([
      "2017-03-31",
      150,
      {maturity: 1, rate: -0.00318}
    ]);
    const {lines} = await readMadeUp(wide(PAID));
    expect(curveDateWarnings(reading, lines)).toEqual([
      expect.stringMatching(/dated 2017-03-31.*valued at 2023-12-31/)
    ]);
    expect(curveDateWarnings({date: "2023-12-29"}, lines)).toEqual([]);
  }
);
