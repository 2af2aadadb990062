import {describe, expect, test} from "vitest";
import {annualTriangle, dayBefore} from "../../components/triangles/triangle.ts";
import {readPaid, readText} from "../support/files.ts";

const VALUES = [[100, 150, 160], [110, 170], [120]];
const table = (origins, ages) =>
  [["Origin", ...ages], ...origins.map((origin, i) => [origin, ...VALUES[i]])].map((row) => row.join(";"));
const YEARS = [2022, 2023, 2024];
const annual = annualTriangle(VALUES, 2022);

test.each([
  [[12, 24, 36]],
  [[1, 2, 3]],
  [[0, 1, 2]],
  [[0, 12, 24]],
  [["12 mo", "24 mo", "36 mo"]],
  [["12M", "24M", "36M"]],
  [["Dev 1", "Dev 2", "Dev 3"]],
  [["DY0", "DY1", "DY2"]],
  [["Year 1", "Year 2", "Year 3"]],
  [["X12", "X24", "X36"]],
  [["0-12", "12-24", "24-36"]],
  [["12.0", "24.0", "36.0"]]
])("development headed %j is 12, 24 and 36 months", async (ages) => {
  expect(await readPaid(table(YEARS, ages))).toEqual(annual);
});

test.each([
  "Y",
  "CY Y",
  "Y-12-31",
  "31/12/Y",
  "12/31/Y",
  "31-Dec-Y",
  "Dec Y",
  "Y12",
  "Y-12-01",
  "YQ4",
  "Y-12-31 00:00:00"
])("valuations written %s are year ends", async (style) => {
  const rows = VALUES.flatMap((row, i) =>
    row.map((value, j) => `${2022 + i},${style.replace(/(?<!C)Y/, 2022 + i + j)},${value}`)
  );
  expect(await readPaid(["origin,valuation,paid", ...rows])).toEqual(annual);
});

test.each([
  [["AY 2022", "AY 2023", "AY 2024"]],
  [["AY22", "AY23", "AY24"]],
  [["2022.0", "2023*", "2,024"]],
  [["2022-01-01", "2023-01-01", "2024-01-01"]],
  [["31.12.2022", "31.12.2023", "31.12.2024"]],
  [["1/1/22", "1/1/23", "1/1/24"]],
  [[44562, 44927, 45292]]
])("origins %j are calendar years", async (origins) => {
  expect(await readPaid(table(origins, [12, 24, 36]))).toEqual(annual);
});

test.each([
  [["2021Q3", "2021Q4", "2022Q1"], 3, "2022-03-31"],
  [["Q3 2021", "Q4 2021", "Q1 2022"], 3, "2022-03-31"],
  [["3Q21", "4Q21", "1Q22"], 3, "2022-03-31"],
  [["2021-09-30", "2021-12-31", "2022-03-31"], 3, "2022-03-31"],
  [["2021-H1", "2021-H2", "2022-H1"], 6, "2022-06-30"],
  [["202510", "202511", "202512"], 1, "2025-12-31"],
  [["Nov-25", "Dec-25", "Jan-26"], 1, "2026-01-31"],
  [["2021-02-01", "2021-05-01", "2021-08-01"], 3, "2021-10-31"],
  [["Feb-Apr 2021", "May-Jul 2021", "Aug-Oct 2021"], 3, "2021-10-31"],
  [["2021-06-30", "2022-06-30", "2023-06-30"], 12, "2023-06-30"]
])("origins %j are whole periods of %i months, shown as read and valued at %s", async (labels, months, date) => {
  for (const ages of [
    [1, 2, 3],
    [months, 2 * months, 3 * months]
  ]) {
    const triangle = await readPaid(table(labels, ages));
    expect(triangle).toMatchObject({originMonths: months, ages: [months, 2 * months, 3 * months], values: VALUES});
    expect([triangle.origins.map(({label}) => label), dayBefore(triangle.valuation)]).toEqual([labels, date]);
  }
});

test("01/04/2021 is read in the one order that makes whole months", async () => {
  for (const labels of [
    ["01/01/2021", "01/04/2021", "01/07/2021"],
    ["01/01/2021", "04/01/2021", "07/01/2021"]
  ]) {
    expect((await readPaid(table(labels, [3, 6, 9]))).origins[1]).toEqual({label: "2021-04-01", start: 12 * 2021 + 3});
  }
});

test("a month that could open or close its period is said to do one, and can be told to do the other", async () => {
  const lines = table(["2021-02", "2021-05", "2021-08"], [3, 6, 9]);
  expect((await readText(lines)).warnings).toEqual([
    expect.stringMatching(/taken as 2021-02 to 2021-04.*--origin-labels end/)
  ]);
  expect((await readPaid(lines, {originLabels: "end"})).origins[0].label).toBe("2020-12 to 2021-02");
});

test("fiscal years ask for their year end, and then end with it", async () => {
  const lines = table(["2010-11", "2011-12", "2012-13"], [12, 24, 36]);
  expect((await readText(lines)).warnings).toEqual([expect.stringMatching(/--year-end/)]);
  const {origins, valuation} = await readPaid(lines, {yearEnd: "March"});
  expect([origins[0].label, dayBefore(valuation)]).toEqual(["2010-04 to 2011-03", "2013-03-31"]);
});

test("202101 to 202104 and then 202201 may be quarters, so the user must say", async () => {
  const lines = ["Origin,1", ...[202101, 202102, 202103, 202104, 202201].map((origin) => `${origin},5`)];
  await expect(readPaid(lines)).rejects.toThrow(/may be quarters.*--origin-period/);
  expect(dayBefore((await readPaid(lines, {originPeriod: "quarter"})).valuation)).toBe("2022-03-31");
});

test("numbered origins are read, with a nominal date", async () => {
  const {lines, warnings} = await readText(table([1, 2, 3], [0, 1, 2]));
  expect([lines[0].paid.values, warnings]).toEqual([VALUES, [expect.stringMatching(/valuation date is nominal/)]]);
});

test("lags count whichever period puts the latest amounts on one diagonal", async () => {
  const lines = ["Year,1,2,3,4,5,6", "2023,1,2,3,4,5,6", "2024,1,2"];
  expect((await readPaid(lines)).ages).toEqual([3, 6, 9, 12, 15, 18]);
  expect((await readPaid(lines, {development: "year"})).ages[0]).toBe(12);
});

test("a mid-year diagonal after year-end ones is kept at its own ages, with no cell called missing", async () => {
  const cells = [
    "2022,2022-12-31,10",
    "2022,2023-12-31,20",
    "2022,2024-06-30,22",
    "2023,2023-12-31,11",
    "2023,2024-06-30,16"
  ];
  const {lines, warnings} = await readText(["AY,valuation,paid", ...cells]);
  expect(lines[0].paid).toMatchObject({
    ages: [12, 18, 24, 30],
    values: [
      [10, null, 20, 22],
      [11, 16]
    ]
  });
  expect(warnings).toEqual([]);
});

describe("a valuation date that is given", () => {
  test("sets later cells aside", async () => {
    const {lines, warnings} = await readText(table(YEARS, [12, 24, 36]), {valuationDate: "2023-12-31"});
    expect(lines[0].paid).toEqual(annualTriangle([[100, 150], [110]], 2022));
    expect(warnings).toEqual([expect.stringMatching(/3 cells after 2023-12-31 were set aside/)]);
  });

  test("places lags within their year", async () => {
    expect(await readPaid(table(YEARS, [1, 2, 3]), {valuationDate: "2024-06-30"})).toMatchObject({
      ages: [6, 18, 30],
      values: VALUES
    });
  });

  test.each(["2024-06-30", "2025-12-31"])(
    "is refused if ages in months put no diagonal at %s",
    async (valuationDate) => {
      await expect(readPaid(table(YEARS, [12, 24, 36]), {valuationDate})).rejects.toThrow(/no diagonal at/);
    }
  );

  test("in a title places the lags, and is checked against ages in months", async () => {
    expect((await readPaid(["Paid as at 30 June 2024", ...table(YEARS, [1, 2, 3])])).ages).toEqual([6, 18, 30]);
    const {warnings} = await readText(["Paid as at 30 June 2024", ...table(YEARS, [12, 24, 36])]);
    expect(warnings).toEqual([expect.stringMatching(/title gives 2024-06-30.*read as 2024-12-31/)]);
  });
});

test.each([
  [["2022", "2023Q1", "2023Q2"], /different kinds of period/],
  [["2022-01-01", "2022-02-15", "2022-03-01"], /"2022-02-15" is not an origin period/],
  [[98, 99, 0], /four digits/]
])("origins %j are refused with the cause", async (origins, message) => {
  await expect(readPaid(table(origins, [12, 24, 36]))).rejects.toThrow(message);
});
