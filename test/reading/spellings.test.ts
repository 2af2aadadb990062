import {describe, expect, test} from "vitest";
import {parseNumber} from "../../components/reading/cells/numbers.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {readPaid, readText} from "../support/files.ts";

test.each([
  ["1,234", 1234],
  ["1 234", 1234],
  ["1\u202F234.5", 1234.5],
  ["1'234", 1234],
  ["12,34,567", 1234567],
  ["$1,234", 1234],
  ["1234 €", 1234],
  ["USD 12", 12],
  ["(123)", -123],
  ["$ (1,234)", -1234],
  ["-$5", -5],
  ["123-", -123],
  ["−123", -123],
  ["1.2E+05", 120_000],
  ["4.1%", 0.041],
  ["１２", 12],
  ...["", ".", "1,23", "1,2345", "12 34", "1.2.3", "--5", "0x10", "Infinity", "1e999", "5k", "2021-03"].map((text) => [
    text,
    undefined
  ])
])("%j is the number %s", (text, value) => {
  expect(parseNumber(text, "point")).toBe(value);
});

describe("a decimal mark", () => {
  const firstRow = async (cells, options?) => (await readPaid(["Year;12;24", `2023;${cells}`], options)).values[0];

  test("is settled by any cell that can be read only one way", async () => {
    expect(await firstRow("1.234;1.300,5")).toEqual([1234, 1300.5]);
    expect(await firstRow("1.234;1.3")).toEqual([1.234, 1.3]);
    expect(await firstRow("1,234;1,234,567")).toEqual([1234, 1234567]);
  });

  test("is inferred, with a warning, where 952 stands beside 1.529", async () => {
    const {lines, warnings} = await readText(["Year;12;24", "2023;952;1.529", "2024;960"]);
    expect([lines[0].paid.values[0], warnings]).toEqual([
      [952, 1529],
      [expect.stringMatching(/read as 1529.*--decimal-mark point/)]
    ]);
  });

  test("must be given where nothing settles it", async () => {
    await expect(firstRow("1.234;1.529")).rejects.toThrow(/row 2, column B: "1.234" could have a thousands separator/);
    expect(await firstRow("1.234;1.529", {decimalMark: "comma"})).toEqual([1234, 1529]);
  });

  test("is a point wherever commas separate the cells", async () => {
    expect((await readPaid(["Year,12,24", "2023,100,165.125"])).values[0]).toEqual([100, 165.125]);
    await expect(readPaid(["Year\t12\t24", "2023\t100\t165.125"])).rejects.toThrow(/could have a thousands separator/);
  });

  test("may not change within a table", async () => {
    await expect(firstRow("1,5;2.5")).rejects.toThrow(/"1,5" has a decimal comma, but "2.5"/);
  });
});

describe("text", () => {
  const TEXT = 'line,origin,age,paid\nCafé €,2023,12,"1,234.5"\nCafé €,2024,12,1300\n';
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const read = (bytes, options?) => readLines([{name: "a.csv", bytes: Buffer.from(bytes)}], options);

  test.each([
    ["UTF-8 with a mark", `\uFEFF${TEXT}`],
    ["UTF-16 with a mark", utf16(`\uFEFF${TEXT}`)],
    ["big-endian UTF-16", utf16(`\uFEFF${TEXT}`).swap16()],
    ["UTF-16 with no mark", utf16(TEXT)],
    ["Windows-1252", Buffer.from(TEXT.replaceAll("€", "\x80"), "latin1")],
    ["decomposed accents", TEXT.normalize("NFD")],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["CR", TEXT.replaceAll("\n", "\r")],
    ["tabs", TEXT.replace(/,(?!234)/g, "\t")],
    ["a space after each comma", TEXT.replace(/,(?!234)/g, ", ")],
    ["semicolons and decimal commas", `sep=;\n${TEXT.replace(/,(?!234)/g, ";").replace('"1,234.5"', "1.234,5")}`]
  ])("is read in %s", async (_, bytes) => {
    expect((await read(bytes)).lines).toMatchObject([{name: "Café €", paid: {values: [[1234.5], [1300]]}}]);
  });

  test("in another code page is said to be a guess, until the page is named", async () => {
    const bytes = Buffer.from("line,origin,age,paid\n\xC0\xE2\xF2\xEE,2024,12,5", "latin1");
    expect((await read(bytes)).warnings).toEqual([expect.stringMatching(/read as Windows-1252.*--encoding/)]);
    expect((await read(bytes, {encoding: "windows-1251"})).lines[0].name).toBe("Авто");
  });

  test.each([
    ["a cut-off .xls", Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1]), /damaged workbook.*save it as \.xlsx/],
    ["a web page", "<html><table></table></html>", /HTML or XML/],
    ["a cut-off workbook", "PK\x03\x04abc", /damaged workbook/],
    [
      "a mix of encodings",
      Buffer.concat([Buffer.from("é,é\n"), Buffer.from([0xe9])]),
      /row 2: a character is not UTF-8/
    ],
    ["an empty file", " \n", /is empty/]
  ])("is not found in %s, which is refused with advice", async (_, bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });
});

describe("amounts", () => {
  const INCREMENTS = ["Year,12,24,36", "2022,100,50,10", "2023,110,60", "2024,120"];

  test("that die away are taken as increments, which is said and can be overridden", async () => {
    const {lines, understood, warnings} = await readText(["Paid", ...INCREMENTS]);
    expect([lines[0].paid.values[0], understood[0].amounts]).toEqual([[100, 150, 160], "incremental"]);
    expect(warnings).toEqual([expect.stringMatching(/taken as incremental.*--amounts cumulative/)]);
    expect((await readPaid(INCREMENTS, {amounts: "cumulative"})).values[0]).toEqual([100, 50, 10]);
  });

  test("follow a title that says which they are, with a warning if they look otherwise", async () => {
    const {lines, warnings} = await readText(["Cumulative paid", ...INCREMENTS]);
    expect([lines[0].paid.values[0], warnings[0]]).toEqual([
      [100, 50, 10],
      expect.stringMatching(/they look incremental/)
    ]);
  });

  test("take a blank increment as zero and mark it, but refuse one that is not available", async () => {
    const withGap = (gap) => readText(INCREMENTS.with(1, `2022,100,${gap},10`));
    expect(await withGap("")).toMatchObject({
      lines: [{paid: {values: [[100, 100, 110], [110, 170], [120]]}}],
      doubts: [{origin: "2022", age: 24}]
    });
    await expect(withGap("NA")).rejects.toThrow(/increment of 2022 at 24 months is not available/);
  });

  test("take a dash as zero before anything is paid and as missing after, and mark both", async () => {
    const {lines, doubts} = await readText(["Year,12,24,36,48", "2021,-,50,-,70", "2024,10"]);
    expect(lines[0].paid.values[0]).toEqual([0, 50, null, 70]);
    expect(doubts.map(({reason}) => reason)).toEqual(["a dash, taken as zero", "a dash, taken as missing"]);
  });

  test("that are missing, negative, falling or out of scale are marked, and kept", async () => {
    const rows = ["2020,100,150,160,1650,1660", "2021,-5,160,,175", "2022,100,170,165", "2023,100,160", "2024,100"];
    const {lines, doubts} = await readText(["Year,12,24,36,48,60", ...rows]);
    expect(lines[0].paid.values[1]).toEqual([-5, 160, null, 175]);
    expect(doubts.map(({origin, age, reason}) => `${origin} ${age} ${reason}`)).toEqual([
      "2020 48 far above the amount before it",
      "2021 12 negative",
      "2021 36 missing",
      "2022 36 below the amount before it"
    ]);
  });
});
