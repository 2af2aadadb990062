import {describe, expect, test} from "vitest";
import {UnavailableError} from "../../../components/errors.ts";
import {guardMethod, guardModel} from "../../../components/valuation/plugins/guard.ts";
import {saying} from "../../support/figures.ts";

const call = (name, given, ...args) => guardMethod({id: "own", [name]: given}, "own.ts")[name](...args);

describe("a guarded method", () => {
  test("works on copies of plain data, and on the very instance of a class", () => {
    const given = {list: [{}], draws: Float64Array.of(1), known: new Map([[1, 2]]), none: null};
    const seen = call("other", (copy) => copy, given);
    expect(seen).toEqual(given);
    expect([
      seen === given,
      seen.list[0] === given.list[0],
      seen.draws === given.draws,
      seen.known === given.known
    ]).toEqual([false, false, false, true]);
  });

  test("is given empty workings where it has none", () => {
    expect(call("value", () => ({margin: 1}))).toEqual({margin: 1, workings: []});
    expect(call("combine", () => ({margin: 1, workings: [{value: 2}]})).workings).toEqual([{value: 2}]);
    expect(call("marginAlone", () => 3)).toBe(3);
  });

  test.each([
    ["value", undefined, "it must return an object"],
    ["combine", {margin: "1"}, "it must return an object"],
    ["value", {margin: 1, workings: [{value: Float64Array.of(1, Infinity)}]}, "it gave Infinity for workings.value."],
    ["marginAlone", Number.NaN, "it gave NaN for margin."],
    ["combineLines", [() => 1], "it must return plain data"]
  ])("is blamed where its %s gives %o", (name, result, reason) => {
    expect(() => call(name, () => result)).toThrow(`The plug-in own.ts failed in "own": ${reason}`);
  });

  test("keeps its own reason for having no margin", () => {
    const refuse = () => {
      throw new UnavailableError("Too short.");
    };
    expect(() => call("value", refuse)).toThrow(/^Too short\.$/);
  });
});

describe("a guarded model", () => {
  const sound = {
    ultimate: 150,
    unpaid: 100,
    standardError: 8,
    payments: [
      {time: 0.5, amount: 60},
      {time: 1.5, amount: 40}
    ],
    origins: [],
    simulations: [50, 40, 70, 40]
  };
  const guard = (more) => guardModel({id: "own", parameters: [], ...more}, "own.ts");
  const fit = (more) => guard({fit: () => more && {...sound, ...more}}).fit({name: "A"}, {simulations: 2, seed: 1});
  const paying = (unpaid, amount) => ({
    unpaid,
    standardError: 0,
    payments: [{time: 1, amount}],
    simulations: [amount, amount]
  });

  test.each([
    [undefined, "must return ultimate, unpaid, standardError, payments, origins."],
    [{unpaid: "1", origins: {}}, "must return unpaid, origins."],
    [{simulations: undefined}, "must hold 2 payments for each of 2"],
    [{oneYearErrors: [Number.NaN]}, "NaN for oneYearErrors"],
    [paying(1000, 1000.002), "payments do not add up"],
    [paying(0, 2e-6), "payments do not add up"],
    [{origins: [{origin: "1", ultimate: 150, paid: 49}]}, "origins' ultimates"]
  ])("is refused for %j", (more, reason) => {
    expect(() => fit(more)).toThrow(reason);
  });

  test.each([
    paying(1000, 1000.0005),
    paying(0, 1e-6),
    {origins: [{origin: "1", ultimate: 150, paid: 50}]},
    {simulations: [62, 40, 62, 40]}
  ])("may be out by rounding, and drift by a quarter of its error: %j", (more) => {
    expect(fit(more)).toMatchObject({model: "own", notes: [], warnings: []});
  });

  test("is warned of beyond that drift, after its own warnings", () => {
    expect(fit({simulations: [57, 40, 57, 40], warnings: ["Thin."]}).warnings).toEqual(saying("Thin.", "average 97"));
  });

  test("has its diagnostics checked", () => {
    expect(() => guard({fit() {}, diagnostics: () => [Number.NaN]}).diagnostics()).toThrow("NaN for diagnostics");
  });
});
