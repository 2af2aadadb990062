import {range, sort} from "d3";
import {expect, test} from "vitest";
import {Slices} from "../../../components/margins/meyers/capital-rule.ts";
import {followLine} from "../../../components/margins/meyers/line-capital.ts";
import {BATCHES} from "../../../components/reserving/reestimation.ts";
import {about} from "../../support/figures.ts";

const rule = {capitalMeasure: "tvar", capitalLevel: 0.9};
const width = new Slices(rule).count;
const evenOdds = (mean, spread, more = {}) => ({
  values: [mean - spread, mean + spread],
  weights: [0.5, 0.5],
  mean,
  ...more
});

/** Batch b needs 10 + b today. Its future f moves the estimate by f, and then needs 1 + f. */
function follow(each, {progress, short = 0, weighs = false, ...more} = {}) {
  const batch = (index, count) => ({
    today: evenOdds(50, 10 + index),
    futures: range(count - short).map((future) => [
      evenOdds(50 + future, 1 + future, weighs && {effectiveDraws: future ** 2})
    ])
  });
  return followLine({ultimate: 1000}, {batch, ...more}, {...rule, seed: 1, futures: each * BATCHES}, progress);
}

test("a batch holds its futures' means, and each future's capital, estimate and slices", () => {
  const line = follow(3);
  expect(line).toMatchObject(
    about({...rule, futures: 3 * BATCHES, draws: 0, effectiveDraws: [], opening: 10 + (BATCHES - 1) / 2})
  );
  expect(line).not.toHaveProperty("openingSlices");
  const {capital, estimate, capitalPaths, estimatePaths, slices} = line.batches[2];
  expect([capital, estimate]).toEqual(
    about([
      [12, 2],
      [1000, 1001]
    ])
  );
  const rows = range(3).map((row) =>
    [2 * row, 2 * row + 1].flatMap((at) => [
      capitalPaths[at],
      estimatePaths[at],
      slices[at * width],
      slices[(at + 1) * width - 1]
    ])
  );
  expect(sort(rows, (row) => row[4])).toEqual(
    about(
      [1, 2, 3].map((held) => [12, 1000, -12, 12, held, 999 + held, -held, held]),
      1e-6
    )
  );
  expect(slices).toHaveLength(6 * width);
});

test("a model's one forecast of today sets the opening capital, and its draws are counted by their median", () => {
  const line = follow(3, {today: evenOdds(45, 7), draws: 500, weighs: true});
  expect(line).toMatchObject(about({draws: 500, effectiveDraws: [500, 1], opening: 7}));
  expect([line.openingSlices[0], line.openingSlices.at(-1)]).toEqual(about([-7, 7], 1e-6));
  expect(line.batches[0]).toMatchObject(about({capital: [10, 2], estimate: [1000, 1006]}));
});

test("a hundred futures of a batch are kept, and all count in its means", () => {
  const [{capital, capitalPaths}] = follow(103).batches;
  expect([capital[1], capitalPaths.length]).toEqual(about([52, 200]));
  expect(Math.min(...capitalPaths)).toBeGreaterThan(0.99);
});

test("progress is told at every tenth future of a batch, and at the end", () => {
  const told = [];
  follow(12, {progress: (share) => told.push(share)});
  expect(told).toEqual([
    ...range(BATCHES).flatMap((index) => [1, 11].map((done) => (12 * index + done) / (12 * BATCHES))),
    1
  ]);
});

test.each([1, 2])("a model that gives %s too few futures is at fault", (short) => {
  expect(() => follow(2, {short})).toThrow(`gave ${2 - short} futures in place of 2`);
});
