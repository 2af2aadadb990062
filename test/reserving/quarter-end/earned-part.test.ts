import {expect, test} from "vitest";
import {earnedPart, leverageWarnings, unearnedWarnings} from "../../../components/reserving/quarter-end/earned-part.ts";
import {about, saying} from "../../support/figures.ts";
import {draft, revision} from "../../support/revisions.ts";
import {periodTriangle} from "../../support/triangles.ts";

const march = periodTriangle([[5, 90], [1]], 12, 12, 3);
const cut = (origin, times, triangle = march) => earnedPart(revision([origin], times), triangle);

test("claims with an exponential delay are paid as those of their mean age are", () => {
  const pattern = (age, months = 12) => {
    const passed = Math.min(age, months);
    return (passed - 10 * (Math.exp((passed - age) / 10) - Math.exp(-age / 10))) / months;
  };
  const whole = [3, 6, 9, 12].map((age) => 1000 * pattern(age));
  const payments = [whole[1] - whole[0], whole[2] - whole[1], whole[3] - whole[2], 1000 - whole[3]];
  // Their mean age is 1.5 months now, and 4.5 after a quarter.
  const reached = [pattern(3, 3), pattern(9, 9)];
  const [first] = cut(draft(1, whole[0], payments), [0.125, 0.375, 0.625, 0.875]).origins[0].payments;
  expect(first / (250 - whole[0])).toEqual(about((reached[1] - reached[0]) / (1 - reached[0]), 1e-3));
});

test("with nothing yet paid, the pattern is a straight line, read from the age at which claims are as old", () => {
  // Half is paid from 3 to 15 months, and half by 39. A year on, the earned claims are like a whole year's at 19.5.
  const {payments, scale} = cut(draft(1, 0, [200, 200])).origins[0];
  expect([payments, scale]).toEqual(about([[59.375, 40.625], 0.25]));
});

test.each([
  ["exactly its share paid", 25, [75, 0], {payments: [0, 0], scale: 0}],
  ["no ultimate", 0, [0, 0], {payments: [0, 0], scale: 0.25}],
  ["an ultimate of nothing after a payment", 8, [-8, 0], {scale: 0.25}],
  ["a recovery, and nothing to come", -8, [0, 0], {payments: [6, 0], scale: 0}],
  ["a recovery, and more to come", -8, [48, 0], {scale: 0.25}]
])("an origin with %s is cut without a warning", (_, paid, payments, expected) => {
  const {origins, warnings} = cut(draft(1, paid, payments));
  expect([origins[0], warnings]).toMatchObject(about([expected, []]));
});

test("a year made of quarters is earned by its months, and one that has just ended is whole", () => {
  const quarters = {...periodTriangle([[1], [1], [1], [1]], 3), valuation: 12 * 2021 + 10};
  const year = draft(0, 10, [90], {rows: [0, 1, 2, 3]});
  expect(cut(year, [0.5], quarters).origins[0].earned).toBe(10 / 12);
  expect(cut(year, [0.5], {...quarters, valuation: 12 * 2022}).origins[0]).toBe(year);
  for (const own of [revision([]), revision([{...year, rows: []}])]) expect(earnedPart(own, quarters)).toBe(own);
});

test("a part-earned origin is warned of by name, unless it is selected", () => {
  const origins = [draft(0, 1, []), draft(1, 1, [], {earned: 0.25}), draft(2, 1, [], {earned: 0.5, selection: {}})];
  expect(leverageWarnings({origins})).toEqual(saying("for 2002 rests on its first 3 months"));
  expect(unearnedWarnings({incurred: march})).toEqual(saying(/^P2 is part-earned/));
});
