import {expect, test} from "vitest";
import {emergenceOf, sharesEmerged} from "../../../components/reserving/chain-ladder/emergence.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";

test("the share emerged is 1 over the factor to ultimate", () => {
  expect(sharesEmerged([2, 1.25])).toEqual([0.4, 0.8, 1]);
});

test("movement still to come counts a fall like a rise, and the last age leaves out the tail", () => {
  const {movementAfter, shareAt, lastAge} = emergenceOf(annualTriangle([[100, 200, 160], [100, 200], [100]]), {
    tail: {factor: 1.1, payout: [1]}
  });
  expect([12, 24, 36, 48].map(movementAfter)).toEqual(about([2 * 1.25 * 1.1 - 1, 1.25 * 1.1 - 1, 0.1, 0]));
  expect([lastAge, shareAt(12)]).toEqual(about([36, 1 / 1.76]));
});
