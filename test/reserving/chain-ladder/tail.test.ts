import {range} from "d3";
import {expect, test} from "vitest";
import {decayOf, tailFactors, tailOf, wholeShares} from "../../../components/reserving/chain-ladder/tail.ts";
import {about, saying} from "../../support/figures.ts";

const linksWith = (growths, step = 12) =>
  growths.map((growth, j) => ({age: step * (j + 1), nextAge: step * (j + 2), average: 1 + growth}));
const FITTED = {tail: {factor: "fitted"}};

test("there is no tail without a factor other than 1, or without a link", () => {
  const links = linksWith([0.4, 0.2]);
  expect([tailOf(links, {}), tailOf(links, {tail: {factor: 1}}), tailOf([], {tail: {factor: 2}})]).toEqual([
    undefined,
    undefined,
    undefined
  ]);
  expect(() => tailOf(links, {tail: {factor: "implied"}})).toThrow(RangeError);
});

test.each([12, 6])("growth that halves every %d months goes on halving", (step) => {
  const product = range(60).reduce((factor, k) => factor * (1 + 0.1 / 2 ** k), 1);
  expect(tailOf(linksWith([0.4, 0.2], step), FITTED)).toMatchObject({
    factor: about(product),
    warnings: [],
    notes: saying(/R² of 1\.00\).*own rate of decay/)
  });
});

test("the payout decays likewise until 99% is covered, and for 30 years at most", () => {
  const typed = (growths) => tailOf(linksWith(growths), {tail: {factor: 2}});
  expect(typed([0.4, 0.2])).toEqual(
    about({
      factor: 2,
      payout: [2, 4, 8, 16, 32, 64, 64].map((n) => 1 / n),
      notes: saying("after 36 months is 2.0000, as typed"),
      warnings: []
    })
  );
  expect(typed([0.4, 0.39]).payout).toHaveLength(30);
  expect(typed([0.2, 0.2])).toMatchObject({payout: [1], notes: saying("show no decay")});
});

test("a fitted tail above 1.25 is doubted, and one with no clear decay is refused", () => {
  expect(tailOf(linksWith([0.48, 0.24]), FITTED).warnings).toEqual(saying("is large"));
  for (const growths of [[0.2, 0.4], [0.4, 0.39], [0.4]])
    expect(() => tailOf(linksWith(growths), FITTED)).toThrow("cannot be fitted");
});

test("the curve follows selected factors, and passes over links with none", () => {
  const [first, second, third] = linksWith([0.4, 0.9, 0]);
  expect(decayOf([first, {...second, selected: 1.1}, {...third, average: undefined}]).at(36)).toEqual(
    about(0.025 / 12)
  );
});

test("growth that has stopped falling, and lies above the curve, is warned of", () => {
  // In halvings the growths are 0, 4, 4 and 4, whose line ends at 4.8: 0.32 / 2^4.8 is 1.15%.
  expect(tailOf(linksWith([0.32, 0.02, 0.02, 0.02]), FITTED).warnings).toEqual(
    saying("grow by 2.00% in the year to 60 months, against 2.00% two years earlier and 1.15% on")
  );
});

test.each([
  [[0.32, 0.02, 0.02, 0.0182], 1],
  [[0.32, 0.02, 0.02, 0.0178], 0],
  [[0.004, 0.001, 0.001, 0.001], 1],
  [[0.002, 0.001, 0.001, 0.001], 0]
])("growth has stalled if it is 90%% of that two years before and 125%% of the curve: %j", (growths, count) => {
  expect(tailOf(linksWith(growths), FITTED).warnings).toHaveLength(count);
});

test("a year's share of the tail is spread evenly over its periods", () => {
  expect(tailFactors({factor: 1.4, payout: [0.75, 0.25]}, 6)).toEqual(
    about([1.15, 1.3 / 1.15, 1.35 / 1.3, 1.4 / 1.35])
  );
});

test("typed shares are scaled to 1 with a note, and refused if all are zero", () => {
  expect(wholeShares([0.125, 0.375], "payout")).toEqual({shares: [0.25, 0.75], notes: saying("add up to 0.5")});
  expect(wholeShares([0.25, 0.75], "payout").notes).toEqual([]);
  expect(() => wholeShares([0, 0], "payout")).toThrow("all zero");
});
