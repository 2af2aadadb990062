import {range, sum} from "d3";
import {describe, expect, test} from "vitest";
import {InputError, UnavailableError} from "../../components/errors.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {unappliedJudgments} from "../../components/reserving/judgment.ts";
import {discountedOutcomes} from "../../components/reserving/liability.ts";
import {mack} from "../../components/reserving/mack.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {exampleLines} from "../../data/examples.ts";
import {fit, paidLine} from "../support/triangles.ts";

const [auto] = exampleLines;
const small = paidLine([[100, 150, 165], [100, 160, 180], [100, 140], [100]]);
const amounts = ({payments}) => payments.map(({amount}) => amount);
const near = (figures) => figures.map((figure) => expect.closeTo(figure, 8));

describe.each([mack, bootstrap])("$id carries into its distribution, and records,", (model) => {
  test.each([
    ["an exclusion", {excludedLinks: [{origin: "1988", age: 24}]}, /excluded.*1988 at 24-36 months/],
    ["the latest years", {latestYears: 3}, /over the latest 3 years/],
    ["a selected factor", {selectedFactors: [{age: 12, factor: 2.5}]}, /2\.5000 at 12-24 months/],
    ["a typed tail", {tail: {factor: 1.1, payout: [0.6, 0.4]}}, /1\.1000, as typed.*60\.0% and 40\.0%/],
    ["a selected reserve", {selectedReserve: 9000}, /selected reserve of 9,000/]
  ])("%s", (_, judgment, note) => {
    const liability = fit(model, auto, judgment, {simulations: 4000});
    const {mean, standardDeviation} = discountedOutcomes(liability, flatCurve(0));
    expect(Math.abs(mean / fit(mack, auto, judgment).unpaid - 1)).toBeLessThan(0.015);
    expect(Math.abs(mean / fit(mack, auto).unpaid - 1)).toBeGreaterThan(0.04);
    expect(mean).toBeCloseTo(liability.unpaid, 6);
    expect(standardDeviation).toBeCloseTo(liability.standardError, 6);
    expect(sum(liability.origins, ({ultimate}) => ultimate)).toBeCloseTo(liability.ultimate, 6);
    expect(liability.notes.join(" ")).toMatch(note);
  });

  test("the risk of a tail, beyond the growth in the reserve", () => {
    const [plain, tailed] = [{}, {tail: {factor: 1.1}}].map((judgment) =>
      fit(model, auto, judgment, {simulations: 4000})
    );
    expect(tailed.standardError).toBeGreaterThan(1.1 * plain.standardError);
    expect(tailed.origins[0].standardError).toBeGreaterThan(0);
  });
});

test("an excluded ratio, or one outside the latest years, is left out of both the factor and sigma", () => {
  for (const judgment of [{excludedLinks: [{origin: "2001", age: 12}]}, {latestYears: 2}]) {
    const [{factor, sigma}] = fit(mack, small, judgment).details.links;
    expect([factor, sigma ** 2]).toEqual(near([1.5, 2]));
  }
});

test("a selected factor replaces the average, and keeps the data's sigma", () => {
  const {details, origins} = fit(mack, small, {selectedFactors: [{age: 12, factor: 2}]});
  expect(origins[3].ultimate).toBeCloseTo((100 * 2 * 345) / 310, 9);
  expect(details.links[0].sigma).toBeCloseTo(1, 9);
});

test("a link with every ratio excluded needs a selected factor", () => {
  const excludedLinks = [{origin: "1988", age: 108}];
  for (const model of [mack, bootstrap]) {
    expect(() => fit(model, auto, {excludedLinks})).toThrow(/108-120 months: every link ratio is excluded/);
    const {origins} = fit(
      model,
      auto,
      {excludedLinks, selectedFactors: [{age: 108, factor: 1.05}]},
      {simulations: 4000}
    );
    expect(origins[1].ultimate / 2531).toBeCloseTo(1.05, 2);
  }
});

test("each origin pays its tail by the typed shares, from when it reaches the last age", () => {
  const line = paidLine([[100, 160], [100, 140], [100]]);
  const liability = fit(mack, line, {tail: {factor: 1.2, payout: [3, 1]}});
  // 2001 is a year into its tail, so only its last quarter is unpaid.
  expect(amounts(liability)).toEqual(near([32 / 4 + 28 * 0.75 + 50, 28 / 4 + 30 * 0.75, 30 / 4]));
  expect(liability.ultimate).toBeCloseTo(1.2 * 450, 9);
  expect(liability.notes.join(" ")).toMatch(/add up to 4\.000.*already paid for 2001/);
});

test("a fitted tail continues factors that decay exponentially, and is paid at the same rate", () => {
  const curve = range(6).map((j) => range(j).reduce((amount, k) => amount * (1 + 0.5 ** (k + 1)), 100));
  const line = paidLine(range(6).map((row) => curve.slice(0, 6 - row)));
  const {details, notes} = fit(mack, line, {tail: {factor: "fitted"}});
  expect(details.tailFactor).toBeCloseTo(
    range(6, 60).reduce((product, k) => product * (1 + 0.5 ** k), 1),
    9
  );
  expect(notes.join(" ")).toMatch(/fitted.*50\.0%, 25\.0%, 12\.5%/);
});

test("a tail is not fitted to factors that rise", () => {
  const line = paidLine([[100, 110, 150], [100, 112], [100]]);
  expect(() => fit(mack, line, {tail: {factor: "fitted"}})).toThrow(/Type a tail factor/);
});

test("scaling keeps the CV, the timing and the amount paid", () => {
  const [plain, scaled] = [fit(mack, auto), fit(mack, auto, {selectedReserve: 20_000})];
  const scale = 20_000 / plain.unpaid;
  expect([scaled.scale, scaled.standardError, ...scaled.oneYearErrors, ...amounts(scaled)]).toEqual(
    near([1, plain.standardError, ...plain.oneYearErrors, ...amounts(plain)].map((figure) => scale * figure))
  );
  expect(scaled.ultimate - scaled.unpaid).toBeCloseTo(32_601, 8);
  expect(scaled.warnings.join(" ")).toMatch(/more than a factor of two/);
});

test("a reserve that is not positive cannot be scaled", () => {
  expect(() => fit(mack, paidLine([[100, 90], [100, 80], [100]]), {selectedReserve: 5})).toThrow(UnavailableError);
});

test.each([
  [{excludedLinks: [{origin: "1977", age: 12}]}, /1977 from 12 months.*no such origin/],
  [{excludedLinks: [{origin: "1997", age: 12}]}, /lacks an amount/],
  [{excludedLinks: [{origin: "1988", age: 18}]}, /no link from that age/],
  [{selectedFactors: [{age: 120, factor: 1.1}]}, /from 120 months.*give a tail/],
  [{selectedFactors: [1.1, 1.2].map((factor) => ({age: 12, factor}))}, /twice/],
  [{tail: {factor: 1.1, payout: [0, 0]}}, /all zero/]
])("%j is refused as bad input", (judgment, message) => {
  expect(() => fit(bootstrap, auto, judgment)).toThrow(InputError);
  expect(() => fit(mack, auto, judgment)).toThrow(message);
});

describe("an incurred triangle", () => {
  const incurred = annualTriangle([[180, 200, 200], [180, 196], [180]]);
  const paid = annualTriangle([[80, 160, 190], [80, 160], [80]]);

  test("alone, says what is missing", () => {
    expect(() => fit(mack, {name: "A", incurred})).toThrow(/Add the paid triangle, or give a payout pattern/);
  });

  test("with a paid triangle, gives its ultimate less the amount paid, timed by the paid pattern", () => {
    // Paid runs 40%, 80%, 95% of the ultimate, and the rest follows a year later. The ultimates are 200, 196 and 198.
    const liability = fit(mack, {name: "A", paid, incurred}, {basis: "incurred"});
    expect([liability.ultimate, liability.unpaid]).toEqual(near([594, 594 - 430]));
    expect(amounts(liability)).toEqual(
      near([10 + 36 * 0.75 + (118 * 40) / 60, 36 * 0.25 + (118 * 15) / 60, (118 * 5) / 60])
    );
    expect(liability.oneYearErrors).toHaveLength(3);
    expect(liability.standardError).toBeCloseTo(fit(mack, {name: "A", paid: incurred}).standardError, 9);
  });

  test("with a payout pattern, takes the amount paid from it too, and warns of that", () => {
    const judgment = {payoutPattern: [0.5, 0.3, 0.2]};
    const liability = fit(mack, {name: "A", incurred}, judgment);
    expect(amounts(liability)).toEqual(near([196 * 0.2 + 198 * 0.3, 198 * 0.2]));
    expect(liability.warnings.join(" ")).toMatch(/paid to date is taken from the pattern/);
    expect(fit(bootstrap, {name: "A", incurred}, judgment).unpaid / liability.unpaid).toBeCloseTo(1, 2);
  });

  test("warns where the latest paid amount is missing", () => {
    const gapped = annualTriangle([[80, 160, 190], [80, null], [80]]);
    const {warnings} = fit(mack, {name: "A", paid: gapped, incurred}, {basis: "incurred"});
    expect(warnings.join(" ")).toMatch(/latest paid amount is missing for 2002/);
  });

  test("is not used while there is a paid one, unless it is chosen", () => {
    const {notes} = fit(mack, {name: "A", paid, incurred}, {payoutPattern: [1]});
    expect(notes.join(" ")).toMatch(/on the paid triangle.*payout pattern is not applied/);
    expect(() => fit(mack, {name: "A", paid}, {basis: "incurred"})).toThrow(/no incurred triangle/);
  });
});

test("only a judgment that changes something is named as not applied", () => {
  expect(unappliedJudgments({basis: "paid", excludedLinks: [], tail: {factor: 1}, latestYears: undefined})).toEqual([]);
  const made = {basis: "incurred", payoutPattern: [1], latestYears: 3, tail: {factor: 1.1}};
  expect(unappliedJudgments(made, ["latestYears"])).toEqual([
    expect.stringContaining("does not apply the incurred basis, the payout pattern and the tail.")
  ]);
});
