import {expect, test} from "vitest";
import {addMargins, inheritedFromLines} from "../../../components/margins/together/add-margins.ts";

const linesOf = (...margins) => margins.map((margin, k) => ({name: "ABC"[k], margin}));

test("each line's error counts in proportion to its share, whatever the sign, and not at all with no margin", () => {
  const lines = linesOf({margin: 10, monteCarloError: 2}, {margin: 0, monteCarloError: 9}, {margin: 4});
  expect(inheritedFromLines(lines, [-5, 1, 3]).monteCarloError).toBe(1);
});

test("a sum has capital if any line has, and no error or run-off that none has", () => {
  expect(Object.keys(addMargins(linesOf({margin: 1}, {margin: 2})))).toEqual([
    "margin",
    "eulerShares",
    "warnings",
    "workings"
  ]);
  expect(addMargins(linesOf({margin: 1}, {margin: 2, capital: [7, 3]}))).toMatchObject({
    margin: 3,
    capital: [7, 3],
    workings: [{value: 1}, {value: 2}]
  });
});
