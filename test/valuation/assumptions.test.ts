import {expect, test} from "vitest";
import {
  assumptionsOf,
  canDifferByLine,
  judgmentFor,
  ownSettings,
  simulatedSettings,
  withSettings
} from "../../components/valuation/assumptions.ts";
import {parameterOf} from "../../components/valuation/parameter-of.ts";

test("only a correlation of zero says that independence is chosen, and not against an explicit no", () => {
  const given = [{}, {correlation: 0.5}, {correlation: "0%"}, {correlation: 0, independenceChosen: false}];
  expect(given.map((settings) => assumptionsOf(settings).settings.independenceChosen)).toEqual([
    false,
    false,
    true,
    false
  ]);
  expect(withSettings(assumptionsOf({seed: 4}), {correlation: 0}).settings).toMatchObject({
    seed: 4,
    independenceChosen: true
  });
});

test("a line may have its own model and rates, but not its own draws, futures or allocation", () => {
  const keys = ["model", "requiredReturn", "riskFreeRate", "seed", "simulations", "capitalLevel", "allocation"];
  expect(keys.filter((key) => canDifferByLine(parameterOf(key)))).toEqual(keys.slice(0, 3));
  expect(() => assumptionsOf({}, {}, {lineSettings: {A: {seed: 2}}})).toThrow(expect.objectContaining({key: "seed"}));
});

test("a line's own settings are those given, and its own curve outlasts its own flat rate", () => {
  const own = {riskFreeRate: 0.01, riskFreeCurve: [{maturity: 1, rate: 0.02}]};
  const assumptions = assumptionsOf({}, {}, {lineSettings: {A: own, B: {model: "mack", seed: undefined}}});
  expect(["A", "B"].map((name) => ownSettings(assumptions, name))).toStrictEqual([own, {model: "mack"}]);
  expect([simulatedSettings({...own, model: "mack"}), judgmentFor(assumptions, "constructor")]).toStrictEqual([
    {model: "mack"},
    undefined
  ]);
});
