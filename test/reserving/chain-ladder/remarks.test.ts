import {expect, test} from "vitest";
import {chainLadder} from "../../../components/reserving/chain-ladder/projection.ts";
import {
  narrowedScatterWarnings,
  projectionNotes,
  projectionWarnings,
  yearsAveraged
} from "../../../components/reserving/chain-ladder/remarks.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {saying} from "../../support/figures.ts";
import {THREE_YEARS} from "../../support/small-ladder.ts";
import {periodTriangle} from "../../support/triangles.ts";

const notesOf = (values, judgment, kind = "paid") =>
  projectionNotes(chainLadder(annualTriangle(values), judgment), kind, judgment);

test("with no judgment the notes give only the averaging and the timing", () => {
  expect(notesOf(THREE_YEARS, {})).toEqual(saying("over all years", "each year after 2003-12-31"));
  const halves = chainLadder(periodTriangle([[1, 2], [1]], 6));
  expect(projectionNotes(halves, "paid", {})[1]).toContain("each 6-month period");
  expect([1, 3].map((latestYears) => yearsAveraged({latestYears}))).toEqual(["the latest year", "the latest 3 years"]);
});

test("each judgment has its note", () => {
  const judgment = {
    excludedLinks: [{origin: "2001", age: 24}],
    selectedFactors: [
      {age: 12, factor: 2},
      {age: 24, factor: 1.2}
    ],
    payoutPattern: [1]
  };
  const words = [
    ": 2001 at 24-36 months.",
    ": 2.0000 at 12-24 months (average 2.5000) and 1.2000 at 24-36 months. The"
  ];
  expect(notesOf(THREE_YEARS, judgment).slice(2)).toEqual(saying(...words, "not applied"));
  expect(notesOf(THREE_YEARS, judgment, "incurred").slice(2)).toEqual(saying(...words));
});

test("origins with an amount that are already in the tail are named", () => {
  expect(notesOf([[0, 0], [1, 2], [1, 2], [1]], {tail: {factor: 1.1}}).slice(2)).toEqual(
    saying("The tail factor", "already paid for 2002.")
  );
});

test.each([
  [THREE_YEARS, {}, []],
  [[[1, 2], [null]], {selections: [{origin: "2001"}]}, ["no amounts for 2002,"]],
  [[[1, 2], [null]], {selections: [{origin: "2001"}, {origin: "2002"}]}, []],
  [[[0, 0], [1, 2], [0]], {}, ["zero for 2003,"]],
  [[[1, 2], [0]], {selections: [{origin: "2002"}]}, []],
  [[[-1, -2], [-1]], {}, ["negative for 2002,"]],
  [[[1, 2, 3], [1, null], [1]], {}, ["valuation date for 2002."]],
  [[[0, 0], [1]], {}, ["Only zeros have reached 12-24 months"]],
  [[[0, 0], [1]], {selectedFactors: [{age: 12, factor: 2}]}, []]
])("%j with %j warns of %j", (values, judgment, words) => {
  expect(projectionWarnings(chainLadder(annualTriangle(values), judgment), judgment)).toEqual(saying(...words));
});

test("a narrowed scatter is warned of below a half", () => {
  expect([0.49, 0.5, Number.NaN].map(narrowedScatterWarnings)).toEqual([saying("only 49% as much"), [], []]);
});
