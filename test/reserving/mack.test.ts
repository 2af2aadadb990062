import {readFileSync} from "node:fs";
import {csvParse, range, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {presentValue} from "../../components/finance/cash-flows.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {readCasInsurers} from "../../components/reading/cas.ts";
import {discountedOutcomes} from "../../components/reserving/liability.ts";
import {mack} from "../../components/reserving/mack.ts";
import {exampleLines} from "../../data/examples.ts";
import {sharedData, testWithData} from "../support/needs.ts";
import {fit, growingTriangles, paidLine, textbookLine} from "../support/triangles.ts";

for (const name of ["raa", "genins", "mw2008", "mw2014", "ukmotor"]) {
  testWithData(`${name}: the unpaid amount, its error and each year's error are R ChainLadder's`, () => {
    const expected = JSON.parse(readFileSync(sharedData("reference/mack.json"), "utf8"))[name];
    const {unpaid, standardError, oneYearErrors} = fit(mack, textbookLine(name));
    const ours = [unpaid, standardError, ...oneYearErrors];
    const theirs = [expected.unpaid, expected.standardError, ...expected.oneYearErrors];
    expect(ours).toHaveLength(theirs.length);
    for (const [k, figure] of theirs.entries()) expect(Math.abs(ours[k] - figure)).toBeLessThan(0.01);
  });
}

testWithData("Taylor-Ashe: the errors by origin are those of Mack (1993), as shares of the reserve", () => {
  const {origins} = fit(mack, textbookLine("genins"));
  const shares = origins
    .slice(1)
    .map(({paid, ultimate, standardError}) => Math.round((100 * standardError) / (ultimate - paid)));
  expect(shares).toEqual([80, 26, 19, 27, 29, 26, 22, 23, 29]);
});

testWithData("Taylor-Ashe: the payments discount to England's 17,381,602 at 3%", () => {
  expect(presentValue(fit(mack, textbookLine("genins")).payments, flatCurve(0.03))).toBeCloseTo(17_381_602, 0);
});

testWithData("Meyers' 100 auto triangles give his ultimates and errors to 1, with his floor of 1 on each cell", () => {
  const published = csvParse(readFileSync(sharedData("reference/meyers-published-auto.csv"), "utf8"));
  const read = (name) => readCasInsurers({name, bytes: readFileSync(sharedData(`clrd/${name}_pos.csv`))});
  const insurers = {comauto: read("comauto"), ppauto: read("ppauto")};
  expect(published).toHaveLength(100);
  for (const {line, group, mack_ultimate, mack_se} of published) {
    const {values} = insurers[line].find((insurer) => insurer.group === group).line.paid;
    const {ultimate, standardError} = fit(mack, paidLine(values.map((row) => row.map((cell) => Math.max(1, cell)))));
    expect(Math.abs(ultimate - mack_ultimate), `${line} ${group}`).toBeLessThan(1);
    expect(Math.abs(standardError - mack_se), `${line} ${group}`).toBeLessThan(1);
  }
});

test("the process and parameter parts are those of a calculation by hand", () => {
  // One link ahead: f = 1.5 and σ² = (100 × 0.1² + 100 × 0.1²) / 1 = 2, on an amount of 50 and a volume of 200.
  const {details} = fit(mack, paidLine([[100, 160], [100, 140], [50]]));
  expect(details.processError ** 2).toBeCloseTo(2 * 50, 9);
  expect(details.parameterError ** 2).toBeCloseTo((2 * 50 ** 2) / 200, 9);
});

test("the log-linear rule carries sigma along the straight line through the logarithms", () => {
  const line = paidLine([[100, 150, 165, 170], [100, 160, 216], [100, 140], [100]]);
  const {details, notes} = fit(mack, line, {}, {mackLastSigma: "log-linear"});
  const [first, second, third] = details.links.map(({sigma}) => sigma);
  expect(third).toBeCloseTo(second ** 2 / first, 9);
  expect(notes.join(" ")).toMatch(/log-linear/);
});

test("the simulations have Mack's mean and error, are skewed to the right, and say how they were drawn", () => {
  const liability = fit(mack, exampleLines[0], {}, {simulations: 5000});
  const {mean, standardDeviation, sorted} = discountedOutcomes(liability, flatCurve(0));
  expect(mean / liability.unpaid).toBeCloseTo(1, 9);
  expect(standardDeviation / liability.standardError).toBeCloseTo(1, 9);
  expect(sorted[2500]).toBeLessThan(mean);
  expect(liability.notes.join(" ")).toMatch(/gamma distribution/);
});

test("the first year's simulated payments have the variance that Mack's model gives the next diagonal", () => {
  const {simulations, payments, details} = fit(mack, exampleLines[0], {}, {simulations: 20_000});
  const {values} = exampleLines[0].paid;
  const variance = sum(details.links, ({sigma}, j) => {
    const latest = values[9 - j][j];
    return sigma ** 2 * (latest + latest ** 2 / sum(values.slice(0, 9 - j), (row) => row[j]));
  });
  const observed = sum(range(20_000), (draw) => (simulations[9 * draw] - payments[0].amount) ** 2) / 20_000;
  expect(Math.sqrt(observed / variance)).toBeCloseTo(1, 1);
});

test("the one-year errors add in squares to the whole error, with or without a tail", () => {
  fc.assert(
    fc.property(growingTriangles, fc.constantFrom({}, {tail: {factor: 1.1}}), (values, judgment) => {
      const {oneYearErrors, standardError, unpaid} = fit(mack, paidLine(values), judgment);
      expect(Math.abs(Math.hypot(...oneYearErrors) - standardError)).toBeLessThan(1e-6 * unpaid);
    })
  );
});
