import {deviation, mean, range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {costOfCapitalExact as exact} from "../../components/margins/cost-of-capital.ts";
import {seededRandom} from "../../components/math/random.ts";
import {tailValueAtRisk} from "../../components/math/risk-measures.ts";
import {simulateBootstrap} from "../../components/reserving/bootstrap/simulate.ts";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {reReserver} from "../../components/reserving/chain-ladder/re-reserve.ts";
import {discountedOutcomes} from "../../components/reserving/liability.ts";
import {mackError} from "../../components/reserving/mack/errors.ts";
import {simulateMack} from "../../components/reserving/mack/simulate.ts";
import {mack} from "../../components/reserving/mack.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {commercialAuto, gap, marginsBy, personalAuto} from "../support/meyers.ts";
import {DELAYS, smoothBook} from "../support/smooth-book.ts";
import {fit, growingTriangles, paidLine, periodTriangle} from "../support/triangles.ts";

const full = (model, line, judgment = {}) => fit(model, line, judgment, {simulations: 10_000});

function capitalOf(liability) {
  const outcomes = discountedOutcomes(liability, flatCurve(0));
  return tailValueAtRisk(outcomes, 0.97) - outcomes.mean;
}

/** The future increments of `count` of the model's own simulations. */
function futuresOf({model, state}, count) {
  const futures = [];
  const visit = (increments) => futures.push(increments.slice());
  const timed = {...state.timed, count};
  if (model === "mack") simulateMack(timed, state.variances, seededRandom(9), () => {}, visit);
  else simulateBootstrap(timed, state.fit, seededRandom(9), {visit});
  return futures;
}

/** A ten-year line as it will stand after some years of one future. */
function lineAfter({paid}, increments, years) {
  const rows = paid.values.map((row, w) => {
    const longer = [...row];
    for (let j = row.length - 1; j < Math.min(9, row.length - 1 + years); j++)
      longer.push(longer[j] + increments[9 * w + j]);
    return longer;
  });
  return {
    name: "Later",
    paid: {...annualTriangle(rows), valuation: annualTriangle(paid.values).valuation + 12 * years}
  };
}

test("each future's estimate and standard error are those of Mack refitted to it, with sigma held", () => {
  const liability = fit(mack, personalAuto);
  const {timed, variances} = liability.state;
  const scales = range(10).map((row) => 1 + row / 10);
  const {reReserve} = reReserver(timed.projection, scales, (column) => variances.process[column]);
  const scaled = ({origins}) => sum(origins, ({ultimate}, row) => scales[row] * ultimate);
  for (const increments of futuresOf(liability, 3)) {
    const [moves, errors] = [new Float64Array(9), new Float64Array(9)];
    reReserve(increments, moves, errors);
    for (const years of [0, 1, 4, 8]) {
      const refit = fit(mack, lineAfter(personalAuto, increments, years));
      const held = {...refit.state.variances, process: variances.process};
      expect(errors[years]).toBeCloseTo(
        mackError(refit.state.timed.projection, held, range(10), scales).standardError,
        6
      );
      expect(sum(moves.slice(0, years))).toBeCloseTo(scaled(refit) - scaled(liability), 6);
    }
  }
});

describe.each([mack, bootstrap])("Meyers' margin on $id", (model) => {
  test("mean capital in a future year is the mean over full refits of simulated triangles", () => {
    const liability = full(model, personalAuto);
    const [{capital}] = marginsBy(exact, [liability]);
    for (const years of [1, 3, 6]) {
      const refitted = futuresOf(liability, 60).map((increments, seed) =>
        capitalOf(fit(model, lineAfter(personalAuto, increments, years), {}, {simulations: 1500, seed}))
      );
      expect(gap(capital[years], mean(refitted))).toBeLessThan(0.06);
    }
  });

  test("the reported error is under 2%, and within a factor of 1.5 of the spread over 20 seeds", () => {
    const runs = range(20).map(
      (seed) => marginsBy(exact, [fit(model, commercialAuto, {}, {simulations: 2500})], {seed, exactFutures: 100})[0]
    );
    const error = mean(runs, ({monteCarloError}) => monteCarloError);
    expect(error / runs[0].margin).toBeLessThan(0.02);
    expect(Math.abs(Math.log(deviation(runs, ({margin}) => margin) / error))).toBeLessThan(Math.log(1.5));
  });

  const quarters = range(12).map((row) =>
    range(12 - row).map((age) => (1000 + 30 * row) * (1 - 0.7 ** (age + 1)) + 9 * Math.sin(7 * row + age * age))
  );
  const ripple = (row, age) => 1 + 0.03 * Math.sin(3 * row + age) * Math.exp(-age / 40);
  const incurred = {
    ...personalAuto.paid,
    values: personalAuto.paid.values.map((row) => row.map((paid, age) => paid * (1 + 0.6 * 0.5 ** age)))
  };
  test.each([
    ["no judgment", commercialAuto, {}, 9],
    ["a tail", personalAuto, {tail: {factor: 1.05, payout: [0.5, 0.3, 0.2]}}, 12],
    ["the incurred basis", {...personalAuto, incurred}, {basis: "incurred"}, 9],
    [
      "an exclusion and a window",
      personalAuto,
      {excludedLinks: [{origin: personalAuto.paid.origins[7].label, age: 12}], latestYears: 5},
      9
    ],
    [
      "a selected factor and reserve",
      personalAuto,
      {selectedFactors: [{age: 12, factor: 2}], selectedReserve: 15_000},
      9
    ],
    [
      "selections by origin",
      commercialAuto,
      {
        selections: [
          {origin: "1997", method: "bornhuetter-ferguson", lossRatio: 1.1},
          {origin: "1995", ultimate: 3000}
        ]
      },
      9
    ],
    ["a valuation at 30 June", smoothBook(DELAYS.long, 6, {noise: ripple}).line, {}, 9],
    ["quarters", {name: "Quarters", paid: periodTriangle(quarters, 3)}, {}, 3]
  ])("with %s, today's capital is that of the line's own outcomes, and runs off", (_, line, judgment, years) => {
    const liability = full(model, line, judgment);
    const [{capital, paths}] = marginsBy(exact, [liability], {exactFutures: 100});
    expect(gap(capital[0], capitalOf(liability))).toBeLessThan(0.05);
    expect(capital).toHaveLength(years);
    expect(capital).toEqual(capital.toSorted((a, b) => b - a));
    for (const estimate of paths.estimate)
      expect(Math.abs(estimate - liability.ultimate)).toBeLessThan(0.35 * liability.standardError);
  });

  test("a triangle that develops with no scatter needs no capital", () => {
    const certain = paidLine(range(5).map((row) => [100, 200, 300, 375, 375].slice(0, 5 - row)));
    expect(marginsBy(exact, [fit(model, certain)])[0].margin).toBeCloseTo(0, 6);
  });

  test("on any growing triangle the margin is positive, and in proportion to the unit of money", () => {
    const marginOf = (rows) => marginsBy(exact, [fit(model, paidLine(rows))], {exactFutures: 20})[0].margin;
    const property = fc.property(growingTriangles, (rows) => {
      const margin = marginOf(rows);
      expect(margin).toBeGreaterThan(0);
      expect(gap(marginOf(rows.map((row) => row.map((amount) => 1024 * amount))), 1024 * margin)).toBeLessThan(1e-6);
    });
    fc.assert(property, {numRuns: 8});
  });
});

test("where Mack's outcome is close to normal, capital is 2.27 times the error that Merz and Wüthrich leave to each year", () => {
  const liability = full(mack, personalAuto);
  const [{capital}] = marginsBy(exact, [liability]);
  for (const [year, held] of capital.entries())
    expect(gap(held, 2.268 * Math.hypot(...liability.oneYearErrors.slice(year)))).toBeLessThan(0.03);
});
