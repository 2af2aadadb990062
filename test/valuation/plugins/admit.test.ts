import {expect, test} from "vitest";
import {numberParameter} from "../../../components/parameter.ts";
import {admit} from "../../../components/valuation/plugins/admit.ts";
import {saying} from "../../support/figures.ts";

const described = {id: "own-2b", title: "Own", source: "", summary: "", parameters: []};
const method = {...described, family: "Market", formula: "", value() {}};
const share = (more) =>
  numberParameter({key: "share", label: "Share", description: "", unit: "rate", default: 0.1, min: 0, max: 1, ...more});
const admitted = (...entries) => admit([{name: "own.ts", exports: {entries, again: entries[0], other: 5}}]);

test("a plug-in that failed to load, or exports nothing of use, is named", () => {
  expect(
    admit([
      {name: "a.ts", exports: {}, failure: "Oops"},
      {name: "b.ts", exports: {other: null}}
    ]).faults
  ).toEqual(saying("a.ts failed as it loaded, and is left out: Oops", "b.ts exports no method"));
});

test("a model takes the seed and the simulations, and entries share a parameter that they declare alike", () => {
  const {models, methods, parameters, faults} = admitted(
    {...described, id: "fitted", fit() {}, parameters: [share({simulated: true})]},
    {...method, parameters: [share({simulated: true})]}
  );
  expect(models[0].parameters.map(({key}) => key)).toEqual(["seed", "simulations", "share"]);
  expect([parameters.length, methods[0].plugin, faults]).toEqual([1, "own.ts", []]);
  expect(methods[0].parameters[0]).toBe(parameters[0]);
});

test("a number that needs no new simulation may be calibrated", () => {
  expect(admitted({...method, parameters: [share()], calibrationParameter: "share"}).faults).toEqual([]);
});

test.each([
  [{parameters: [share({simulated: true})], calibrationParameter: "share"}, "not a simulated one"],
  [{parameters: [share(), share({max: 2})]}, 'the key "share" is taken by "Share"'],
  [{id: "apra"}, "taken by APRA. Choose"]
])("a faulty method is left out: %#", (more, reason) => {
  expect(admitted({...method, ...more})).toEqual({methods: [], models: [], parameters: [], faults: saying(reason)});
});
