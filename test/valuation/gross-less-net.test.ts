import {describe, expect, test} from "vitest";
import {cededLiability} from "../../components/reserving/difference.ts";
import {cededLine, cededMargin, cededOrigins} from "../../components/valuation/ceded.ts";
import {saying} from "../support/figures.ts";

describe("gross less net", () => {
  const gross = {
    ...{model: "mack", ultimate: 90, unpaid: 30, standardError: 4, caseReserves: 20, ibnr: 10, oneYearErrors: [3, 2]},
    payments: [20, 10].map((amount, year) => ({time: year + 0.5, amount})),
    simulations: Float64Array.of(24, 12, 16, 8),
    origins: [{origin: "1", paid: 60, ultimate: 90, standardError: 4, payments: [20, 10], ibnr: 10}]
  };
  const net = {
    ...{model: "mack", sampled: true, ultimate: 52, unpaid: 12, standardError: 5, ibnr: 4, oneYearErrors: [5]},
    payments: [{time: 0.5, amount: 12}],
    simulations: Float64Array.of(9, 15),
    origins: [{origin: "1", paid: 40, ultimate: 52, standardError: 1, payments: [12]}]
  };

  test("is taken date by date, and simulation by simulation in order of size", () => {
    const {simulations, notes, ...ceded} = cededLiability(gross, net);
    expect(ceded).toEqual({
      ...{
        model: "mack",
        sampled: true,
        ultimate: 38,
        unpaid: 18,
        standardError: 1,
        ibnr: 6,
        oneYearErrors: [2, 2],
        warnings: []
      },
      payments: [8, 10].map((amount, year) => ({time: year + 0.5, amount})),
      origins: [{origin: "1", paid: 20, ultimate: 38, standardError: 3, payments: [8, 10]}]
    });
    expect([[...simulations], notes]).toEqual([[9, 12, 7, 8], saying("every figure is gross less net")]);
    expect([cededLiability(net, gross).warnings, cededLiability(gross, gross).warnings]).toEqual([
      saying("is negative"),
      []
    ]);
    expect(cededLiability(gross, {...net, oneYearErrors: undefined})).not.toHaveProperty("oneYearErrors");
  });

  test("gives the margin, its capital and its origins", () => {
    const [own, kept] = [
      {margin: 9, monteCarloError: 4, capital: [8, 5], runOff: [9]},
      {margin: 2, monteCarloError: 3, capital: [1], runOff: [2, 1]}
    ];
    const workings = [{value: 9}, {value: 2}];
    expect(cededMargin(own, kept)).toMatchObject({
      margin: 7,
      monteCarloError: 5,
      capital: [7, 5],
      runOff: [7, -1],
      workings,
      warnings: []
    });
    expect(Object.keys(cededMargin(own, {margin: 9}))).toEqual(["margin", "monteCarloError", "workings", "warnings"]);
    expect([cededMargin({margin: 9}, own).warnings, cededMargin(kept, own).warnings]).toEqual([
      [],
      saying("is negative")
    ]);
    const origin = (label, margin) => ({origin: label, bestEstimate: 10 * margin, margin});
    expect(cededOrigins([origin("1", 5), origin("2", 4)], [origin("2", 1), origin("3", 2)])).toEqual([
      origin("1", 5),
      origin("2", 3),
      origin("3", -2)
    ]);
    expect([cededOrigins([], [origin("1", 1)]), cededOrigins([origin("1", 1)], [])]).toEqual([[], []]);
  });

  test.each([
    [{}, undefined],
    [{valuationDate: "2020-12-31"}, "different dates"],
    [{currency: "USD"}, "different units or currencies"],
    [{models: {other: {unavailable: "No."}}}, '"Net" has no figures']
  ])("joins the chosen models, unless the net line has %j", (change, reason) => {
    const shared = {valuationDate: "2024-12-31", currency: "EUR"};
    const [own, kept] = [
      {...shared, name: "Gross", model: "mack", models: {mack: gross, csr: gross}},
      {...shared, name: "Net", model: "other", models: {other: net}, ...change}
    ];
    const mack = reason ? {unavailable: saying(reason)[0]} : expect.objectContaining({unpaid: 18});
    expect(cededLine("Ceded", own, kept)).toEqual({
      ...shared,
      name: "Ceded",
      grossLessNet: true,
      model: "mack",
      models: {mack},
      warnings: []
    });
  });
});
