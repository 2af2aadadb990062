import {expect, test} from "vitest";
import {restate} from "../../../components/reserving/origins/restate.ts";
import {about} from "../../support/figures.ts";
import {draft, revision} from "../../support/revisions.ts";

/** Two origins with CVs of 10% and 30%, whose outcomes are one standard deviation either way. */
const fit = {
  ...{model: "two", standardError: 16, notes: [], warnings: []},
  payments: [
    {time: 0.5, amount: 60},
    {time: 1.5, amount: 20}
  ],
  simulations: Float64Array.of(50, 14, 60, 20, 70, 26),
  origins: [
    {payments: [40, 0], standardError: 4, varianceShare: 0.25},
    {payments: [20, 20], standardError: 12, varianceShare: 0.75}
  ]
};
const origins = [draft(0, 5, [80], {modelError: 4, scale: 2}), draft(1, 7, [20, 20], {modelError: 12})];
const restated = (more, own = origins) => restate({...fit, ...more}, revision(own));

test("without simulations by origin, a period's departure is shared by payment times CV", () => {
  const liability = restated();
  expect(liability).toMatchObject(about({standardError: 20, origins: [{varianceShare: 0.4}, {varianceShare: 0.6}]}));
  expect([...liability.simulations]).toEqual(about([86, 14, 100, 20, 114, 26]));
  expect(Object.keys(liability)).not.toContain("oneYearErrors");
  expect(Object.keys(liability.origins[1])).toEqual([
    "origin",
    "paid",
    "ultimate",
    "standardError",
    "payments",
    "varianceShare"
  ]);
});

test("it is shared by payment alone if no origin has an error, and goes to the only one that has", () => {
  const withErrors = (...errors) =>
    restated({origins: fit.origins.map((each, k) => ({...each, standardError: errors[k]}))});
  expect(withErrors(0, 0).standardError).toBeCloseTo(16 + 20 / 3, 9);
  expect(withErrors(0, 12).standardError).toBeCloseTo(16, 9);
});

test("a year's error is scaled as the origins that pay in it, and all are then brought into step with the whole", () => {
  // The weights of the first year are 1/4 and 3/8, so its scale is 1.4. Nothing is paid in the third.
  const size = (1.25 * 13) / Math.hypot(1.4 * 12, 4, 3);
  expect(restated({oneYearErrors: [12, 4, 3]}).oneYearErrors).toEqual(about([1.4 * 12 * size, 4 * size, 3 * size]));
  expect(restated({oneYearErrors: [0]}).oneYearErrors).toEqual([0, 0]);
  expect(restated({oneYearErrors: [10, 4], standardError: 0}).oneYearErrors).toEqual(about([14, 4]));
});

test("a model's own errors for the scales are preferred", () => {
  const scaledErrors = ([first, second]) => ({standardError: 5 * first, oneYearErrors: [6 * second, 8]});
  expect(restated({scaledErrors})).toMatchObject({standardError: 10, oneYearErrors: [6, 8]});
});

test("scales multiply those already applied, and an unmodelled amount has a CV of 100% at most", () => {
  const own = origins.with(0, {...origins[0], unmodelled: 110, earned: 0.5, selection: {method: "typed"}});
  expect(restated({scale: 3, origins: fit.origins.map((each) => ({...each, scale: 5}))}, own)).toMatchObject(
    about({
      standardError: 130,
      scale: 19.5,
      origins: [{scale: 10, standardError: 118, earned: 0.5, selection: {method: "typed"}}, {scale: 5}]
    })
  );
});

test("an amount on a line with nothing to simulate is certain", () => {
  const closed = {
    ...fit,
    standardError: 0,
    payments: [],
    simulations: new Float64Array(),
    origins: [{payments: [], standardError: 0}]
  };
  const liability = restate(closed, revision([draft(0, 5, [9, 0], {modelError: 0, unmodelled: 9})], []));
  expect(liability).toMatchObject({
    standardError: 0,
    payments: [{time: 0.5, amount: 9}],
    origins: [{standardError: 0}]
  });
  expect([[...liability.simulations], liability.scale]).toEqual([Array(200).fill(9), undefined]);
});

test("a model whose simulations by origin are too few is told so", () => {
  expect(() => restated({simulateOrigins: (visit) => visit([1, 2, 3, 4])})).toThrow(
    "has 3 simulations, but simulateOrigins gave 1"
  );
});
