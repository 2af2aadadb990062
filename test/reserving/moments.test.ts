import {expect, test} from "vitest";
import {meanPayments, RunningMoments, spreadOfTotals} from "../../components/reserving/moments.ts";

test("simulations have a mean by period, and a spread of their totals", () => {
  const simulations = Float64Array.of(1, 5, 3, 6, 5, 7);
  expect([[...meanPayments(simulations, 2)], spreadOfTotals(simulations, 2)]).toEqual([[3, 6], 3]);
});

test("totals that are all alike have no spread, whatever their rounding, and nor has one simulation", () => {
  expect([spreadOfTotals(Float64Array.of(0.1, 0.1, 0.1), 1), spreadOfTotals(new Float64Array(), 0)]).toEqual([0, 0]);
  const moments = new RunningMoments(1);
  moments.add([4]);
  expect(moments.standardDeviations()).toEqual([0]);
});
