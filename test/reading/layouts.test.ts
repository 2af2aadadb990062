import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import {describe, expect, test} from "vitest";
import {readLines} from "../../components/reading/read-lines.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {readPaid, readText, textFile, workbookFile} from "../support/files.ts";

const paid = annualTriangle([[100, 150, 160], [110, 170], [120]], 2022);
const incurred = annualTriangle([[200, 190, 180], [210, 220], [230]], 2022);
const WIDE = ["Year,12,24,36", "2022,100,150,160", "2023,110,170", "2024,120"];
const INCURRED = ["Year,12,24,36", "2022,200,190,180", "2023,210,220", "2024,230"];
const CELLS = [
  [2022, 12, 100],
  [2022, 24, 150],
  [2022, 36, 160],
  [2023, 12, 110],
  [2023, 24, 170],
  [2024, 12, 120]
];
const cellsOf = (lines) =>
  lines.map((line) => line.split(",").map((cell) => (cell === "" ? null : Number(cell) || cell)));

describe("every layout gives the same triangle", () => {
  test.each([
    ["wide", WIDE],
    ["wide, newest first", [WIDE[0], ...WIDE.slice(1).reverse()]],
    ["wide, with a blank corner", [",12,24,36", ...WIDE.slice(1)]],
    ["wide, columns out of order", ["36,12,Accident year,24", "160,100,2022,150", ",110,2023,170", ",120,2024"]],
    ["wide, by calendar year", ["AY,2022,2023,2024", "2022,100,150,160", "2023,,110,170", "2024,-,0,120"]],
    [
      "wide, in a margin among titles and notes",
      [
        ",Our book",
        ",As at 31 December 2024",
        "",
        ",,Development",
        ...WIDE.map((row) => `,${row}`),
        "",
        ",Source: ledger"
      ]
    ],
    ["wide, under two rows of ages", [",1,2,3", ...WIDE]],
    ["wide, with the origin's heading on a row of its own", ["development,12,24,36", "origin", ...WIDE.slice(1)]],
    ["wide, with the future as dashes or NA", [WIDE[0], WIDE[1], "2023,110,170,-", "2024,120,NA,#N/A", "2025,,,"]],
    ["transposed", ["Age,2022,2023,2024", "12,100,110,120", "24,150,170", "36,160"]],
    ["transposed, by lag", [",2022,2023,2024", "1,100,110,120", "2,150,170", "3,160"]],
    ["long", ["origin,age,paid", ...CELLS]],
    [
      "long, columns and rows out of order",
      ["Amount,Dev Months,AccidentYear", ...CELLS.map((row) => row.toReversed()).reverse()]
    ],
    [
      "long, with the extract's date in every row",
      ["AY,Age,Paid,Valuation date", ...CELLS.map((row) => `${row},2025-01-31`)]
    ],
    ["long, with blank future rows", ["origin,age,paid", ...CELLS, "2024,24,", "2024,36,NA"]],
    ["long, with its heading repeated", ["origin,age,paid", ...CELLS.slice(0, 3), "origin,age,paid", ...CELLS.slice(3)]]
  ])("%s", async (_, lines) => {
    expect(await readText(lines)).toMatchObject({lines: [{name: "motor", paid}], warnings: []});
  });
});

describe("what is left out is named", () => {
  test.each([
    ["a total row", [...WIDE, "Total,330,320,160"], /row 5 \("Total"\)/],
    ["factors beneath", [...WIDE, "", "LDF,1.5,1.07"], /row 6 \("LDF"\)/],
    ["a row of prior years", [WIDE[0], "Prior,5,6,7", ...WIDE.slice(1)], /row 2 \("Prior"\)/],
    ["a column of ultimates", [`${WIDE[0]},Ultimate`, `${WIDE[1]},165`, ...WIDE.slice(2)], /column E \("Ultimate"\)/],
    [
      "a table of link ratios",
      [...WIDE, "", "Year,12-24,24-36", "2022,1.5,1.07", "2023,1.55"],
      /left out A6:C8: it is taken for ratios/
    ],
    ["a table of counts", [...WIDE, "", "Claim counts", ...INCURRED], /left out A7:D10.*taken for counts/],
    [
      "a future of zeros",
      [WIDE[0], WIDE[1], "2023,110,170,0", "2024,120,0,0"],
      /zeros after 2024-12-31 were taken as the future/
    ]
  ])("%s", async (_, lines, warning) => {
    expect(await readText(lines)).toMatchObject({lines: [{paid}], warnings: [expect.stringMatching(warning)]});
  });
});

describe("paid, incurred and premium join into one line", () => {
  const both = [{name: "motor", paid, incurred}];
  const incurredCells = [200, 190, 180, 210, 220, 230];

  test.each([
    ["as columns of a long table", ["origin,age,paid,incurred", ...CELLS.map((row, i) => [...row, incurredCells[i]])]],
    [
      "as rows of a long table",
      [
        "origin,age,value,type",
        ...CELLS.flatMap((row, i) => [`${row},Paid`, `${row.slice(0, 2)},${incurredCells[i]},Incurred`])
      ]
    ],
    ["stacked under titles", ["Our company", "Paid losses", ...WIDE, "", "Reported losses", ...INCURRED]],
    [
      "side by side",
      ["Paid,,,,,Incurred", ...WIDE.map((row, i) => `${row}${",".repeat(6 - row.split(",").length)}${INCURRED[i]}`)]
    ]
  ])("%s", async (_, lines) => {
    expect((await readText(lines)).lines).toEqual(both);
  });

  test("from two files", async () => {
    const files = [textFile(WIDE.join("\n"), "motor-paid.csv"), textFile(INCURRED.join("\n"), "motor_incurred.csv")];
    expect((await readLines(files)).lines).toEqual(both);
  });

  test("from three sheets, beside a cover sheet", async () => {
    const premiums = cellsOf(["Year,Earned premium", "2022,300", "2023,310", "2024,320"]);
    const sheets = {Cover: [["Reserves"]], Paid: cellsOf(WIDE), Incurred: cellsOf(INCURRED), Premium: premiums};
    const reading = await readLines([await workbookFile(sheets, "motor.xlsx")]);
    expect(reading).toMatchObject({lines: [{...both[0], premium: [300, 310, 320]}], warnings: []});
  });

  test("a table that says neither is paid, unless the user says otherwise", async () => {
    expect((await readText(INCURRED, {measure: "incurred"})).lines).toEqual([{name: "motor", incurred}]);
  });

  test("a title that mentions both is read for its subject, or else draws a warning", async () => {
    expect((await readText(["Incurred (paid plus case)", ...INCURRED])).lines).toEqual([{name: "motor", incurred}]);
    expect((await readText(["Paid and incurred", ...WIDE])).warnings).toEqual([expect.stringMatching(/taken as paid/)]);
  });

  test("the premium column is stated, and can be changed or dropped", async () => {
    const lines = ["Year,Written premium,Net earned premium,12", "2024,9,7,5"];
    expect(await readText(lines)).toMatchObject({
      lines: [{premium: [7]}],
      understood: [{premiumColumn: "Net earned premium"}]
    });
    expect((await readText(lines, {premiumColumn: "B"})).lines[0].premium).toEqual([9]);
    expect((await readText(lines, {premiumColumn: "none"})).lines[0].premium).toBeUndefined();
    await expect(readText(lines, {premiumColumn: "Gross"})).rejects.toThrow(/no column "Gross"/);
  });
});

describe("several lines", () => {
  const names = async (reading) => (await reading).lines.map(({name}) => name);

  test("come from a column, from titles, from sheets and from files", async () => {
    const long = ["lob,origin,age,paid", ...["A", "__proto__"].flatMap((line) => CELLS.map((row) => [line, ...row]))];
    expect(await names(readText(long))).toEqual(["A", "__proto__"]);
    expect(await names(readText(["Motor paid", ...WIDE, "Incurred", ...INCURRED, "", "Marine", ...WIDE]))).toEqual([
      "Motor",
      "Marine"
    ]);
    const book = await workbookFile({Fire: cellsOf(WIDE), Marine: cellsOf(WIDE)});
    expect(await names(readLines([book, textFile(WIDE.join("\n"))]))).toEqual(["Fire", "Marine", "motor"]);
    expect(await names(readLines([book], {sheet: "marine"}))).toEqual(["Marine"]);
  });

  test("keep the names by which stored judgments know them", async () => {
    expect(await names(readText(["Gross paid", ...WIDE, "", "Net paid", ...WIDE.with(3, "2024,99")]))).toEqual([
      "Gross",
      "Net"
    ]);
    expect(await names(readText(WIDE, {}, "Paid and incurred.csv"))).toEqual(["Paid and incurred"]);
    expect((await readText(WIDE, {}, "premiums_and_claims.csv")).lines).toMatchObject([{paid}]);
  });

  test("are not split by a change of case, which is said", async () => {
    const reading = await readText([
      "lob,origin,age,paid",
      ...CELLS.map((row, i) => [i === 3 ? "MOTOR." : "Motor", ...row])
    ]);
    expect(reading).toMatchObject({
      lines: [{name: "Motor", paid}],
      warnings: [expect.stringMatching(/taken as one line/)]
    });
  });

  test("a sheet of their total is left out, with a warning", async () => {
    const reading = await readLines([
      await workbookFile({A: cellsOf(WIDE), B: cellsOf(WIDE.with(3, "2024,99")), Total: cellsOf(WIDE)})
    ]);
    expect([reading.lines.length, reading.warnings]).toEqual([2, [expect.stringMatching(/count the others twice/)]]);
  });

  test("one sheet can be read its own way", async () => {
    const book = await workbookFile({A: cellsOf(WIDE), B: cellsOf(WIDE)});
    const {lines} = await readLines([book], {
      bySheet: [{sheet: "book.xlsx, sheet B", options: {amounts: "incremental"}}]
    });
    expect(lines.map((line) => line.paid.values[1])).toEqual([
      [110, 170],
      [110, 280]
    ]);
  });

  test("columns with unknown headings can be named", async () => {
    const lines = ["k,u,v,w", ...CELLS.map((row) => ["A", ...row])];
    await expect(readText(lines)).rejects.toThrow(/no triangle was found.*--origin-column/);
    const options = {lineColumn: "k", originColumn: "u", developmentColumn: "v", paidColumn: "w"};
    expect((await readText(lines, options)).lines).toEqual([{name: "A", paid}]);
  });
});

describe("a workbook", () => {
  async function edited(change, path = "xl/worksheets/sheet1.xml") {
    const parts = unzipSync((await workbookFile({Motor: cellsOf(WIDE), Old: cellsOf(INCURRED)})).bytes);
    return {name: "book.xlsx", bytes: zipSync({...parts, [path]: strToU8(change(strFromU8(parts[path])))})};
  }
  const withB2 = (cell) => edited((xml) => xml.replace(/<c r="B2".*?<\/c>/, cell));

  test("may hold its origins as dates", async () => {
    const rows = cellsOf(WIDE).map(([year, ...rest], i) => [i > 0 ? new Date(Date.UTC(year, 0, 1)) : year, ...rest]);
    expect((await readLines([await workbookFile({Motor: rows})])).lines).toEqual([{name: "Motor", paid}]);
  });

  test("gives a formula's saved value, and refuses an error or a formula with none", async () => {
    expect((await readLines([await withB2('<c r="B2"><f>50*2</f><v>100</v></c>')])).lines[0].paid).toEqual(paid);
    await expect(readLines([await withB2('<c r="B2" t="e"><v>#REF!</v></c>')])).rejects.toThrow(
      /sheet Motor, row 2, column B: "#REF!"/
    );
    await expect(readLines([await withB2('<c r="B2"><f>50*2</f><v/></c>')])).rejects.toThrow(
      /row 2, column B.*recalculate/
    );
  });

  test("has its hidden sheets left out, with a warning", async () => {
    const reading = await readLines([
      await edited((xml) => xml.replace('name="Old"', 'name="Old" state="hidden"'), "xl/workbook.xml")
    ]);
    expect(reading).toMatchObject({
      lines: [{name: "Motor"}],
      warnings: [expect.stringMatching(/Old!A1:D4: its sheet is hidden/)]
    });
  });

  test("is refused if one stray cell would make it vast", async () => {
    const stray = '<row r="900000"><c r="XFD900000"><v>1</v></c></row></sheetData>';
    await expect(readLines([await edited((xml) => xml.replace("</sheetData>", stray))])).rejects.toThrow(
      /limit of 20,000,000 cells/
    );
  });
});

test.each([
  ["no rows", ["origin,age,paid"], /no triangle was found/],
  ["a misspelt origin", [WIDE[0], WIDE[1], "2O23,110,170", WIDE[3]], /row 3, column A: "2O23" is not an origin/],
  ["a misspelt last origin", [...WIDE.slice(0, 3), "2O24,120"], /row 4, column A: "2O24"/],
  ["a misspelt age", ["Year,12,2A,24,36", "2022,1,2,3,4"], /"2A" stands among the ages/],
  ["a misspelt first age", ["Year,I2,24,36", "2022,1,2,3"], /"I2" stands among the ages/],
  ["a word for an amount", [...WIDE.slice(0, 3), "2024,about 120"], /row 4, column B: "about 120" is not a number/],
  [
    "bare thousands commas",
    ["Year,12,24", "2023,1,100,1,500", "2024,1,200"],
    /row 2, column D: the row has more figures/
  ],
  ["one age twice", ["Year,12,24,24", "2023,1,2,3"], /column C and column D are the same age/],
  ["two paid columns", ["AY,Age,Paid A,Paid B", "2024,12,5,4"], /"Paid A" or "Paid B".*--paid-column/],
  ["two untitled tables", [...WIDE, "", ...INCURRED], /2 tables could give the paid amounts of "motor": A1:D4, A6:D9/],
  ["an unclosed quotation", [WIDE[0], '2022,"100,150', WIDE[2]], /row 2: a quotation mark/]
])("a file with %s is refused with its cause", async (_, lines, message) => {
  await expect(readPaid(lines)).rejects.toThrow(message);
});
