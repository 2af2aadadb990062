import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {lineMovement, monthOf} from "../../components/valuation/movement.ts";
import {about, saying} from "../support/figures.ts";
import {singlePayment} from "../support/margins.ts";
import {stubSimulation} from "../support/stub-lines.ts";

const [earlier, present] = [0.1, 0.2].map((percentageLoad) => assumptionsOf({riskFreeRate: 0, percentageLoad}));
const snapshot = (line) => ({
  model: "csr",
  method: "percentage-load",
  curve: flatCurve(0),
  lines: [{name: "A", ...line}]
});
const halfEarned = {origin: "2023", paid: 20, ultimate: 100, earned: 0.5};

/** A year on, 2023 has paid 80 of 240 and a new origin 10 of 50. The load has gone from 10% to 20%. */
function moved(before = {}, after = {}, assumptions = earlier) {
  const origins = [
    {origin: "2023", paid: 80, ultimate: 240, payments: [160]},
    {origin: "2024", paid: 10, ultimate: 50, payments: [40]}
  ];
  const liability = {...singlePayment([200], 0.5).liability, model: "csr", origins};
  const payments = [
    {time: 0.5, amount: 50},
    {time: 1.5, amount: 30}
  ];
  return lineMovement(
    {
      assumptions,
      snapshot: snapshot({valuationDate: "2023-12-31", origins: [halfEarned], payments, margin: 8, ...before})
    },
    {
      assumptions: present,
      simulation: stubSimulation(present, [{name: "A", models: {csr: liability}}]),
      snapshot: snapshot({valuationDate: "2024-12-31", ...liability, margin: 40, ...after})
    },
    {name: "A"}
  );
}
const amounts = (steps) =>
  about(
    Object.fromEntries(Object.entries(steps).map(([key, [bestEstimate, margin]]) => [key, {bestEstimate, margin}]))
  );
// Of 2023, the half earned since has 120 of the ultimate and 30 of the payments, which leaves 70 unpaid on the older half.
const later = {
  payments: [-30, 0],
  experience: [-20, 0],
  interim: [30, 3],
  newClaims: [170, 26],
  newClaimsPaid: [-40, 0],
  reestimation: [40, 4],
  assumptions: [0, 7],
  method: [0, 0],
  closing: [200, 40]
};

test("the part of an origin earned since is new, and the rest is re-estimated at the earlier load", () => {
  expect(moved()).toMatchObject({
    from: "2023-12-31",
    to: "2024-12-31",
    warnings: [],
    steps: amounts({opening: [80, 8], exchange: [0, 0], ...later})
  });
});

test("a currency that has doubled doubles the opening balance, and leaves the later steps", () => {
  const halved = {
    exchangeRate: 2,
    origins: [{...halfEarned, paid: 10, ultimate: 50}],
    payments: [
      {time: 0.5, amount: 25},
      {time: 1.5, amount: 15}
    ],
    margin: 4,
    marginRunOff: [4, 1.5]
  };
  expect(moved(halved, {exchangeRate: 4}).steps).toMatchObject(
    amounts({opening: [40, 4], exchange: [40, 4], ...later})
  );
});

test("an origin that is no more earned than it was has no new part", () => {
  const origins = [
    {origin: "2023", paid: 80, ultimate: 240, earned: 0.4},
    {origin: "2024", paid: 10, ultimate: 50}
  ];
  expect(moved({}, {origins}).steps).toMatchObject(amounts({payments: [-60, 0], newClaims: [50, 8]}));
});

test("without the earlier assumptions, their change counts as re-estimation, with a warning", () => {
  expect(moved({}, {}, {unavailable: "Lost."})).toMatchObject({
    steps: amounts({reestimation: [40, 11], assumptions: [0, 0]}),
    warnings: saying(/re-estimation includes .* Lost\.$/)
  });
});

test("an origin that has left the triangle is pointed out only if it was still open", () => {
  const closed = [
    {origin: "2020", paid: 0, ultimate: 0},
    {origin: "2021", paid: 1000, ultimate: 1000 + 1e-7}
  ];
  expect(moved({origins: [...closed, halfEarned]}).warnings).toEqual([]);
  expect(moved({origins: [...closed, {origin: "2022", paid: 9, ultimate: 10}, halfEarned]}).warnings).toEqual(
    saying("no longer holds 2022, for")
  );
});

test("a line may be rolled over no time at all, and from no origins", () => {
  expect(moved({valuationDate: "2024-12-31", origins: []}).steps).toMatchObject(
    amounts({interim: [80, 8], newClaims: [290, 40]})
  );
  expect(monthOf("2024-03-31") - monthOf("2023-12-31")).toBe(3);
});
