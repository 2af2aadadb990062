import {expect, test} from "vitest";
import {cededMargin, cededOrigins} from "../../components/valuation/ceded.ts";
import {saying} from "../support/figures.ts";

test("a ceded margin is called negative only beyond a billionth of the gross", () => {
  const warnings = (gross, net) => cededMargin({margin: gross}, {margin: net}).warnings;
  expect([warnings(0, 0), warnings(1000, 1000 + 1e-7), warnings(1000, 1000 + 1e-5)]).toEqual([
    [],
    [],
    saying("ceded margin is negative")
  ]);
});

test("capital and run-off are ceded over the longer side, and only where both sides have them", () => {
  const [long, short] = [
    {margin: 5, capital: [9, 4], runOff: [5, 2], monteCarloError: 3},
    {margin: 2, capital: [3], runOff: [2], monteCarloError: 4}
  ];
  expect(cededMargin(short, long)).toMatchObject({
    capital: [-6, -4],
    runOff: [-3, -2],
    monteCarloError: 5,
    workings: [{value: 2}, {value: 5}]
  });
  expect(Object.keys(cededMargin(long, {margin: 1}))).toEqual(["margin", "monteCarloError", "workings", "warnings"]);
});

test("no origin is ceded unless both sides have origins", () => {
  const origins = [{origin: "2024", bestEstimate: 5, margin: 1}];
  expect([cededOrigins(origins, []), cededOrigins([], origins)]).toEqual([[], []]);
});
