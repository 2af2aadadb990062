import {expect, test} from "vitest";
import {backToValuation} from "../../../components/reserving/quarter-end/back-to-valuation.ts";
import {about, saying} from "../../support/figures.ts";
import {draft, revision} from "../../support/revisions.ts";
import {periodTriangle} from "../../support/triangles.ts";

// At 31 March the origins are 27, 15 and 3 months old.
const AGES = [3, 12, 15, 24, 27];
const triangle = {
  ...periodTriangle([[null, 40, null, 80, 99], [null, 40, 50], [6]], 12),
  ages: AGES,
  valuation: 12 * 2023 + 3
};
const even = {shareAt: (age) => Math.min(1, age / 48), lastAge: 24, movementAfter: (age) => 48 - age};
function back(own, {emergence = {}, kind = "paid", values = triangle.values, judgment = {}} = {}) {
  return backToValuation(
    own,
    {[kind]: {...triangle, values}},
    {kind, emergence: {[kind]: {...even, ...emergence}}},
    judgment
  );
}
const moved = (origin, options) => back(revision([origin]), options).origins[0];

test("each later year is split by the pattern or, where that is level, by time", () => {
  const emergence = {shareAt: (age) => Math.min(1, age / 36) ** 2};
  const early = (40 * (27 ** 2 - 24 ** 2)) / (36 ** 2 - 24 ** 2);
  expect(moved(draft(1, 80, [40, 8]), {emergence}).payments).toEqual(about([30 + early, 40 - early + 2, 6]));
});

test("the years run to the last payment, or the model's last period, and each period goes to its year", () => {
  const timesOf = (...payments) => back(revision([draft(1, 80, payments)], [0, 0.75, 1.25]));
  expect(timesOf(4, 4, 4)).toMatchObject({times: [0.5, 1.5, 2.5], periodOf: [0, 0, 1]});
  expect(timesOf(0).times).toEqual([0.5, 1.5]);
  expect(timesOf(0).notes).toEqual(saying(/at 2023-03-31 .* to 2023-12-31, .* The 9 months/));
});

test("only in its first year may an origin's spread be widened without limit", () => {
  expect(moved(draft(2, 7, [40], {modelError: 100})).scale).toBeCloseTo(Math.sqrt(45 / 36), 12);
  const closing = {movementAfter: (age) => Math.max(0, 24 - age)};
  expect(moved(draft(1, 80, [0]), {emergence: closing})).toMatchObject({scale: 1, unmodelled: 30});
});

test("past the last age, the chain ladder's estimate follows the latest amount", () => {
  // 99 is 27/48 of 176. The model's timing is 3/4 + 1/4 of its first year, then 3/4 + 1/4, then 3/4 of its second.
  expect(moved(draft(0, 80, [40, 40]))).toMatchObject(about({paid: 99, payments: [28, 28, 21]}));
});

test("a model's own tail, or one with an amount missing, is only moved in time", () => {
  expect(moved(draft(0, 80, [40, 20])).payments).toEqual(about([40, 35, 15]));
  for (const first of [
    [null, 40, null, 80, null],
    [null, 40, null, null, 99]
  ]) {
    expect(moved(draft(0, 80, [40, 40]), {values: triangle.values.with(0, first)}).payments).toEqual(
      about([40, 40, 30])
    );
  }
});

test("with incurred alone, the payout pattern says what had been paid", () => {
  // No Weibull delay reaches 1, so the second year is a straight line from 60% to 100%.
  const typed = (judgment) => moved(draft(1, 80, [0]), {kind: "incurred", judgment}).paid;
  expect([typed({payoutPattern: [0.6, 0.4]}), typed({})]).toEqual(about([56, 80]));
});
