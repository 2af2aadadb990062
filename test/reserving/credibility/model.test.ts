import {deviation, mean, range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {InputError, isUnavailable, orUnavailable, UnavailableError} from "../../../components/errors.ts";
import {readCasInsurers} from "../../../components/reading/cas.ts";
import {credibility} from "../../../components/reserving/credibility/model.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {exampleLines} from "../../../data/examples.ts";
import {inputFile} from "../../../src/cli/files.ts";
import {madeUpLine, withCells, without} from "../../support/credibility.ts";
import {smallFit} from "../../support/credibility-design.ts";
import {about, saying} from "../../support/figures.ts";
import {gap} from "../../support/meyers.ts";
import {sharedData, testWithData} from "../../support/needs.ts";
import {expectToTie} from "../../support/origins.ts";
import {DELAYS, smoothBook} from "../../support/smooth-book.ts";
import {fit, paidLine, periodTriangle, textbookLine} from "../../support/triangles.ts";

const fitted = (line, judgment = {}, simulations = 1000) => fit(credibility, line, judgment, {simulations});
const said = (sentences) => sentences.join(" ");
const unpaidOf = ({ultimate, paid}) => ultimate - paid;
const NO_TAIL = {tail: {factor: 1}};
const [auto] = exampleLines;
const {line: book, unpaid: owed} = madeUpLine(8);

describe("its estimate", () => {
  test.each([
    ["four years", 4, {}],
    ["a slow line that is far from settled", 8, {decay: 0.8}],
    ["more origins than ages", 12, {ages: 5}],
    ["fast growth", 8, {growth: 1.4}],
    ["twenty years", 20, {decay: 0.8}]
  ])("of %s is near what a made-up book really owes, tail included", (_, years, options) => {
    const {line, unpaid} = madeUpLine(years, options);
    const liability = fitted(line);
    expectToTie(liability);
    expect(gap(liability.unpaid, unpaid)).toBeLessThan(0.15);
    expect(Math.abs(liability.unpaid - unpaid)).toBeLessThan(1.5 * liability.standardError);
  });

  test.each(["incurred", "premium", "incurred or premium"])("holds with no %s, given the true tail", (lacking) => {
    const keys = lacking.split(" or ");
    const liability = fitted(without(book, ...keys), {tail: {factor: 1 / (1 - 0.6 ** 8)}});
    expect(gap(liability.unpaid, owed)).toBeLessThan(0.15);
    expect(said(liability.notes).includes("incurred claims")).toBe(!keys.includes("incurred"));
  });

  test("rises with the case reserves of the latest year", () => {
    const raised = withCells(book, (cell, w, _, kind) => (w === 7 && kind === "incurred" ? cell + 2000 : cell));
    const rise = unpaidOf(fitted(raised).origins[7]) - unpaidOf(fitted(book).origins[7]);
    expect(rise).toBeGreaterThan(500);
    expect(rise).toBeLessThan(3000);
  });

  test("is in proportion to the unit of money, and takes no notice of the premium's own unit", () => {
    const base = fitted(book, {}, 200);
    for (const [unit, premiumUnit] of [
      [1e-6, 1e-6],
      [1e9, 1e9],
      [1, 1000]
    ]) {
      const line = {...withCells(book, (cell) => cell * unit), premium: book.premium.map((each) => each * premiumUnit)};
      const scaled = fitted(line, {}, 200);
      expect(gap(scaled.unpaid, unit * base.unpaid)).toBeLessThan(1e-5);
      expect(gap(scaled.standardError, unit * base.standardError)).toBeLessThan(1e-5);
    }
  });

  test("of quarterly origins, and at 30 June, is near the truth", () => {
    const quarters = range(20).map((row) =>
      range(20 - row).map((age) => 1000 * (1 - 0.75 ** (age + 1)) + 3 * Math.sin(row + age * age))
    );
    const line = {name: "Quarters", paid: periodTriangle(quarters, 3)};
    expect(
      gap(
        fitted(line).unpaid,
        sum(quarters, (row) => 1000 * 0.75 ** row.length)
      )
    ).toBeLessThan(0.1);
    expect(said(fitted(line, {excludedLinks: [{origin: "P3", age: 15}]}).notes)).toContain(
      "Excluded: P3 from 15 months"
    );
    const midYear = smoothBook(DELAYS.long, 6);
    expect(gap(fitted(midYear.line).unpaid, midYear.unpaid)).toBeLessThan(0.1);
  });

  test("has one-year errors that add in squares to the whole, and residuals of about the right size", () => {
    const liability = fitted(auto);
    expect(Math.hypot(...liability.oneYearErrors)).toBeCloseTo(liability.standardError, 6);
    expect(liability.oneYearErrors).toEqual(liability.oneYearErrors.toSorted((a, b) => b - a));
    const {posterior, residuals} = credibility.diagnostics(liability, auto);
    expect(posterior.parameters).toHaveLength(11);
    for (const {cells} of residuals) {
      expect(cells).toHaveLength(55);
      expect(Math.abs(Math.log(sum(cells, ({residual}) => residual ** 2) / 55))).toBeLessThan(0.7);
    }
  });
});

describe("past the last age", () => {
  const {line: slow} = madeUpLine(8, {decay: 0.8});
  const open = slow.incurred.values[0][7] - slow.paid.values[0][7];

  test("it pays the case reserves still open, and says how much of the unpaid amount the tail is", () => {
    const [liability, cut] = [fitted(slow), fitted(slow, NO_TAIL)];
    expect(gap(unpaidOf(liability.origins[0]), open)).toBeLessThan(0.25);
    expect(gap(liability.details.tail, liability.unpaid - cut.unpaid)).toBeLessThan(0.05);
    expect(said(liability.notes)).toMatch(
      /Payments after 96 months, the last age, make up [\d,]+ of the unpaid amount, or \d\d\.\d%/
    );
    expect(said(liability.warnings)).toContain("No origin shows that development");
    expect(said(liability.warnings)).not.toContain("Claims are still open");
    expect([unpaidOf(cut.origins[0]), cut.payments.length]).toEqual([0, 7]);
  });

  test.each([[slow], [without(slow, "incurred")]])(
    "a typed tail multiplies every ultimate, and is paid as typed",
    (line) => {
      const [typed, cut] = [fitted(line, {tail: {factor: 1.2, payout: [0.75, 0.25]}}), fitted(line, NO_TAIL)];
      expectToTie(typed);
      expect(gap(typed.ultimate, 1.2 * cut.ultimate)).toBeLessThan(0.005);
      expect(gap(typed.origins[0].payments[0], 0.15 * line.paid.values[0][7])).toBeLessThan(0.01);
      expect(typed.standardError).toBeGreaterThan(cut.standardError);
      expect(Math.hypot(...typed.oneYearErrors)).toBeCloseTo(typed.standardError, 6);
    }
  );

  test("with paid alone nothing is added, and it says that a tail is needed", () => {
    const {details, warnings} = fitted(without(slow, "incurred"));
    expect(details.tail).toBe(0);
    expect(said(warnings)).toContain("needs a tail");
  });
});

describe("judgments", () => {
  test("an excluded jump stays in its origin, and no longer moves the others", () => {
    const jumped = withCells(book, (cell, w, d) => (w === 2 && d >= 3 ? cell + 6000 : cell));
    const [clean, kept] = [fitted(book), fitted(jumped)];
    const excluded = fitted(jumped, {excludedLinks: [{origin: "2003", age: 36}]});
    expect(kept.standardError).toBeGreaterThan(1.5 * clean.standardError);
    expect(gap(excluded.standardError, clean.standardError)).toBeLessThan(0.2);
    expect(gap(unpaidOf(excluded.origins[7]), unpaidOf(clean.origins[7]))).toBeLessThan(0.05);
    expect(excluded.origins[2].paid).toBe(clean.origins[2].paid + 6000);
    expect(() => fitted(book, {excludedLinks: [{origin: "1990", age: 12}]})).toThrow(InputError);
  });

  test("a selected reserve and a selection by origin are met", () => {
    expect(fitted(book, {selectedReserve: 12_345}).unpaid).toBeCloseTo(12_345, 6);
    const selected = fitted(book, {selections: [{origin: "2008", ultimate: 12_000}]});
    expectToTie(selected);
    expect(selected.origins[7].ultimate).toBeCloseTo(12_000, 6);
  });
});

describe("awkward triangles", () => {
  test("on four years it says that the prior sets the spread, and on a long, noisy triangle that the data do", () => {
    expect(said(fitted(madeUpLine(4).line).warnings)).toContain("The prior, more than the data, sets the spread");
    const long = fitted(madeUpLine(12, {noise: 0.5}).line);
    expect(long.details.credibility).toBeGreaterThan(0.5);
    expect(said(long.warnings)).not.toContain("The prior");
  });

  test.each([
    ["a missing cell", (cell, w, d) => (w === 2 && d === 3 ? null : cell), /^$/],
    ["a missing age", (cell, w, d) => (d === 2 && w < 5 ? null : cell), /^$/],
    ["missing early diagonals", (cell, w, d) => (w + d < 3 ? null : cell), /^$/],
    [
      "a missing latest amount",
      (cell, w, d, kind) => (w === 1 && d === 6 && kind === "paid" ? null : cell),
      /missing for 2002/
    ],
    ["an origin with no amounts", (cell, w) => (w === 7 ? null : cell), /No amount is known for 2008/],
    [
      "a negative cell",
      (cell, w, d, kind) => (w === 3 && d === 0 && kind === "paid" ? -5 : cell),
      /paid of 2004 at 12 months/
    ],
    ["a falling cell", (cell, w, d) => (w === 1 && d > 4 ? 0.98 * cell : cell), /^$/]
  ])("%s leaves the ultimate about where it was", (_, change, warning) => {
    const liability = fitted(withCells(book, change));
    expectToTie(liability);
    expect(gap(liability.ultimate, fitted(book).ultimate)).toBeLessThan(0.025);
    expect(said(liability.warnings.filter((each) => !each.startsWith("The prior")))).toMatch(warning);
  });

  test("where nothing is ever paid in the first year, the latest origin is still reserved", () => {
    const late = withCells(book, (cell, _, d, kind) => (d === 0 && kind === "paid" ? 0 : cell));
    for (const line of [late, without(late, "incurred")]) {
      expect(gap(fitted(line).origins[7].ultimate, 0.7 * book.premium[7])).toBeLessThan(0.25);
    }
  });

  test("an origin with no premium of its own is estimated from its claims", () => {
    const liability = fitted({...book, premium: book.premium.with(6, null)});
    expect(gap(liability.origins[6].ultimate, fitted(book).origins[6].ultimate)).toBeLessThan(0.05);
    expect(said(liability.notes)).toContain("With no positive premium for 2007");
  });

  test("too little data, and incurred alone, are refused with a cure", () => {
    expect(() => fitted(paidLine([[1, 2], [1]]))).toThrow(/needs payments in 3 origin years/);
    expect(() => fitted(without(book, "paid"))).toThrow(UnavailableError);
  });

  test("any triangle ends in finite figures that tie, or in a reason", () => {
    const cell = fc.oneof({weight: 6, arbitrary: fc.integer({min: 1, max: 5000})}, fc.constantFrom(0, 0, null, -40));
    const triangle = fc
      .tuple(...range(5).map((row) => fc.array(cell, {minLength: 5 - row, maxLength: 5 - row})))
      .map(annualTriangle);
    const premium = fc.array(fc.constantFrom(0, null, 100, 9000), {minLength: 5, maxLength: 5});
    const lines = fc.record(
      {name: fc.constant("Any"), paid: triangle, incurred: triangle, premium},
      {requiredKeys: ["name", "paid"]}
    );
    const property = fc.property(lines, (line) => {
      const liability = orUnavailable(() => fitted(line, {}, 200));
      if (isUnavailable(liability)) return void expect(liability.unavailable).toMatch(/credibility model/);
      expectToTie(liability);
      expect(liability.oneYearErrors.every(Number.isFinite)).toBe(true);
      expect(said([...liability.notes, ...liability.warnings])).not.toMatch(/NaN|Infinity|undefined/);
    });
    fc.assert(property, {numRuns: 25});
  });
});

testWithData("on the textbook triangles it is near the chain ladder, and within three times Mack's error", () => {
  // Mack's published reserves and standard errors.
  for (const [name, reserve, error] of [
    ["ukmotor", 28_656, 1417],
    ["genins", 18_680_856, 2_447_095],
    ["mw2008", 2_237_826, 108_401]
  ]) {
    const {unpaid, standardError} = fitted(textbookLine(name), {}, 2000);
    expect(gap(unpaid, reserve)).toBeLessThan(0.1);
    expect(standardError / error).toBeGreaterThan(1);
    expect(standardError / error).toBeLessThan(3);
  }
});

testWithData("workers' compensation of group 86 holds at least its 13,597 of open case reserves for 1988", () => {
  const {line} = readCasInsurers(inputFile(sharedData("clrd/wkcomp_pos.csv"))).find(({group}) => group === "86");
  const held = unpaidOf(fitted(line).origins[0]);
  expect(held).toBeGreaterThan(13_597);
  expect(held).toBeLessThan(1.5 * 13_597);
});

describe("a small fit", () => {
  const small = (judgment, line = smallFit().line, progress = undefined) =>
    credibility.fit(line, {seed: 1, simulations: 200}, {judgment, progress});

  test("has the error and the payments of its own simulations, and reports its progress", () => {
    const shares = [];
    const liability = small(NO_TAIL, undefined, (share) => shares.push(share));
    const {simulations, payments, details, state} = liability;
    expect(liability).toMatchObject(
      about({sampled: true, standardError: deviation(range(200), (n) => simulations[2 * n] + simulations[2 * n + 1])})
    );
    expect(payments).toEqual(
      about([0, 1].map((year) => ({time: year + 0.5, amount: mean(range(200), (n) => simulations[2 * n + year])})))
    );
    expect([shares[0], shares.at(-1)]).toEqual(about([0.8 / 3, 1]));
    expect(details).toMatchObject({chains: 4, lastAge: 36, tail: 0, converged: true, draws: state.draws.length});
    expect(details.draws).toBeGreaterThanOrEqual(90);
    expect(state.posterior.mean[1]).toBeCloseTo(
      mean(state.draws, (theta) => theta[1]),
      9
    );
    expect(details.parameters[1]).toMatchObject(
      about({name: "newsPower", label: "News, power of the unpaid share", mean: state.posterior.mean[1]}, 0.01)
    );
    expect(liability.notes).toEqual(
      saying("reads paid claims", "In setting the spread", "Nothing is paid after 36 months", "middle of that year")
    );
    expect(said(liability.warnings)).not.toContain("not converged");
  });

  test("counts the part of a typed tail that has passed as paid, and says so", () => {
    const {origins, notes, details} = small({tail: {factor: 1.2, payout: [0.75, 0.25]}});
    expect((origins[0].paid - 90) / unpaidOf(origins[0])).toBeCloseTo(3, 9);
    expect(origins.slice(1).map(({paid}) => paid)).toEqual([104, 88, 60]);
    expect(details.tail).toBeCloseTo(
      sum(origins, ({payments}, w) => sum(payments.slice(Math.max(0, w - 1)))),
      9
    );
    expect(notes.slice(-3)).toEqual(saying("a CV of 0.3,", "taken as already paid", "middle of that year"));
  });

  test("keeps an origin with no business in its place, with nothing reserved, under a selection too", () => {
    const paid = annualTriangle([[40, 75, 90], [50, 85, 104], [0, 0, -3], [45, 88], [60]]);
    const line = {name: "Gap", paid};
    const {origins, standardError} = small({}, line);
    expect(origins[2]).toEqual({
      origin: "2003",
      paid: -3,
      ultimate: -3,
      standardError: 0,
      payments: [0, 0],
      varianceShare: 0
    });
    const settled = small({selections: [{origin: "2005", ultimate: 60}]}, line);
    expect(settled.standardError).toBeCloseTo(origins[3].standardError, 9);
    expect(standardError).toBeGreaterThan(settled.standardError);
  });

  test("shows residuals for each triangle that it read, and nothing without its details", () => {
    const {line} = smallFit();
    const details = {residuals: {paid: [{residual: 1}], incurred: []}};
    const set = {
      id: "paid-residuals",
      description: expect.stringContaining("Each paid amount"),
      triangle: line.paid,
      cells: [{residual: 1}]
    };
    expect(credibility.diagnostics({details}, line)).toEqual({posterior: details, residuals: [set]});
    expect(credibility.diagnostics({details}, without(line, "paid")).residuals).toEqual([]);
    expect(credibility.diagnostics({}, line)).toEqual({});
  });
});
