import {expect, test} from "vitest";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {dependenceWarnings} from "../../components/valuation/dependence.ts";
import {saying} from "../support/figures.ts";

const warned = (settings, ...pairs) =>
  dependenceWarnings(assumptionsOf(settings, {}, {correlations: pairs.map((pair) => ({lines: [...pair], value: 0}))}), [
    "A",
    "B",
    "C"
  ]);

test("independence is pointed out for the pairs that nobody chose", () => {
  expect([warned({}), warned({}, "BA")]).toEqual([
    saying("has been chosen, so"),
    saying('chosen for "A" with "C" and "B" with "C", so')
  ]);
  expect([warned({}, "AB", "AC", "BC"), warned({correlation: 0.1}), warned({independenceChosen: true})]).toEqual([
    [],
    [],
    []
  ]);
});
