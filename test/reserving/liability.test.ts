import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountedOutcomes, originScales, simulationCount} from "../../components/reserving/liability.ts";
import {about} from "../support/figures.ts";

test("an origin's scale is its own times the line's, and absent means 1", () => {
  const origins = [{origin: "a", scale: 3}, {origin: "b"}];
  expect([...originScales({origins, scale: 2})]).toEqual([
    ["a", 6],
    ["b", 2]
  ]);
  expect([...originScales({origins}).values()]).toEqual([3, 1]);
});

test("each simulation is discounted, and with nothing to pay the one outcome is zero", () => {
  const liability = {payments: [{time: 1}, {time: 2}], simulations: Float64Array.of(10, 25, 5, 50)};
  const closed = {payments: [], simulations: new Float64Array()};
  expect([liability, closed].map(simulationCount)).toEqual([2, 0]);
  expect([liability, closed].map((each) => [...discountedOutcomes(each, flatCurve(0.25)).draws])).toEqual(
    about([[24, 36], [0]])
  );
});
