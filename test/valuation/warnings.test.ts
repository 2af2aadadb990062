import {expect, test} from "vitest";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {gatherWarnings, liabilityWarnings} from "../../components/valuation/warnings.ts";
import {saying} from "../support/figures.ts";
import {stubSimulation} from "../support/stub-lines.ts";

const assumptions = assumptionsOf({correlation: 0});
const fit = (warnings) => ({unpaid: 1, standardError: 1, warnings});
const lines = [
  {name: "A", model: "mack", warnings: ["Gap."], models: {mack: fit(["Gap.", "Thin."]), csr: fit(["Slow."])}},
  {name: "B", model: "mack", models: {mack: {unavailable: "Short."}}}
];

test("a line's margins inherit the doubts of its data and of its chosen model, once each", () => {
  const of = (name) => liabilityWarnings(stubSimulation(assumptions, lines), assumptions, {name, lines: [name]});
  expect([of("A"), of("B")]).toEqual([
    saying(/^A: Gap\.$/, /^A \(Mack.*\): Thin\.$/),
    saying(/^B \(Mack.*\): No method can value it .* Short\.$/)
  ]);
});

test("a warning that several methods raise is given once, and the whole does not repeat a line's", () => {
  const methods = {apra: {warnings: ["Low."]}, canada: {warnings: ["Low."]}, irr: {unavailable: "No."}};
  const simulation = stubSimulation(assumptions, [{name: "A", models: {csr: fit([])}}]);
  expect(
    gatherWarnings(simulation, assumptions, [{name: "A", methods}], {apra: {warnings: ["A: Low.", "Wide."]}})
  ).toEqual(saying(/^A \((APRA; Canada, 1993|Canada, 1993; APRA)\): Low\.$/, /^All lines together \(APRA\): Wide\.$/));
});
