import {describe, expect, test} from "vitest";
import {dayBefore} from "../../components/triangles/triangle.ts";
import {readPaid, readText} from "../support/files.ts";

const _ = null;
const wide = (rows, ages = rows[0].map((_, j) => 12 * (j + 1))) => [
  ["Year", ...ages],
  ...rows.map((row, i) => [2021 + i, ...row])
];

// What the models make of these triangles is in test/reserving/awkward-triangles.test.ts.
describe("faults known from other packages", () => {
  test.each([
    ["real zeros", [[10, 20, 25], [0, 0], [0]], "2023-12-31"],
    ["a zero first cell", [[0, 50, 60], [10, 40], [20]], "2023-12-31"],
    ["a negative increment", [[100, 150, 140], [110, 160], [120]], "2023-12-31"],
    ["explosive development", [[1, 101, 111], [9, 69], [5]], "2023-12-31"],
    ["a gap", [[_, 200, 230], [80, 190], [90]], "2023-12-31"],
    [
      "a trapezoid",
      [
        [100, 150, 165, 170],
        [100, 160, 184],
        [100, 140]
      ],
      "2024-12-31"
    ],
    ["one cell", [[100]], "2021-12-31"],
    ["two origins", [[100, 150], [110]], "2022-12-31"],
    [
      "flat late development",
      [[100, 150, 150, 150, 150], [110, 160, 160, 160], [120, 190, 190], [130, 200], [140]],
      "2025-12-31"
    ],
    ["a lone last factor", [[100, 150, 165, 170], [100, 160, 216], [100, 140], [100]], "2024-12-31"]
  ])("a triangle with %s is read as it stands, wide or long", async (_, values, date) => {
    const long = values.flatMap((row, i) => row.map((cell, j) => [2021 + i, j + 1, cell]));
    for (const lines of [wide(values), ["origin,lag,paid", ...long]]) {
      const triangle = await readPaid(lines);
      expect([triangle.values, dayBefore(triangle.valuation)]).toEqual([values, date]);
    }
  });

  test("a young line beside an old one keeps its own extent, and warns that it needs a tail", async () => {
    const old = ["A,2020,10,15,16,16,16", "A,2021,11,17,18,18", "A,2022,10,14,16", "A,2023,12,18", "A,2024,10"];
    const {lines, warnings} = await readText([
      "Paid",
      "Line,Year,12,24,36,48,60",
      ...old,
      "B,2022",
      "B,2023,5,9",
      "B,2024,6"
    ]);
    expect(lines.map(({paid}) => [paid.origins[0].label, paid.ages.length])).toEqual([
      ["2020", 5],
      ["2023", 2]
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^B is younger.*needs a tail/)]);
  });

  test("annual origins may have quarterly ages", async () => {
    const triangle = await readPaid(
      wide(
        [
          [1, 2, 3, 4, 5, 6, 7, 8],
          [1, 2, 3, 4]
        ],
        [3, 6, 9, 12, 15, 18, 21, 24]
      )
    );
    expect([triangle.originMonths, triangle.ages.length, dayBefore(triangle.valuation)]).toEqual([12, 8, "2022-12-31"]);
  });

  test("a mid-year valuation keeps its ages and its date", async () => {
    const triangle = await readPaid(wide([[40, 150], [50]], [6, 18]));
    expect([triangle.ages, dayBefore(triangle.valuation)]).toEqual([[6, 18], "2022-06-30"]);
  });

  test("ages are sorted as numbers", async () => {
    expect(await readPaid(wide([[1, 3, 2]], [12, 120, 24]))).toMatchObject({ages: [12, 24, 120], values: [[1, 2, 3]]});
  });

  test("the same cell twice is refused with both rows, unless the user asks to add them", async () => {
    const lines = ["origin,age,paid,premium", "2021,12,5,20", "2021,24,9,50", "AY 2021,12,2,30"];
    await expect(readPaid(lines)).rejects.toThrow(/row 2 and row 4 both give 2021 at 12 months.*--duplicates add/);
    expect((await readText(lines, {duplicates: "add"})).lines).toMatchObject([
      {paid: {values: [[7, 9]]}, premium: [50]}
    ]);
  });
});
