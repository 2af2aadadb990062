import {range, sum} from "d3";
import {describe, expect, test} from "vitest";
import {gammaDraw} from "../../components/math/gamma-draw.ts";
import {seededRandom} from "../../components/math/random.ts";
import {longRows} from "../../components/reading/long-rows.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {csr} from "../../components/reserving/csr/model.ts";
import {mack} from "../../components/reserving/mack.ts";
import {developmentCurve} from "../../components/reserving/quarter-end/development-curve.ts";
import {lineAsAt, priorYearEnd} from "../../components/triangles/diagonals.ts";
import {dayBefore} from "../../components/triangles/triangle.ts";
import {inputFile} from "../../src/cli/files.ts";
import {sharedData, testWithData} from "../support/needs.ts";
import {expectToTie, plainModel} from "../support/origins.ts";
import {DELAYS, emerged, smoothBook} from "../support/smooth-book.ts";
import {fit, periodTriangle} from "../support/triangles.ts";

const within = (actual, truth, share) => expect(Math.abs(actual / truth - 1)).toBeLessThan(share);
const ripple = (row, age) => 1 + 0.01 * Math.sin(3 * row + age) * Math.exp(-age / 40);

test("the interpolation is exact for an exponential delay, whose pattern has a closed form", () => {
  const share = (age) => (age < 12 ? age / 12 - (1 - Math.exp(-age / 12)) : 1 - Math.exp(-age / 12) * (Math.E - 1));
  const ages = [12, 24, 36, 48];
  const curve = developmentCurve(ages, ages.map(share), 12);
  for (const age of [3, 6, 9, 15, 30, 45]) within(curve(age), share(age), 2e-4);
});

test("shares that fall, or pass 1, are joined by straight lines", () => {
  const curve = developmentCurve([12, 24, 36], [1.2, 1.1, 1], 12);
  expect([6, 18, 33, 40].map(curve)).toEqual([0.6, 1.15, 1.025, 1].map((share) => expect.closeTo(share, 12)));
});

describe.each(Object.keys(DELAYS))("on a smooth book with a %s tail", (name) => {
  test.each([3, 6, 9])("year ends and then month %i give the true ultimates", (months) => {
    const {line, ultimates, unpaid} = smoothBook(DELAYS[name], months);
    for (const basis of ["paid", "incurred"]) {
      const liability = fit(mack, line, {basis});
      expectToTie(liability);
      for (const row of range(10)) within(liability.origins[row].ultimate, ultimates[row], 0.015);
      within(liability.unpaid, unpaid, 0.025);
    }
  });

  test.each([3, 6, 9])("diagonals all at month %i give them too, less what is unearned", (months) => {
    const {line, ultimates} = smoothBook(DELAYS[name], months, {everyDiagonal: true});
    const {origins} = fit(mack, line);
    for (const row of range(11)) within(origins[row].ultimate, ultimates[row], 0.002);
    expect(origins[10].earned).toBe(months / 12);
  });
});

testWithData("on a real triangle, year ends and 30 June give within 5% of what all its quarters give", async () => {
  const {lines} = await readLines([inputFile(sharedData("triangles/quarterly.csv"))], {valuationDate: "2005-06-30"});
  const [heading, ...rows] = longRows(lines);
  const isKept = ([, origin, age]) => age % 12 === 0 || 12 * origin + Number(age) === 12 * 2005 + 6;
  const bytes = new TextEncoder().encode([heading, ...rows.filter(isKept)].join("\n"));
  const [thinned] = (await readLines([{name: "thinned.csv", bytes}])).lines;
  expect(priorYearEnd(thinned.paid)).toBe(12 * 2005);
  within(fit(mack, thinned).unpaid, fit(mack, lines[0]).unpaid, 0.05);
});

describe.each([false, true])("at 30 June, with every diagonal there: %s", (everyDiagonal) => {
  const {line, unpaid, payments, ultimates} = smoothBook(DELAYS.long, 6, {everyDiagonal, noise: ripple});

  test.each([mack, bootstrap, csr, plainModel])("$id pays the true amounts in the years from then", (model) => {
    const liability = fit(model, line);
    expectToTie(liability);
    expect(liability.origins.map(({paid}) => paid)).toEqual(
      line.paid.values.map((row) => expect.closeTo(row.at(-1), 9))
    );
    within(liability.unpaid, unpaid, 0.03);
    for (const year of range(3)) {
      expect(liability.payments[year].time).toBe(year + 0.5);
      within(liability.payments[year].amount, payments[year], 0.03);
    }
  });

  test("Bornhuetter-Ferguson takes the premium as earned or as for the whole year, and says which", () => {
    const selections = [{origin: "2024", method: "bornhuetter-ferguson", lossRatio: 0.7}];
    const wholeYear = {...line, premium: line.premium.with(10, 2 * line.premium[10])};
    const [earned, whole] = [line, wholeYear].map((each) => fit(mack, each, {selections}));
    within(earned.origins[10].ultimate, ultimates[10], 0.005);
    expect(whole.origins[10].ultimate).toBeCloseTo(earned.origins[10].ultimate, 9);
    expect(earned.notes.join()).toMatch(/taken as earned to date/);
    expect(whole.notes.join()).toMatch(/taken as that of the whole period/);
  });
});

describe("after year ends", () => {
  const {line} = smoothBook(DELAYS.long, 6, {noise: ripple});
  const yearEnd = lineAsAt(line, priorYearEnd(line.paid));

  test("the factors and sigmas are those of the year end, and judgments name its ages", () => {
    const judgment = {
      latestYears: 3,
      excludedLinks: [{origin: "2021", age: 12}],
      selectedFactors: [{age: 24, factor: 1.7}]
    };
    expect(yearEnd.paid.ages).toEqual(range(12, 121, 12));
    expect(fit(mack, line, judgment).details.links).toEqual(fit(mack, yearEnd, judgment).details.links);
  });

  test("an origin past the last age keeps the part of its tail that is still to come", () => {
    const {origins} = fit(mack, line, {tail: {factor: 1.1, payout: [1]}});
    within(origins[0].ultimate, (origins[0].paid * 1.1) / 1.05, 1e-9);
  });

  test("an incurred triangle alone is timed by its payout pattern", () => {
    const payoutPattern = range(10).map(
      (year) => emerged(DELAYS.long, 12 * year + 12) - emerged(DELAYS.long, 12 * year)
    );
    const liability = fit(mack, {name: "A", incurred: line.incurred}, {payoutPattern});
    within(liability.unpaid, smoothBook(DELAYS.long, 6).unpaid, 0.03);
  });

  test("the latest origin brings a warning until it has a selection", () => {
    expect(fit(mack, line).warnings.join()).toMatch(/2024 rests on its first 6 months/);
    expect(fit(mack, line, {selections: [{origin: "2024", method: "cape-cod"}]}).warnings).toEqual([]);
  });

  test("the standard error matches the scatter of outcomes, on books simulated by the quarter", () => {
    const random = seededRandom(1, "books");
    const means = range(45).map((quarter) => 1e4 * emerged(DELAYS.long, 3 * quarter));
    const fits = range(120).map(() => {
      const paths = range(11).map(() => {
        let total = 0;
        return means.map((mean, k) => {
          if (k > 0) total += gammaDraw(random, mean - means[k - 1], 5 * (mean - means[k - 1]));
          return total;
        });
      });
      const values = line.paid.values.map((row, i) => row.map((cell, j) => cell && paths[i][line.paid.ages[j] / 3]));
      const rest = 5000 - means[2];
      const outcome = sum(range(10), (row) => paths[row][44] - values[row].at(-1)) + gammaDraw(random, rest, 5 * rest);
      const {unpaid, standardError} = fit(mack, {name: "A", paid: {...line.paid, values}});
      return {miss: unpaid - outcome, standardError};
    });
    // With 120 books the scatter is itself known to about 6.5%.
    within(Math.hypot(...fits.map((each) => each.standardError)), Math.hypot(...fits.map(({miss}) => miss)), 0.2);
  });
});

test("a quarter that is still running is cut to its earned months", () => {
  const paid = periodTriangle([[10, 60, 90], [10, 62], [10]], 3, 3, 1);
  const {origins} = fit(mack, {name: "A", paid: {...paid, values: [[10, 60, 90], [10, 62], [10]]}});
  expect(origins[2].ultimate).toBeCloseTo((10 * 6.1 * 1.5) / 3, 9);
});

describe("a quarter end is read as such from", () => {
  const {paid} = smoothBook(DELAYS.long, 6).line;
  const rounded = {...paid, values: paid.values.map((row) => row.map((cell) => cell && Math.round(100 * cell)))};
  const known = rounded.values.map((row, i) =>
    row.flatMap((amount, j) => (amount === null ? [] : {...paid.origins[i], age: paid.ages[j], amount}))
  );
  const dateOf = ({start, age}) => dayBefore(start + age);
  const dates = known[0].map(dateOf);
  const byYear = (heading) => [
    ["AY", ...range(1, 12).map(heading)],
    ...known.map((row) => [row[0].label, ...row.map(({amount}) => amount)])
  ];
  const read = (rows, options) =>
    readLines([{name: "paid.csv", bytes: new TextEncoder().encode(rows.map((row) => row.join()).join("\n"))}], options);
  const june = {valuationDate: "2024-06-30"};

  test.each([
    ["long rows with dates", [["AY", "valuation", "paid"], ...known.flat().map((c) => [c.label, dateOf(c), c.amount])]],
    ["long rows with ages", [["AY", "age", "paid"], ...known.flat().map((c) => [c.label, c.age, c.amount])]],
    [
      "long increments",
      [
        ["AY", "valuation", "paid"],
        ...known.flatMap((row) => row.map((c, k) => [c.label, dateOf(c), c.amount - (row[k - 1]?.amount ?? 0)]))
      ],
      {amounts: "incremental"}
    ],
    [
      "columns of dates",
      [["AY", ...dates], ...known.map((row, i) => [row[0].label, ...Array(i), ...row.map((c) => c.amount)])]
    ],
    [
      "columns of every age",
      [["AY", ...paid.ages], ...rounded.values.map((row, i) => [paid.origins[i].label, ...row])]
    ],
    ["columns of whole years", byYear((lag) => 12 * lag), {...june, earlierDiagonals: "year-ends"}],
    ["columns of lags", byYear((lag) => lag), {...june, earlierDiagonals: "year-ends"}],
    ["the program's own long rows", longRows([{name: "A", paid: rounded}])]
  ])("%s", async (_, rows, options = {}) => {
    const {lines, warnings} = await read(rows, options);
    expect(lines[0].paid).toEqual(rounded);
    expect(warnings).toEqual([]);
  });

  test("columns of whole years and a date alone, where the latest origin is plainly a part year", async () => {
    const {lines, warnings} = await read(
      byYear((lag) => 12 * lag),
      june
    );
    expect(lines[0].paid).toEqual(rounded);
    expect(warnings.join()).toMatch(/earlier ones at year ends.*--earlier-diagonals same-month/);
  });

  test("columns of whole years that are all at that month, when told so", async () => {
    const {lines} = await read(
      byYear((lag) => 12 * lag),
      {...june, earlierDiagonals: "same-month"}
    );
    expect(lines[0].paid.ages).toEqual(range(6, 127, 12));
  });
});
