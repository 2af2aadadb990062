import {expect, test} from "vitest";
import {simulate} from "../../../components/valuation/simulate.ts";
import {valueSimulation} from "../../../components/valuation/value.ts";
import {rehearsal} from "../../../components/views/workbench/figures.ts";

test("the rehearsal gets as far as a margin for its lines together, so that it runs all of a first estimate's code", () => {
  const {lines, assumptions, scope} = rehearsal();
  const {combined} = valueSimulation(simulate(lines, assumptions, scope), assumptions);
  expect(combined.methods["cost-of-capital"].margin).toBeGreaterThan(0);
});
