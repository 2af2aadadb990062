import {expect, test} from "vitest";
import {incurredSchedule, paymentCurve} from "../../../components/reserving/chain-ladder/incurred-schedule.ts";
import {chainLadder} from "../../../components/reserving/chain-ladder/projection.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about, saying} from "../../support/figures.ts";
import {THREE_YEARS} from "../../support/small-ladder.ts";

const project = (values, judgment) => chainLadder(annualTriangle(values), judgment);
const scheduleOf = (incurred, paid, judgment = {}) =>
  incurredSchedule(project(incurred, judgment), paid && annualTriangle(paid), judgment);
const curveOf = (incurred, paid, judgment = {}) =>
  paymentCurve(project(incurred, judgment), paid && annualTriangle(paid), judgment);
const shares = ({spreads}) => spreads.map((spread) => spread.map(({share}) => share));
const PATTERN = {payoutPattern: [0.2, 0.2, 0.6]};

test("a typed pattern is scaled to 1 and added up by year", () => {
  expect(curveOf(THREE_YEARS, undefined, {payoutPattern: [1, 3]})).toEqual({
    ages: [12, 24],
    shares: [0.25, 1],
    notes: saying(/25.*75/, "scaled")
  });
});

test("the paid pattern reaches the share that the oldest origin has paid, and the rest follows a year later", () => {
  expect(curveOf([[100, 100], [100]], [[40, 80], [10]])).toEqual(
    about({
      ages: [12, 24, 36],
      shares: [0.4, 0.8, 1],
      notes: saying(/The 20\S* still unpaid at 24 months is paid in the next year/)
    })
  );
});

test("with a tail, the rest follows the tail's payout", () => {
  expect(curveOf([[80, 80], [80]], [[30, 60], [10]], {tail: {factor: 1.25, payout: [0.75, 0.25]}})).toEqual(
    about({
      ages: [12, 24, 36, 48],
      shares: [0.3, 0.6, 0.9, 1],
      notes: saying("follows the tail's payout")
    })
  );
});

test.each([
  ["more is paid than incurred", [[100, 100], [100]], [[60, 120], [10]], [0.5, 1]],
  ["the incurred ultimate is negative", [[-9, -9], [9]], [[60, 120], [10]], [0.5, 1]],
  ["paid amounts fall", [[100, 100], [100]], [[120, 100], [10]], [1, 1]],
  ["an old origin with nothing paid is passed over", [[50, 50], [100, 100], [100]], [[0, 0], [50, 100], [10]], [0.5, 1]]
])("the curve ends with the triangle where %s", (_, incurred, paid, expected) => {
  expect(curveOf(incurred, paid)).toEqual({ages: [12, 24], shares: expected, notes: saying(/over all years\.$/)});
});

test("timing needs a pattern, or a paid triangle with every factor", () => {
  expect(() => curveOf(THREE_YEARS)).toThrow("does not say how much is paid");
  expect(() => curveOf(THREE_YEARS, [[null, 1], [1]])).toThrow("too sparse");
});

test("without paid amounts the pattern gives them, and origins with an ultimate are named", () => {
  const schedule = scheduleOf(THREE_YEARS, undefined, PATTERN);
  expect([schedule.paid, [...schedule.opening], shares(schedule)]).toEqual(
    about([
      [220, 132, 110],
      [0, 168, 90],
      [[], [1], [0.25, 0.75]]
    ])
  );
  expect([...schedule.slotOf]).toEqual([0, 0, 1, 1, 2, 2]);
  expect(schedule.notes).toEqual(saying("typed payout pattern", "within a year"));
  expect(scheduleOf(THREE_YEARS.with(2, [0]), undefined, PATTERN).warnings).toEqual(
    saying("given for 2001 and 2002, so")
  );
});

test("past the pattern's end, an origin that owes or may still develop pays within a year", () => {
  const level = [[100, 100], [100, 100], [100]];
  expect(shares(scheduleOf(level, [[50, 100], [50, 90], [100]], {payoutPattern: [1]}))).toEqual([[], [1], [1]]);
});

test.each([
  [THREE_YEARS, [[1, 2, 220], [1, 2], [1]], []],
  [THREE_YEARS, [[1, 2, 3], [1, null], [null]], ["given for 2003, so", "missing for 2002, so"]],
  [THREE_YEARS, [[1, 2, 221], [1, 2], [1]], ["below the amount paid for 2001, which"]],
  [THREE_YEARS.with(2, [0]), [[1, 2, 3], [1, 2], [1]], ["below the amount paid for 2003, which"]],
  [THREE_YEARS.with(2, [-1]), [[1, 2, 3], [1, 2], [1]], []]
])("incurred %j with paid %j warns of %j", (incurred, paid, words) => {
  expect(scheduleOf(incurred, paid, PATTERN).warnings).toEqual(saying(...words));
});
