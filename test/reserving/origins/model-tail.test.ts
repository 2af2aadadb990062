import {expect, test} from "vitest";
import {modelTailOf, withAddedTail, withoutTail} from "../../../components/reserving/origins/model-tail.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about, saying} from "../../support/figures.ts";
import {draft, revision} from "../../support/revisions.ts";

const paid = annualTriangle([[100, 200], [100, 200], [150]]);

test("no origins, a rounding error and amounts below zero show no tail", () => {
  expect(modelTailOf(revision([]), paid, {})).toBe(1);
  expect(modelTailOf(revision([draft(0, 200, [1e-8])]), paid, {})).toBe(1);
  expect(modelTailOf(revision([draft(0, -200, [-50])]), annualTriangle([[1, -200], [1]]), {})).toBe(1);
});

test("an added tail counts as paid where it falls before the valuation date, and passes over an origin with no rows", () => {
  const own = revision([draft(0, 200, [], {unmodelled: 1}), draft(5, 9, [1], {rows: []})], [0.5]);
  const {origins, notes} = withAddedTail(own, paid, {tail: {factor: 1.2, payout: [0.75, 0.25]}}, 1);
  expect(origins).toMatchObject(about([{paid: 230, payments: [10], unmodelled: 11}, own.origins[1]]));
  expect(notes.slice(-1)).toEqual(saying("The tail is added"));
  expect(withAddedTail(own, paid, {}, 1)).toBe(own);
});

test("without its tail, an origin of several rows pays until the youngest reaches the last age, at once if it has no timing", () => {
  const without = (origin, times) => withoutTail(revision([origin], times), paid, 1.25).origins[0].payments;
  expect(without(draft(1, 350, [60, 60, 30], {rows: [1, 2]}), [0.5, 1, 1.5])).toEqual([25, 25]);
  expect(without(draft(2, 150, [0, 100]))).toEqual([50]);
  expect(without(draft(2, 150, [0, 0]))).toEqual([-30]);
});
