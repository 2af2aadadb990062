import {range} from "d3";
import {expect, test} from "vitest";
import {
  midPeriodFlows,
  throughLastPayment,
  volumesBehind
} from "../../../components/reserving/chain-ladder/timed-projection.ts";
import {saying} from "../../support/figures.ts";
import {THREE_YEARS, timedRows} from "../../support/small-ladder.ts";

test("a triangle of one age shows no development", () => {
  expect(() => timedRows([[1], [2]])).toThrow("one age or none");
});

test("simulations are cut to ten million payments, with a warning", () => {
  expect(timedRows(THREE_YEARS, {}, 5e6)).toMatchObject({count: 5e6, warnings: []});
  expect(timedRows(THREE_YEARS, {}, 6e6)).toMatchObject({
    count: 5e6,
    warnings: saying("With 3 future cells, 5,000,000 simulations are run in place of 6,000,000")
  });
});

test("simulations are cut to eighty million cells, in whole hundreds", () => {
  const rows = range(20).map((row) => range(1, 21 - row));
  // 80,000,000 / 190 is 421,052.
  expect(timedRows(rows, {}, 1e6).count).toBe(421_000);
});

test("payments fall in the middle of their periods", () => {
  expect(midPeriodFlows([5, 7], {period: 6})).toEqual([
    {time: 0.25, amount: 5},
    {time: 0.75, amount: 7}
  ]);
});

test("one-year errors are padded with zeros to the last year with a payment, and never cut", () => {
  expect(throughLastPayment([4], {period: 6, periods: 5})).toEqual([4, 0, 0]);
  expect(throughLastPayment([4, 3], {period: 6, periods: 1})).toEqual([4, 3]);
});

test("a factor with no volume borrows the one before it, or else the first there is", () => {
  const volumes = (...froms) =>
    volumesBehind({
      links: froms.map((some) => ({used: some.map((from) => ({from}))})),
      factors: range(froms.length + 1)
    });
  expect(volumes([0], [3, -4], [], [2])).toEqual([7, 7, 7, 2, 2]);
  expect(volumes([0])).toEqual([1, 1]);
});
