import {expect, test} from "vitest";
import {comparedModels, isTypedModel, modelOf} from "../../components/reserving/registry.ts";

test("a liability's model is found by its id, and only the pattern reads no triangle", () => {
  expect([modelOf({model: "mack"}).id, modelOf({model: "several"})]).toEqual(["mack", undefined]);
  expect(["pattern", "mack", "credibility", "unknown"].map(isTypedModel)).toEqual([true, false, false, false]);
});

test("a model of a triangle is compared with one form of CSR, Mack and the bootstrap", () => {
  expect(["credibility", "csr-2016", "pattern"].map(comparedModels)).toEqual([
    ["csr", "mack", "bootstrap"],
    ["csr-2016", "mack", "bootstrap"],
    []
  ]);
});
