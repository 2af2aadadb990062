import {range} from "d3";
import {expect, test} from "vitest";
import {credibilityData} from "../../../components/reserving/credibility/data.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {saying} from "../../support/figures.ts";
import {periodTriangle} from "../../support/triangles.ts";

const ROWS = [[10, 20, 30], [11, 21, 31], [12, 22], [13]];
const read = (paid, {incurred, premium, judgment} = {}) =>
  credibilityData(
    {name: "A", paid: annualTriangle(paid), incurred: incurred && annualTriangle(incurred), premium},
    judgment
  );
const each = ({origins}, key) => origins.map((origin) => origin[key]);

test("a whole line is read as it is", () => {
  const data = read(ROWS, {incurred: ROWS.map((row) => row.map((cell) => 2 * cell)), premium: [5, 6, 7, 8]});
  expect(data).toMatchObject({ages: [12, 24, 36], hasIncurred: true, hasPremium: true, warnings: []});
  expect(data.notes).toEqual(["The credibility model reads paid claims, incurred claims and premium."]);
  expect(data.origins[2]).toEqual({
    ...{label: "2003", row: 2, year: 2, ageNow: 1, paid: [12, 22], incurred: [24, 44]},
    ...{paidToDate: 22, premium: 7, lacksPremium: false, excluded: []}
  });
  expect(each(data, "ageNow")).toEqual([3, 2, 1, 0]);
});

test("incurred and premium count only where some amount is positive", () => {
  const data = read(ROWS, {incurred: [[0, -1, 0], [0, 0, 0], [0, 0], [0]], premium: [0, null, -1, 0]});
  expect(data).toMatchObject({hasIncurred: false, hasPremium: false, warnings: []});
  expect(data.notes).toEqual(saying("reads paid claims alone.", "With no premiums"));
  expect(data.origins[2]).toMatchObject({incurred: [null, null], premium: 1, lacksPremium: false});
  expect(read(ROWS, {incurred: [[0, 0, 1], [0, 0, 0], [0, 0], [0]]}).hasIncurred).toBe(true);
});

test("an origin with no premium borrows that of the nearest", () => {
  const data = read(ROWS, {premium: [5, null, 0, 8]});
  expect([each(data, "premium"), each(data, "lacksPremium")]).toEqual([
    [5, 5, 8, 8],
    [false, true, true, false]
  ]);
  expect(data.notes).toEqual(saying("reads paid claims and premium.", "no positive premium for 2002 and 2003,"));
});

test("an origin with no claims holds business if it has premium or, with that unknown, if it is the latest", () => {
  const paid = [[0, 0], [1, 2], [0, 0], [1, 2], [1, 2], [0]];
  expect([each(read(paid), "row"), each(read(paid), "year"), read(paid).warnings]).toEqual([
    [1, 3, 4, 5],
    [0, 2, 3, 4],
    []
  ]);
  expect(each(read(paid, {premium: [0, 1, 1, 1, 1, 0]}), "row")).toEqual([1, 2, 3, 4]);
  expect(each(read(paid, {incurred: paid.with(0, [0, 4])}), "row")).toEqual([0, 1, 3, 4, 5]);
});

test("a cell below zero is left out, and a zero is kept", () => {
  const data = read(ROWS.with(2, [0, -4]).with(3, [3]), {incurred: ROWS.with(1, [-1, 5, 6])});
  expect([data.origins[2].paid, data.origins[2].paidToDate, data.origins[1].incurred]).toEqual([
    [0, null],
    -4,
    [null, 5, 6]
  ]);
  expect(data.warnings).toEqual(saying("below zero: paid of 2003 at 24 months and incurred of 2002 at 12 months."));
});

test.each([
  ["an origin left out", ROWS.with(1, [0, null, 0]), ["no positive amount or premium for 2002, so"]],
  ["a blank origin", ROWS.with(3, [null]), ["No amount is known for 2004,", "missing for 2004,"]],
  ["a missing latest amount", ROWS.with(2, [12, null]), ["missing for 2003,"]],
  [
    "a missing age",
    [
      [1, null, 3],
      [1, null, 3],
      [1, null, 3]
    ],
    ["No paid amount is known at 24 months"]
  ],
  ["late ages of zeros", [[1, 2, 0, null], [1, 2, 0], [1, 2], [1]], ["older than 24 months"]]
])("%s is warned of", (_, paid, warnings) => {
  expect(read(paid).warnings).toEqual(saying(...warnings));
});

test("the amount paid to date is the last known, or nothing", () => {
  expect(each(read(ROWS.with(2, [12, null]).with(3, [null])), "paidToDate")).toEqual([30, 31, 12, 0]);
});

test("an excluded link is placed at the age where it ends, or at the end of the year that holds it", () => {
  const data = read(ROWS, {
    judgment: {
      excludedLinks: [
        {origin: "2002", age: 24},
        {origin: "2003", age: 12}
      ]
    }
  });
  expect(each(data, "excluded")).toEqual([[], [2], [1], []]);
  expect(data.notes.at(-1)).toContain("Excluded: 2002 from 24 months and 2003 from 12 months.");
  const paid = periodTriangle(
    range(6).map((row) => range(1, 7 - row)),
    6
  );
  const excludedLinks = [
    ["P1", 6],
    ["P1", 24],
    ["P2", 18],
    ["P4", 6]
  ].map(([origin, age]) => ({origin, age}));
  expect(each(credibilityData({name: "A", paid}, {excludedLinks}), "excluded")).toEqual([[2], [1], []]);
});

test("it takes 3 to 60 origin years and 2 to 40 development years", () => {
  const sized = (years, ages) => () => read(range(years).map((w) => range(1, 1 + (w === 0 ? ages : 1))));
  for (const allowed of [sized(3, 2), sized(60, 2), sized(3, 40)]) expect(allowed).not.toThrow();
  expect(sized(2, 2)).toThrow("has them in 2 and 2");
  expect(sized(3, 1)).toThrow("has them in 3 and 1");
  expect(sized(61, 2)).toThrow("has 61 by 2");
  expect(sized(3, 41)).toThrow("has 3 by 41");
  expect(() => read([[0, 2], [1, 2], [0]])).toThrow("has them in 2 and 2");
  expect(() => read([[0, 0], [0]])).toThrow("has them in 0 and 0");
  expect(() => credibilityData({name: "A", incurred: annualTriangle(ROWS)})).toThrow("no paid triangle");
});
