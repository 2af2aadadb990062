import {deviation, mean, range, sum} from "d3";
import {describe, expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {costOfCapitalExact as exact} from "../../components/margins/cost-of-capital.ts";
import {costOfCapitalReweighted as reweighted} from "../../components/margins/cost-of-capital-reweighted.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {seededRandom} from "../../components/math/random.ts";
import {valueAtRisk} from "../../components/math/risk-measures.ts";
import {sampleOf} from "../../components/math/sample.ts";
import {csr, csr2016} from "../../components/reserving/csr/model.ts";
import {Draw} from "../../components/reserving/csr/posterior.ts";
import {plausibleTruth, simulatedLine} from "../support/csr-triangles.ts";
import {lognormalLiability} from "../support/liabilities.ts";
import {commercialAuto, exampleFit, gap, marginsBy, personalAuto, timesAThousand} from "../support/meyers.ts";
import {fit, paidLine} from "../support/triangles.ts";

describe("the exact margin on Insurer 353, at i = 4% and r = 10%", () => {
  test.each([
    ["csr-2016, commercial auto", csr2016, commercialAuto, 972],
    ["csr-2016, personal auto", csr2016, personalAuto, 1036],
    ["csr, commercial auto", csr, commercialAuto, 886],
    ["csr, personal auto", csr, personalAuto, 958]
  ])("%s: within 4% of the reference, with an error of 1.5% or less", (_, model, line, reference) => {
    const [{margin, monteCarloError, warnings}] = marginsBy(exact, [exampleFit(model, line)]);
    expect(gap(margin, reference)).toBeLessThan(0.04);
    expect(monteCarloError / margin).toBeLessThanOrEqual(0.015);
    expect(warnings).toEqual([]);
  });

  test("capital runs off as the reference does, and stays above zero", () => {
    const [{capital}] = marginsBy(exact, [exampleFit(csr, commercialAuto)]);
    const reference = [7220, 3690, 2250, 1520, 1150, 920, 770, 670, 610, 560];
    expect(capital).toHaveLength(10);
    for (const [year, held] of capital.entries()) expect(gap(held, reference[year])).toBeLessThan(0.05);
  });

  test("today's capital at VaR 99.5% is that percentile of plain posterior draws", () => {
    const liability = fit(csr, commercialAuto, {}, {simulations: 60_000});
    const draw = new Draw(liability.state.data);
    const ultimates = sampleOf(range(60_000).map((index) => draw.load(liability.state, index).expectedUltimate()));
    const settings = {capitalMeasure: "var", capitalLevel: 0.995, exactFutures: 20};
    const [{capital}] = marginsBy(exact, [exampleFit(csr, commercialAuto)], settings);
    expect(gap(capital[0], valueAtRisk(ultimates, 0.995) - ultimates.mean)).toBeLessThan(0.05);
  });

  test("it warns when its own weights thin out", () => {
    const liability = fit(csr, simulatedLine(plausibleTruth(18), seededRandom(1)));
    const [{warnings}] = marginsBy(exact, [liability], {exactFutures: 20});
    expect(warnings).toContainEqual(expect.stringMatching(/weights thin out.*Raise the number of simulations/));
  });
});

describe("the column's reweighted margins, from csr-2016", () => {
  test("averaged over five seeds, they are his 717, 744 and 1,025 within 5% each", () => {
    const runs = range(1, 6).map((seed) => {
      const liabilities = [commercialAuto, personalAuto].map((line) => exampleFit(csr2016, line, seed));
      return marginsBy(reweighted, liabilities, {seed}, [[0], [1], [0, 1]]);
    });
    for (const [p, published] of [717, 744, 1025].entries()) {
      expect(
        gap(
          mean(runs, (run) => run[p].margin),
          published
        )
      ).toBeLessThan(0.05);
    }
  });

  test("the effective draws fall to about 21, then 2, then 1, and it warns", () => {
    const [{paths, warnings}] = marginsBy(reweighted, [exampleFit(csr, commercialAuto)]);
    expect(gap(paths.effectiveDraws[1], 21)).toBeLessThan(0.3);
    expect(paths.effectiveDraws.toSpliced(1, 1).map(Math.round)).toEqual([10_000, 2, 1, 1, 1, 1, 1, 1, 1]);
    expect(warnings).toEqual([expect.stringContaining("The weights collapse: after 1 future year")]);
  });
});

describe.each([
  [exact, "exactFutures"],
  [reweighted, "reweightedFutures"]
])("$0.id", (method, futures) => {
  const quickly = (liabilities, settings = {}, portfolios = undefined) =>
    marginsBy(method, liabilities, {[futures]: 40, ...settings}, portfolios);
  const small = (line, judgment) => fit(csr, line, judgment, {simulations: 1000});

  test("the reported error is honest: over 20 seeds the spread is within a factor of 1.5 of it", () => {
    const runs = range(1, 21).map((seed) => marginsBy(method, [exampleFit(csr, commercialAuto, seed)], {seed})[0]);
    const ratio = deviation(runs, ({margin}) => margin) / mean(runs, ({monteCarloError}) => monteCarloError);
    expect(ratio).toBeGreaterThan(1 / 1.5);
    expect(ratio).toBeLessThan(1.5);
  });

  test("the mean estimate does not drift over future years, though its paths spread out", () => {
    const liability = exampleFit(csr, commercialAuto);
    const [{paths}] = marginsBy(method, [liability], {[futures]: 1000});
    const tolerance = (3 * liability.standardError) / Math.sqrt(1000);
    for (const estimate of paths.estimate) expect(Math.abs(estimate - liability.ultimate)).toBeLessThan(tolerance);
    const spread = (year) => deviation(paths.estimatePaths, (path) => path[year]);
    expect(spread(0)).toBe(0);
    expect(spread(9)).toBeGreaterThan(spread(1));
  });

  test("the margin is the mean over futures of its definition, at any rates and with no new simulation", () => {
    const liability = small(commercialAuto);
    const [{paths}] = quickly([liability]);
    const [i, r] = [0.02, 0.13];
    const byDefinition = (capital) =>
      capital[0] - sum(capital, (held, t) => (held * (1 + i) - (capital[t + 1] ?? 0)) / (1 + r) ** (t + 1));
    const {margin, runOff} = method.value(discountLiability(liability, flatCurve(i)), {requiredReturn: r}, paths);
    expect(gap(margin, mean(paths.capitalPaths, byDefinition))).toBeLessThan(1e-4);
    expect(runOff[0]).toBeCloseTo(margin, 8);
  });

  test("multiplying all amounts by 1,000 multiplies the margins by 1,000", () => {
    const lines = [commercialAuto, personalAuto];
    const [before, after] = [lines, lines.map(timesAThousand)].map((each) =>
      quickly(
        each.map((line) => small(line)),
        {correlation: 0.3},
        [[0], [0, 1]]
      )
    );
    for (const [p, {margin, monteCarloError}] of before.entries()) {
      expect(gap(after[p].margin, 1000 * margin)).toBeLessThan(1e-7);
      expect(gap(after[p].monteCarloError, 1000 * monteCarloError)).toBeLessThan(1e-6);
    }
  });

  test("a selected reserve scales the capital, and the estimate starts from it", () => {
    const liability = small(commercialAuto);
    const scaled = small(commercialAuto, {selectedReserve: 1.5 * liability.unpaid});
    const [[before], [after]] = [quickly([liability]), quickly([scaled])];
    expect(after.margin).toBeCloseTo(1.5 * before.margin, 6);
    expect(gap(after.paths.estimate[0], scaled.ultimate)).toBeLessThan(0.01);
  });

  test("a line's own figures do not depend on its position, its neighbours or the correlation", () => {
    const short = paidLine(personalAuto.paid.values.map((row) => row.slice(0, 5)));
    const [line, neighbour] = [small(short), small(commercialAuto)];
    const [beside, together] = quickly([neighbour, line], {correlation: 0.6}, [[1], [0, 1]]);
    expect(beside.paths).toEqual(quickly([line])[0].paths);
    expect([beside.capital.length, together.capital.length]).toEqual([5, 10]);
  });

  test("two identical lines diversify when independent, and not at all at a correlation of 1", () => {
    const twins = [small(personalAuto), small(personalAuto)];
    const ratioAt = (correlation) => {
      const [alone, both] = quickly(twins, {correlation}, [[0], [0, 1]]);
      return both.margin / alone.margin;
    };
    expect(gap(ratioAt(0), Math.SQRT2)).toBeLessThan(0.08);
    expect(ratioAt(1)).toBeCloseTo(2, 6);
  });

  test("a required return below the risk-free rate gives a warning with its negative margin", () => {
    const [{margin, warnings}] = quickly([small(commercialAuto)], {requiredReturn: 0.03});
    expect(margin).toBeLessThan(0);
    expect(warnings).toContainEqual(expect.stringContaining("below the risk-free rate"));
  });

  test("on another model's liability it names the model that it needs", () => {
    expect(() => quickly([lognormalLiability([100], 0.1, 10)])).toThrow(
      method.id === "cost-of-capital-reweighted"
        ? /Set the model to csr or csr-2016/
        : /Set the model to credibility, csr, csr-2016, mack or bootstrap/
    );
  });
});

test("10,000 futures make a result small enough for a page, with progress all the way", () => {
  const steps = [];
  const settings = {seed: 1, correlation: 0, capitalMeasure: "tvar", capitalLevel: 0.97, reweightedFutures: 10_000};
  const request = {liabilities: [fit(csr, commercialAuto)], portfolios: [[0]], progress: (done) => steps.push(done)};
  expect(JSON.stringify(reweighted.simulate(request, settings)).length).toBeLessThan(400_000);
  expect(Math.max(...steps.map((done, i) => Math.abs(done - (steps[i - 1] ?? 0))))).toBeLessThan(0.02);
  expect(steps.at(-1)).toBe(1);
});
