import {expect, test} from "vitest";
import {chainLadder} from "../../../components/reserving/chain-ladder/projection.ts";
import {variancesOf, variancesOfAll} from "../../../components/reserving/mack/variances.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about, saying} from "../../support/figures.ts";
import {THREE_YEARS} from "../../support/small-ladder.ts";

const variances = (values, judgment = {}, rule = "mack", ...rest) =>
  variancesOf(chainLadder(annualTriangle(values), judgment), rule, ...rest);

/** Links a year apart, each with two ratios `gap` either side of `average` on volumes of 50: σ² is 100 gap². */
function withGaps(gaps, {average = 2, tail, ahead = gaps.length, rule = "mack"} = {}) {
  const links = gaps.map((gap, j) => {
    const used = (gap === null ? [0] : [-gap, gap]).map((each) => ({
      from: 50,
      to: 50 * (average + each),
      status: "used"
    }));
    return {age: 12 * (j + 1), nextAge: 12 * (j + 2), pairs: used, used, average};
  });
  const factors = [...links.map(() => average), ...(tail ? [tail] : [])];
  return variancesOf({links, linksAhead: links.slice(gaps.length - ahead), factors, tail, origins: []}, rule);
}

test("the second sigma is copied from the first, with a warning", () => {
  expect(variances(THREE_YEARS)).toEqual({
    process: [50, 50],
    volumes: [200, 200],
    notes: [],
    warnings: saying("24-36 months is copied")
  });
});

test.each([
  [
    [0.4, 0.2, null],
    [16, 4, 1]
  ],
  [
    [0.2, 0.4, null],
    [4, 16, 4]
  ],
  [
    [0.9, 0.4, 0.2, null],
    [81, 16, 4, 1]
  ],
  [
    [0, 0, null],
    [0, 0, 0]
  ],
  [
    [null, 0.2, 0.4],
    [4, 4, 16]
  ],
  [[null], [0]]
])("Mack's rule completes the gaps %j", (gaps, process) => {
  expect(withGaps(gaps).process).toEqual(about(process));
});

test("the notes name the rule that filled each sigma, and only at links still ahead", () => {
  expect(withGaps([0.4, null, null])).toMatchObject({
    notes: saying(/at 36-48 months has too few.*Mack's rule/),
    warnings: saying("at 24-36 months is copied")
  });
  expect(withGaps([0.4, null, 0.1], {rule: "log-linear"})).toMatchObject({
    process: about([16, 4, 1]),
    notes: saying(/24-36 months.*log-linear/),
    warnings: []
  });
  expect(withGaps([0.4, null, null], {rule: "log-linear"}).notes).toEqual(saying("Mack's rule"));
  expect(withGaps([0, 0, 0.1], {ahead: 2}).warnings).toEqual(saying("Sigma is 0 at 24-36 months,"));
});

test.each([
  [[0.4, 0.3, 0.2, 0.1], 1.5, 1.1, (0.1 * 14) / 1.5],
  [[0.4, 0, 0, 0], 1.5, 0.9, (0.1 * 16) / 2],
  [[0.4, 0.2], 1, 1.1, 0]
])(
  "the tail's variance for each unit of development is that of the last three years, or else of all: %j",
  (gaps, average, tail, variance) => {
    const {process, notes} = withGaps(gaps, {average, tail});
    expect([process.at(-1), notes]).toEqual([about(variance), saying("The tail has the same variance")]);
  }
);

test("a pair from zero moves the factor, and so gives a lone ratio a spread", () => {
  expect(variances([[0, 50], [100, 200], [1]])).toMatchObject({
    process: [25],
    notes: saying("start from zero or less")
  });
  expect(variances([[0, 0], [100, 200], [100, 300], [1]])).toMatchObject({process: [50], notes: []});
  for (const first of [
    [0, 0],
    [null, 5]
  ])
    expect(() => variances([first, [100, 200], [1]])).toThrow("No age has two link ratios");
});

test("ratios that differ only by rounding have no variance, and one on the average does not hide the others", () => {
  expect(variances([[0.1, 0.3], [0.7, 2.1], [1]]).process).toEqual([0]);
  expect(variances([[100, 100], [100, 200], [100, 300], [1]]).process).toEqual([100]);
});

test("older ratios count only where the latest show no scatter", () => {
  const rows = [[100, 100], [100, 200], [100, 300], [1]];
  expect(variances(rows, {latestYears: 2})).toMatchObject({process: [50], notes: []});
  expect(variances(rows, {latestYears: 1})).toMatchObject({process: [100], notes: saying("counts those left out too")});
  expect(() => variances(rows, {latestYears: 1}, "mack", false)).toThrow("No age has two");
  const both = {latestYears: 2, excludedLinks: [{origin: "2002", age: 12}]};
  expect(variances(rows, both).process).toEqual([200]);
  expect(variancesOfAll(chainLadder(annualTriangle(rows), both), "mack").process).toEqual([100]);
});

test("excluded ratios count at the first two ages, and later only if nothing else varies", () => {
  const excludedLinks = [12, 24, 36].map((age) => ({origin: "2001", age}));
  const second = [100, 100, 100, 100];
  expect(variances([[100, 100, 100, 200], second], {excludedLinks}).process).toEqual([0, 0, 50]);
  const varied = [[100, 100, 200, 800], second, [100, 200], [1]];
  // At 24 months the ratios are 2 and 1. At 36, Mack's rule stands.
  expect(variances(varied, {excludedLinks}).process).toEqual([50, 50, 50]);
});
