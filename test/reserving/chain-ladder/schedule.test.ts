import {expect, test} from "vitest";
import {chainLadder} from "../../../components/reserving/chain-ladder/projection.ts";
import {
  cellsByYear,
  evenSpread,
  expectedPayments,
  originPayments,
  paidSchedule,
  payByOrigin
} from "../../../components/reserving/chain-ladder/schedule.ts";
import {timedProjection} from "../../../components/reserving/chain-ladder/timed-projection.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {THREE_YEARS} from "../../support/small-ladder.ts";

const flat = (spread) => spread.flatMap(({period, share}) => [period, share]);

test.each([
  [-12, 0, [0, 1]],
  [-6, 6, [0, 1]],
  [6, 30, [0, 0.25, 1, 0.5, 2, 0.25]],
  [24, 36, [2, 1]]
])("an even flow from month %d to %d is shared among the years it covers", (from, to, shares) => {
  expect(flat(evenSpread(from, to, 12))).toEqual(shares);
});

test("cells on one diagonal share a slot", () => {
  const projection = chainLadder(annualTriangle(THREE_YEARS));
  const schedule = paidSchedule(projection);
  expect(schedule).toMatchObject({periods: 2, paid: [220, 300, 200], notes: [], warnings: []});
  expect(schedule.spreads.map(flat)).toEqual([
    [0, 1],
    [1, 1]
  ]);
  expect([...expectedPayments(projection, schedule)]).toEqual(about([330, 50]));
  expect(originPayments(projection, schedule)).toEqual(
    about([
      [0, 0],
      [30, 0],
      [300, 50]
    ])
  );
  const reused = new Float64Array(6).fill(9);
  expect([...payByOrigin(projection, schedule, Float64Array.of(1, 2, 3, 4, 5, 6), reused)]).toEqual([0, 0, 4, 0, 5, 6]);
});

test("on the incurred basis an origin's case reserves and development are paid alike", () => {
  const line = {incurred: annualTriangle(THREE_YEARS), paid: annualTriangle([[1, 2, 220], [1, 250], [50]])};
  const {projection, schedule} = timedProjection(line, {basis: "incurred", payoutPattern: [0.2, 0.2, 0.6]}, 1);
  expect(originPayments(projection, schedule)).toEqual(
    about([
      [0, 0],
      [80, 0],
      [125, 375]
    ])
  );
  expect([...expectedPayments(projection, schedule)]).toEqual(about([205, 375]));
});

test("overdue cells are revealed in the first year", () => {
  const years = cellsByYear(chainLadder(annualTriangle([[1, 2, 3], [1, null], [1]])));
  expect(years.map((cells) => cells.map(({row, column}) => `${row} ${column}`))).toEqual([
    ["1 0", "1 1", "2 0"],
    ["2 1"]
  ]);
});
