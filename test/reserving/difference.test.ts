import {expect, test} from "vitest";
import {cededLiability} from "../../components/reserving/difference.ts";
import {saying} from "../support/figures.ts";

const gross = {
  ...{model: "mack", ultimate: 300, unpaid: 100, standardError: 9, caseReserves: 70, ibnr: 30, oneYearErrors: [8, 4]},
  payments: [
    {time: 0.5, amount: 60},
    {time: 1.5, amount: 40}
  ],
  simulations: Float64Array.of(70, 45, 50, 35, 60, 40),
  origins: [{origin: "2001", paid: 200, ultimate: 300, standardError: 9, payments: [60, 40], caseReserves: 70}]
};
const net = {
  ...{
    model: "other",
    ultimate: 180,
    unpaid: 30,
    standardError: 11,
    caseReserves: 20,
    oneYearErrors: [10],
    sampled: true
  },
  payments: [{time: 1.5, amount: 30}],
  simulations: Float64Array.of(20, 30, 40),
  origins: [{origin: "2002", paid: 150, ultimate: 180, standardError: 11, payments: [30], ibnr: 10}]
};

test("every figure is gross less net, by date, by origin and by rank", () => {
  expect(cededLiability(gross, net)).toStrictEqual({
    ...{
      model: "mack",
      sampled: true,
      ultimate: 120,
      unpaid: 70,
      standardError: 2,
      caseReserves: 50,
      oneYearErrors: [2, 4]
    },
    payments: [
      {time: 0.5, amount: 60},
      {time: 1.5, amount: 10}
    ],
    simulations: Float64Array.of(70, 5, 50, 15, 60, 10),
    origins: [
      {origin: "2001", paid: 200, ultimate: 300, standardError: 9, payments: [60, 40]},
      {origin: "2002", paid: -150, ultimate: -180, standardError: 11, payments: [0, -30]}
    ],
    notes: saying("gross less net"),
    warnings: []
  });
});

test("a view with nothing to pay leaves the other's simulations in their order", () => {
  const closed = {
    ...net,
    unpaid: 0,
    sampled: false,
    oneYearErrors: undefined,
    payments: [],
    simulations: new Float64Array(),
    origins: []
  };
  expect(cededLiability(gross, closed)).toMatchObject({sampled: false, simulations: gross.simulations});
  expect(cededLiability(gross, closed)).not.toHaveProperty("oneYearErrors");
  expect(cededLiability(closed, gross).simulations).toEqual(gross.simulations.map((amount) => -amount));
});

test("net above gross is warned of, beyond a rounding error", () => {
  const warningsAt = (amount) => cededLiability(gross, {...net, payments: [{time: 1.5, amount}]}).warnings;
  expect([warningsAt(100 + 1e-8), warningsAt(100.001)]).toEqual([[], saying("ceded one is negative")]);
});
