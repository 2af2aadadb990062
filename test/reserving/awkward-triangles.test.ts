import {range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {isUnavailable, orUnavailable, UnavailableError} from "../../components/errors.ts";
import {poissonFit} from "../../components/reserving/bootstrap/residuals.ts";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {chainLadder} from "../../components/reserving/chain-ladder/projection.ts";
import {lineWarnings} from "../../components/reserving/chain-ladder/remarks.ts";
import {timedProjection} from "../../components/reserving/chain-ladder/timed-projection.ts";
import {mack} from "../../components/reserving/mack.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {exampleLines} from "../../data/examples.ts";
import {fit, growingTriangles, paidLine, periodTriangle} from "../support/triangles.ts";

const said = (sentences) => sentences.join(" ");
const times = ({payments}) => payments.map(({time}) => time);

describe("faults reported of other packages", () => {
  test("a real zero stays zero, and the origins that it leaves unreserved are named", () => {
    for (const model of [mack, bootstrap]) {
      const {ultimate, unpaid, warnings} = fit(model, paidLine([[10, 20, 25], [0, 0], [0]]));
      expect([ultimate, unpaid]).toEqual([25, 0]);
      expect(said(warnings)).toMatch(/zero for 2002 and 2003/);
    }
  });

  test("a pair that starts from zero counts in the factor, 9.0, but not in sigma", () => {
    const {details, unpaid, notes} = fit(mack, paidLine([[0, 50, 60], [10, 40], [20]]));
    expect(details.links[0].factor).toBe(9);
    expect(details.links[0].sigma ** 2).toBeCloseTo(10 * (4 - 9) ** 2, 9);
    expect(unpaid).toBeCloseTo(8 + 196, 9);
    expect(said(notes)).toMatch(/not in sigma, at 12-24/);
  });

  test("a factor of 0.933 is used as it is", () => {
    const line = paidLine([[100, 150, 140], [110, 160], [120]]);
    expect(fit(mack, line).origins[1].ultimate).toBeCloseTo((160 * 140) / 150, 9);
    const {origins, warnings} = fit(bootstrap, line, {}, {simulations: 2000});
    expect(origins[1].ultimate).toBeCloseTo((160 * 140) / 150, 0);
    expect(said(warnings)).toMatch(/fall on average at 24-36/);
  });

  test("degenerate bootstrap draws are counted and reported, with how they were handled", () => {
    const {details, warnings, simulations} = fit(bootstrap, paidLine([[1, 101, 111], [9, 69], [5]]));
    expect(details.degenerateDraws).toBeGreaterThan(0);
    expect(said(warnings)).toContain(
      `${details.degenerateDraws} of ${200 + details.degenerateDraws} resampled triangles were degenerate`
    );
    expect(said(warnings)).toMatch(/drawn again/);
    expect(Math.max(...simulations.map(Math.abs))).toBeLessThan(10_000);
  });

  test("a gap leaves two increments unknown, and the third is 30", () => {
    const line = paidLine([[null, 200, 230], [80, 190], [90]]);
    const projection = chainLadder(line.paid);
    expect(projection.factors).toEqual([190 / 80, 230 / 200]);
    expect(poissonFit(projection).increments[0][2]).toBeCloseTo(30, 9);
    const longer = paidLine([[null, 200, 230], [80, 190, 215], [90, 200], [85]]);
    const cells = poissonFit(chainLadder(longer.paid)).residuals.filter(({row}) => row === 0);
    expect(cells.map(({column}) => column)).toEqual([2]);
  });

  test("a young line warns that it needs a tail, until it is given one; a mature line does not", () => {
    const young = paidLine([[100, 150], [110]]);
    expect(said(lineWarnings(young))).toMatch(/grew by 50\.0% from 12 to 24 months.*needs a tail/);
    expect(lineWarnings(young, {tail: {factor: 1.3}})).toEqual([]);
    expect(lineWarnings(exampleLines[0])).toEqual([]);
  });

  test("a trapezoid gives its origins the errors that they have in the whole triangle", () => {
    const rows = [
      [100, 150, 165, 170],
      [100, 160, 184],
      [100, 140]
    ];
    const estimates = ({origins}) => origins.map(({ultimate, standardError}) => [ultimate, standardError]);
    expect(estimates(fit(mack, paidLine(rows)))).toEqual(estimates(fit(mack, paidLine([...rows, [100]]))).slice(0, 3));
  });

  test("annual origins with quarterly ages are valued, and paid by quarter", () => {
    const line = {
      name: "A",
      paid: periodTriangle(
        [
          [10, 30, 60, 100, 130, 150, 160, 165],
          [12, 33, 70, 110]
        ],
        12,
        3
      )
    };
    expect(fit(mack, line).payments).toEqual(
      [33, 22, 11, 5.5].map((amount, k) => ({time: (k + 0.5) / 4, amount: expect.closeTo(amount, 9)}))
    );
    expect(fit(bootstrap, line).unpaid / 71.5).toBeCloseTo(1, 1);
  });

  test("a mid-year valuation keeps its ages, is timed from 30 June, and halves the part-earned year", () => {
    const line = (values) => ({name: "A", paid: periodTriangle(values, 12, 12, 6)});
    const liability = fit(mack, line([[40, 150, 180], [50, 170], [45]]));
    expect(liability.details.links.map(({age}) => age)).toEqual([6, 18]);
    expect(times(liability)).toEqual([0.5, 1.5]);
    expect(said(liability.notes)).toMatch(/each year after 2023-06-30/);
    expect(said(liability.notes)).toMatch(/P3 is part-earned: 6 of its 12 months had passed at 2023-06-30/);
    expect(liability.origins[2].ultimate).toBeCloseTo((45 * (320 / 90) * 1.2) / 2, 9);
  });

  test.each([[[[100]]], [[[100, 150], [110]]]])("%j is too little for a variance, and each model says so", (values) => {
    for (const model of [mack, bootstrap]) {
      expect(() => fit(model, paidLine(values))).toThrow(UnavailableError);
      expect(() => fit(model, paidLine(values))).toThrow(/A variance needs more origins/);
    }
  });

  test("flat late development gives a sigma of 0 and finite totals, with a warning", () => {
    const line = paidLine([[100, 150, 150, 150, 150], [110, 160, 160, 160], [120, 190, 190], [130, 200], [140]]);
    expect(fit(mack, line).details.links.map(({sigma}) => sigma > 0)).toEqual([true, false, false, false]);
    for (const model of [mack, bootstrap]) {
      const {unpaid, standardError, warnings} = fit(model, line);
      expect(unpaid / ((140 * 240) / 460)).toBeCloseTo(1, 1);
      expect(standardError).toBeLessThan(15);
      expect(said(warnings)).toMatch(/24-36, 36-48 and 48-60 months.*add no risk/);
    }
  });

  test("the last variance is 1.0 by Mack's rule, and the notes name the rule", () => {
    const {details, notes} = fit(mack, paidLine([[100, 150, 165, 170], [100, 160, 216], [100, 140], [100]]));
    expect(details.links[2].sigma).toBeCloseTo(1, 9);
    expect(said(notes)).toMatch(/36-48 months.*Mack's rule/);
  });
});

describe("periods", () => {
  test("the same figures by quarter give the same errors, paid four times as fast", () => {
    const {values} = exampleLines[0].paid;
    const [yearly, quarterly] = [12, 3].map((months) => fit(mack, {name: "A", paid: periodTriangle(values, months)}));
    expect(quarterly.standardError).toBe(yearly.standardError);
    expect(times(quarterly)).toEqual(times(yearly).map((time) => time / 4));
    const together = (from) => expect.closeTo(Math.hypot(...yearly.oneYearErrors.slice(from, from + 4)), 6);
    expect(quarterly.oneYearErrors).toEqual([0, 4, 8].map(together));
  });

  test("a long step between ages is spread over the short periods within it", () => {
    const paid = {
      ...periodTriangle(
        [
          [10, 20, 30],
          [10, 22, 33],
          [10, 20]
        ],
        12
      ),
      ages: [6, 12, 24],
      valuation: 12 * 2024
    };
    expect(fit(mack, {name: "A", paid}).payments).toEqual([
      {time: 0.25, amount: 5},
      {time: 0.75, amount: 5}
    ]);
  });

  test("an origin whose latest cell is missing is projected from the one before, with a warning", () => {
    const {origins, payments, warnings} = fit(mack, paidLine([[100, 160, 176], [100, 140, 154], [100, null], [100]]));
    expect(origins[2].ultimate).toBeCloseTo(165, 9);
    expect(payments[0].amount).toBeCloseTo(65 + 50, 9);
    expect(said(warnings)).toMatch(/older than the valuation date for 2003/);
  });

  test("240 by 240 is valued, and asked for many simulations it runs fewer and says so", () => {
    const cell = (row, column) => (1000 + 3 * row) * (1 - 0.97 ** (column + 1)) + ((row * 7 + column * 13) % 5) / 10;
    const line = {
      name: "A",
      paid: periodTriangle(
        range(240).map((row) => range(240 - row).map((column) => cell(row, column))),
        1
      )
    };
    const truth = sum(range(240), (row) => cell(row, 239) - cell(row, 239 - row));
    for (const model of [mack, bootstrap]) expect(fit(model, line).unpaid / truth).toBeCloseTo(1, 1);
    const {count, warnings} = timedProjection(line, {}, 200_000);
    expect(count).toBeLessThan(3000);
    expect(said(warnings)).toMatch(/in place of 200,000/);
  });
});

describe.each([mack, bootstrap])("$id", (model) => {
  test("gives figures a thousand times as large in a unit a thousandth the size", () => {
    fc.assert(
      fc.property(growingTriangles, (values) => {
        const [plain, large] = [1, 1000].map((unit) =>
          fit(model, paidLine(values.map((row) => row.map((amount) => unit * amount))))
        );
        expect(large.unpaid / plain.unpaid).toBeCloseTo(1000, 4);
        expect(Math.abs(large.standardError / 1000 - plain.standardError)).toBeLessThan(1e-6 * plain.unpaid);
      }),
      {numRuns: 30}
    );
  });

  test("gives finite figures that add up, or a reason, whatever the zeros, gaps, negatives and judgments", () => {
    const cell = fc.oneof(
      {weight: 8, arbitrary: fc.integer({min: 1, max: 500})},
      fc.constantFrom(0, 0, null, -20, 100)
    );
    const triangle = (size) =>
      fc.tuple(...range(size).map((row) => fc.array(cell, {minLength: size - row, maxLength: size - row})));
    const pairs = fc.integer({min: 1, max: 6}).chain((size) => fc.tuple(triangle(size), triangle(size)));
    const judgments = fc.record(
      {
        basis: fc.constantFrom("paid", "incurred"),
        latestYears: fc.integer({min: 1, max: 4}),
        payoutPattern: fc.constant([0.5, 0, 0.5, 0]),
        tail: fc.record({factor: fc.constantFrom("fitted", 0.9, 1.2)})
      },
      {requiredKeys: []}
    );
    fc.assert(
      fc.property(pairs, judgments, ([paid, incurred], judgment) => {
        const result = orUnavailable(() =>
          fit(model, {name: "A", paid: annualTriangle(paid), incurred: annualTriangle(incurred)}, judgment)
        );
        if (isUnavailable(result)) return;
        const {ultimate, standardError, simulations, oneYearErrors, origins} = result;
        expect([ultimate, standardError, ...simulations, ...oneYearErrors].every(Number.isFinite)).toBe(true);
        expect(Math.abs(sum(origins, (origin) => origin.ultimate) - ultimate)).toBeLessThan(
          1e-6 * (1 + Math.abs(ultimate))
        );
      }),
      {numRuns: 400}
    );
  });
});
