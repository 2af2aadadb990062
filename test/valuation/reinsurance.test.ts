import {expect, test} from "vitest";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {valueReinsurance} from "../../components/valuation/reinsurance.ts";
import {valueSimulation} from "../../components/valuation/value.ts";
import {about} from "../support/figures.ts";
import {singlePayment} from "../support/margins.ts";
import {stubSimulation, stubViews} from "../support/stub-lines.ts";

const assumptions = assumptionsOf({riskFreeRate: 0, correlation: 0});
const figures = (bestEstimate) => ({bestEstimate, margin: bestEstimate / 10});
const reinsured = (name, gross, net) => ({
  name,
  methods: {"percentage-load": {gross: figures(gross), ceded: figures(gross - net), net: figures(net)}}
});
const lines = [...stubViews("A", 100, 60), ...stubViews("B", 50, 40)];

test("each line has its three views, and so has the book once it is added both gross and net", () => {
  const net = {"All lines together": ["A net", "B net"]};
  const valued = (sets) => valueReinsurance(stubSimulation(assumptions, lines, sets), assumptions);
  const each = [reinsured("A", 100, 60), reinsured("B", 50, 40)];
  expect(valued(net)).toEqual(about(each));
  expect(valued({...net, "All lines together, gross": ["A gross", "B gross"]})).toEqual(
    about([...each, reinsured("All lines together", 150, 100)])
  );
});

test("a view with no margin leaves its reason", () => {
  const simulation = stubSimulation(assumptions, lines.with(1, {...lines[1], models: {csr: {unavailable: "Short."}}}));
  expect(valueReinsurance(simulation, assumptions)[0].methods["percentage-load"].unavailable).toContain("Short.");
});

test("a valuation gives the ceded origins as gross less net, and each model its own figures", () => {
  const [gross, ...rest] = stubViews("A", 100, 60);
  const compared = {
    ...gross,
    models: {...gross.models, mack: singlePayment([70]).liability, bootstrap: {unavailable: "No."}}
  };
  const valuation = valueSimulation(stubSimulation(assumptions, [compared, ...rest]), assumptions);
  expect(valuation.lines[2].methods["percentage-load"].origins).toEqual(about([{origin: "2024", ...figures(40)}]));
  expect(valuation.lines[0].models).toMatchObject({
    csr: {bestEstimate: 100},
    mack: {bestEstimate: 70, unpaid: 70},
    bootstrap: {unavailable: "No."}
  });
  expect([Object.keys(valuation.lines[1].models), valuation.reinsurance.length, valuation.combined]).toEqual([
    ["csr"],
    1,
    undefined
  ]);
});

test("a valuation of lines that are not combined says why, and has no reinsurance without views", () => {
  const simulation = {...stubSimulation(assumptions, [{name: "A", models: lines[0].models}]), notCombined: "Unlike."};
  const valuation = valueSimulation(simulation, assumptions);
  expect(valuation.combined).toEqual({
    lines: [],
    correlations: [],
    methods: {"percentage-load": {unavailable: "Unlike."}}
  });
  expect([valuation.reinsurance, valuation.warnings]).toEqual([undefined, ["The lines were not combined. Unlike."]]);
});
