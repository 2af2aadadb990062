import {describe, expect, test} from "vitest";
import {
  applyMethod,
  assumptionsOf,
  defineMethod,
  exampleLines,
  fitModel,
  methods,
  numberParameter,
  parameterOf
} from "../../components/index.ts";
import {admit} from "../../components/valuation/plugins/admit.ts";

const share = (more = {}) =>
  numberParameter({key: "share", label: "Share", description: "", unit: "rate", default: 0.1, min: 0, max: 1, ...more});
const described = {id: "own", title: "Own", source: "", summary: "", parameters: []};
const method = (more) =>
  defineMethod({...described, family: "Market", formula: "", value: () => ({margin: 1, workings: []}), ...more});
const admitted = (...exported) => admit([{name: "own.ts", exports: {default: exported}}]);

const {settings} = assumptionsOf({model: "mack", simulations: 200});
const liability = fitModel(exampleLines[0], assumptionsOf(settings));

describe("a plug-in's entry is left out, and the rest are kept", () => {
  test.each([
    [{id: "philbrick"}, "that id is taken by"],
    [{id: "mack"}, "that id is taken by Mack"],
    [{id: "sound"}, "taken by Own, from own.ts"],
    [{id: "constructor"}, "reserved"],
    [{id: "My Method"}, "its id must be in lower case"],
    [{family: "Mine"}, 'its family must be one of "Cost of capital"'],
    [{parameters: [{key: "a", label: "A"}]}, "must be made by numberParameter"],
    [{parameters: [share({key: "requiredReturn"})]}, 'share that one with parameterOf("requiredReturn")'],
    [{parameters: [share({default: 2})]}, 'the default of "share" must be from 0% to 100%'],
    [{parameters: [share()], dial: "other"}, "its calibrationParameter"],
    [{value: undefined, fit() {}, parameters: [share()]}, "must have simulated: true"]
  ])("%o", (faulty, message) => {
    const {methods, models, faults} = admitted(method({id: "sound"}), method(faulty));
    expect([...methods, ...models].map(({id}) => id)).toEqual(["sound"]);
    expect(faults).toEqual([expect.stringContaining(message)]);
    expect(faults[0]).toMatch(/^The plug-in own\.ts /);
  });
});

test("a copy of one of our parameters is that parameter, and admitting changes no registry", () => {
  const {parameters, methods: added} = admitted(method({parameters: [{...parameterOf("requiredReturn")}, share()]}));
  expect(added[0].parameters[0]).toBe(parameterOf("requiredReturn"));
  expect(parameters.map(({key}) => key)).toEqual(["share"]);
  expect(methods.map(({id}) => id)).not.toContain("own");
});

test.each([
  [() => null.margin, "Cannot read properties of null"],
  [() => ({margin: Number.NaN, workings: []}), "it gave NaN for margin"],
  [() => ({margin: 1, workings: [{label: "a", unit: "amount", value: [1, 1 / 0]}]}), "Infinity for workings.value"],
  [() => 5, "it must return an object"],
  [async () => ({margin: 1}), "it must return an object"]
])("a method's failure is a reason that names its plug-in: %#", (value, message) => {
  const {unavailable} = applyMethod(admitted(method({value})).methods[0], liability);
  expect(unavailable).toMatch(/^The plug-in own\.ts failed in "own": /);
  expect(unavailable).toContain(message);
});

test("a simulation that could not cross from a thread is refused on every path", () => {
  const [own] = admitted(method({simulate: () => [{margin: () => 1}]})).methods;
  expect(applyMethod(own, liability).unavailable).toContain("it must return plain data");
});

test("a method that overwrites what it is given changes nobody else's figures", () => {
  const before = structuredClone(liability);
  const value = ({liability}) => {
    liability.simulations.fill(0);
    liability.payments[0].amount = 0;
    return {margin: 7};
  };
  expect(applyMethod(admitted(method({value})).methods[0], liability).margin).toBe(7);
  expect(liability).toEqual(before);
});

describe("a plug-in's model", () => {
  const fit = (changes, judgment) =>
    admitted({...described, fit: () => ({...liability, ...changes})}).models[0].fit(exampleLines[0], settings, {
      judgment
    });

  test("has its own id, and takes judgments as ours do", () => {
    expect(fit({}, {selectedReserve: 9000})).toMatchObject({model: "own", unpaid: expect.closeTo(9000, 6)});
  });

  test.each([
    [{standardError: Number.NaN}, "NaN for standardError"],
    [{simulations: liability.simulations.with(9, Number.NaN)}, "NaN for simulations"],
    [{simulations: liability.simulations.subarray(9)}, "for each of 200 simulations"],
    [{unpaid: 1}, "its payments do not add up"],
    [{origins: liability.origins.slice(0, -1)}, "its origins"],
    [{payments: undefined}, "must return payments"]
  ])("is refused where its figures are missing or disagree: %#", (changes, message) => {
    expect(() => fit(changes)).toThrow(new RegExp(`^The plug-in own.ts failed in "own": .*${message}`));
  });

  test("is warned of where its simulations are not about its estimate", () => {
    const {warnings} = fit({simulations: liability.simulations.map((amount) => 2 * amount)});
    expect(warnings.join()).toContain("but its estimate is 6,576");
  });
});
