import {range} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {mack} from "../../components/reserving/mack.ts";
import {testWithData} from "../support/needs.ts";
import {fit, growingTriangles, paidLine, textbookLine} from "../support/triangles.ts";

testWithData("the latest year alone keeps the Taylor-Ashe dispersion of 52,601, and Mack's published sigmas", () => {
  const line = textbookLine("genins");
  const resampled = fit(bootstrap, line, {latestYears: 1}, {simulations: 1000});
  expect(resampled.details.dispersion).toBeCloseTo(52_601, -1);
  const {details, standardError} = fit(mack, line, {latestYears: 1});
  expect(details.links.slice(0, 3).map(({sigma}) => Math.round(sigma ** 2))).toEqual([160_280, 37_737, 41_965]);
  // Factors from one year are less sure than those from all, which give 2,447,095.
  for (const error of [resampled.standardError, standardError]) expect(error).toBeGreaterThan(3e6);
});

test("no averaging period lowers the bootstrap's dispersion, and one year never lowers Mack's sigmas", () => {
  fc.assert(
    fc.property(growingTriangles, fc.integer({min: 1, max: 4}), (rows, latestYears) => {
      const details = (model, judgment) => fit(model, paidLine(rows), judgment).details;
      expect(details(bootstrap, {latestYears}).dispersion).toBeGreaterThanOrEqual(
        details(bootstrap).dispersion * (1 - 1e-9)
      );
      const sigmas = (judgment) => details(mack, judgment).links.map(({sigma}) => sigma);
      expect(sigmas({latestYears: 1})).toEqual(sigmas({}));
    }),
    {numRuns: 20}
  );
});

describe.each([mack, bootstrap])("$id", (model) => {
  const rows = (wobble) =>
    range(6).map((row) =>
      [100, row === 1 ? 260 : 200 + wobble * row]
        .concat([1.2, 1.3, 1.35, 1.36].map((f) => f * (row === 1 ? 260 : 200 + wobble * row)))
        .slice(0, 6 - row)
    );
  const judgment = {excludedLinks: [{origin: "2002", age: 12}]};

  test("counts an excluded ratio in the scatter when no other varies", () => {
    const {standardError, notes} = fit(model, paidLine(rows(0)), judgment);
    expect(standardError).toBeGreaterThan(10);
    expect(notes.join()).toMatch(/to show (a|the) scatter/);
  });

  test("warns when exclusions take away most of the scatter", () => {
    expect(fit(model, paidLine(rows(1)), judgment).warnings.join()).toMatch(/scatter only \d+% as much/);
    expect(fit(model, paidLine(rows(1))).warnings.join()).not.toMatch(/scatter only/);
  });
});

test("Mack does not take the first sigma from the second when all its ratios but one are excluded", () => {
  const line = paidLine([[100, 150, 165, 170], [100, 190, 210], [100, 140], [100]]);
  const excludedLinks = ["2002", "2003"].map((origin) => ({origin, age: 12}));
  expect(fit(mack, line, {excludedLinks}).details.links[0].sigma ** 2).toBeCloseTo((1 + 9 + 4) / 2, 9);
});
