import {mean} from "d3";
import {expect, test} from "vitest";
import {applyMethod, assumptionsOf, exampleLines, fitModel, flatCurve} from "../../components/index.ts";
import {discountedOutcomes} from "../../components/reserving/liability.ts";
import {compilePlugin} from "../../src/cli/plugins/compile-plugin.ts";
import {runPlugin} from "../../src/cli/plugins/run-plugin.ts";

test("at the example paper's margin, a buyer expects to gain k times what it expects to lose", async () => {
  const {statedOdds} = runPlugin(await compilePlugin("examples/stated-odds/stated-odds.ts")).exports;
  const liability = fitModel(exampleLines[0], assumptionsOf({model: "bootstrap", simulations: 1000}));
  const outcomes = discountedOutcomes(liability, flatCurve(0.03));
  for (const odds of [1, 1.5, 4, 50]) {
    const price = outcomes.mean + applyMethod(statedOdds, liability, {odds, riskFreeRate: 0.03}).margin;
    const [gain, loss] = [1, -1].map((sign) => mean(outcomes.draws, (draw) => Math.max(0, sign * (price - draw))));
    expect(gain / loss).toBeCloseTo(odds, 8);
  }
});
