import {expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {assumptionsOfLine, carriedForward, revaluer} from "../../components/valuation/revalue.ts";
import {about} from "../support/figures.ts";
import {singlePayment} from "../support/margins.ts";
import {stubSimulation} from "../support/stub-lines.ts";

const line = {name: "A", paid: annualTriangle([[100, 150, 150, 150], [100, 150, 150], [100, 150], [100]])};
const assumptions = assumptionsOf({simulations: 200});
const liability = {...singlePayment([80]).liability, origins: [{origin: "Kept", payments: [80]}]};
const revalue = revaluer(line, stubSimulation(assumptions, [{name: "A", models: {csr: liability}}]), assumptions);
const terms = {assumptions: assumptionsOfLine(assumptions, "A"), model: "csr", method: "percentage-load"};

test("another curve is served by the simulation in hand, and another model is fitted afresh", () => {
  expect(revalue({...terms, curve: flatCurve(1)})).toEqual(about([{origin: "Kept", bestEstimate: 40, margin: 4}]));
  expect(revalue({...terms, model: "mack", curve: flatCurve(0)}).map(({margin}) => margin)).toEqual(
    about([0, 0, 0, 5])
  );
});

test("a selected ultimate that is carried forward grows with its currency", () => {
  const earlier = assumptionsOf({}, {A: {selections: [{origin: "2001", ultimate: 10}]}});
  expect(carriedForward(earlier, assumptions, "A", 1.5).judgments).toStrictEqual({
    A: {selections: [{origin: "2001", ultimate: 15}]}
  });
});
