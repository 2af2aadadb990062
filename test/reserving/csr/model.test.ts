import {deviation, mean, range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {isUnavailable, orUnavailable, UnavailableError} from "../../../components/errors.ts";
import {presentValue} from "../../../components/finance/cash-flows.ts";
import {flatCurve} from "../../../components/finance/yield-curve.ts";
import {csr, csr2016} from "../../../components/reserving/csr/model.ts";
import {discountedOutcomes} from "../../../components/reserving/liability.ts";
import {about, saying} from "../../support/figures.ts";
import {commercialAuto, exampleFit, gap, personalAuto, timesAThousand} from "../../support/meyers.ts";
import {fit, paidLine, periodTriangle} from "../../support/triangles.ts";

const rows = commercialAuto.paid.values;
const withRows = (values) => ({...commercialAuto, paid: {...commercialAuto.paid, values}});
const withCell = (w, d, amount) => withRows(rows.with(w, rows[w].with(d, amount)));
const fitClosely = (line) => fit(csr, line, {}, {simulations: 10_000});

describe("Meyers' published results for Insurer 353", () => {
  test.each([
    [commercialAuto, 37_597, 2401, 4727],
    [personalAuto, 126_249, 2770, 10_454]
  ])(
    "$name: the ultimate within 0.5%, the best estimate within 3%, the error within 5%",
    (line, ultimate, error, best) => {
      const liability = exampleFit(csr, line);
      expect(gap(liability.ultimate, ultimate)).toBeLessThan(0.005);
      expect(gap(presentValue(liability.payments, flatCurve(0.04)), best)).toBeLessThan(0.03);
      expect(gap(liability.standardError, error)).toBeLessThan(0.05);
      expect(liability.warnings).toEqual([]);
    }
  );

  test.each([
    ["logelr", -0.3956, 0.0246],
    ["gamma", 0.0446, 0.0282],
    ["alpha[10]", 0.0645, 0.3467],
    ["beta[1]", -1.3794, 0.1667],
    ["sigma[1]", 0.2817, 0.098],
    ["sigma[10]", 0.0201, 0.0128]
  ])("the posterior mean of %s is within a fifth of its standard deviation", (name, published, deviation) => {
    const parameter = exampleFit(csr, commercialAuto).details.parameters.find((each) => each.name === name);
    expect(Math.abs(parameter.mean - published)).toBeLessThan(deviation / 5);
    expect(gap(parameter.standardDeviation, deviation)).toBeLessThan(0.1);
    expect(parameter.rHat).toBeLessThan(1.01);
    expect(parameter.effectiveDraws).toBeGreaterThan(4000);
  });
});

describe("the liability", () => {
  test("its parts add up, and its simulations centre on the expected payments", () => {
    const liability = exampleFit(csr, commercialAuto);
    const {ultimate, unpaid, origins, standardError} = liability;
    const outcomes = discountedOutcomes(liability, flatCurve(0));
    expect(ultimate - unpaid).toBeCloseTo(sum(rows.map((row) => row.at(-1))), 6);
    expect(origins[0]).toMatchObject({origin: "1988", paid: 3912, ultimate: 3912, standardError: 0});
    expect(outcomes.standardDeviation).toBeCloseTo(standardError, 6);
    expect(Math.abs(outcomes.mean - unpaid)).toBeLessThan((3 * standardError) / 100);
  });

  test("the one-year errors fall year by year, and their squares add up to the variance", () => {
    const {oneYearErrors, standardError} = exampleFit(csr, commercialAuto);
    expect(Math.hypot(...oneYearErrors)).toBeCloseTo(standardError, 6);
    expect(oneYearErrors).toHaveLength(9);
    expect(oneYearErrors.toSorted((a, b) => b - a)).toEqual(oneYearErrors);
  });

  test("every cell has a residual, and they are of about unit size", () => {
    const {residuals} = exampleFit(csr, commercialAuto).details;
    expect(residuals).toHaveLength(55);
    expect(Math.abs(mean(residuals, ({residual}) => residual))).toBeLessThan(0.1);
    expect(Math.sqrt(mean(residuals, ({residual}) => residual ** 2))).toBeCloseTo(0.8, 0);
  });

  test("only the 2016 version has δ", () => {
    const hasDelta = (model) => exampleFit(model, commercialAuto).details.parameters.some(({name}) => name === "delta");
    expect([csr, csr2016].map(hasDelta)).toEqual([false, true]);
  });

  test("the same seed gives the same figures under any name, and another seed gives others", () => {
    expect(fit(csr, {...commercialAuto, name: "Other"})).toEqual(fit(csr, commercialAuto));
    expect(fit(csr, commercialAuto, {}, {seed: 2}).unpaid).not.toBe(fit(csr, commercialAuto).unpaid);
  });

  test.each([
    ["with premiums", commercialAuto],
    ["without premiums", {...commercialAuto, premium: undefined}],
    ["with a zero cell and a premium missing", {...withCell(3, 0, 0), premium: commercialAuto.premium.with(2, null)}]
  ])("multiplying all amounts by 1,000 multiplies the results by 1,000, %s", (_, line) => {
    const figures = ({ultimate, standardError, payments, oneYearErrors}) => [
      ultimate,
      standardError,
      ...payments.map(({amount}) => amount),
      ...oneYearErrors
    ];
    const [small, large] = [line, timesAThousand(line)].map((each) => figures(fit(csr2016, each)));
    for (const [i, figure] of small.entries()) expect(gap(large[i], 1000 * figure)).toBeLessThan(1e-9);
  });

  test("a selected reserve scales it, and other judgments are named as not applied", () => {
    const {unpaid, warnings} = fit(csr, commercialAuto, {selectedReserve: 6000, latestYears: 3});
    expect(unpaid).toBe(6000);
    expect(warnings).toEqual([expect.stringContaining("does not apply the average of the latest years")]);
  });
});

describe("awkward triangles", () => {
  test("without premiums it says what stood in, and the estimate barely moves", () => {
    const {ultimate, notes} = fitClosely({...commercialAuto, premium: undefined});
    expect(notes).toContainEqual(expect.stringContaining("largest amount, 4,714, stands in"));
    expect(gap(ultimate, 37_597)).toBeLessThan(0.005);
  });

  test("a cell of zero or less is left out like a missing one, and named", () => {
    const [missing, zero, negative] = [null, 0, -5].map((amount) => fit(csr, withCell(3, 0, amount)));
    expect([zero.ultimate, negative.ultimate]).toEqual([missing.ultimate, missing.ultimate]);
    expect(negative.details.leftOut).toEqual([{origin: "1991", age: 12, amount: -5}]);
    expect(zero.warnings).toEqual([expect.stringContaining("1991 at 12 months")]);
    expect(missing.warnings).toEqual([]);
  });

  test("an origin with nothing paid gets no estimate from the prior, and a warning that says so", () => {
    const {origins, warnings} = fit(csr, withCell(9, 0, 0));
    expect(origins[9]).toMatchObject({origin: "1997", ultimate: 0});
    expect(warnings[0]).toMatch(/Nothing positive has been paid for 1997.*no unpaid claims for it/);
  });

  test("a missing latest amount is warned of", () => {
    const {origins, warnings} = fit(csr, withCell(7, 2, null));
    expect(origins[7].paid).toBe(2080);
    expect(warnings).toEqual([expect.stringContaining("latest amount is missing for 1995")]);
  });

  test("an age with no cell at all passes its payments to the next", () => {
    const {payments, ultimate} = fitClosely(
      withRows(rows.map((row) => row.map((amount, d) => (d === 8 ? null : amount))))
    );
    expect(payments[7].amount).not.toBe(0);
    expect(gap(ultimate, 37_597)).toBeLessThan(0.02);
  });

  test("in a trapezoid, the origins that have reached the last age keep their amounts", () => {
    const {origins, payments} = fit(csr, paidLine(rows.map((row) => row.slice(0, 6))));
    expect(origins.slice(0, 5).map(({ultimate}) => ultimate)).toEqual([3832, 2487, 4065, 4320, 3491]);
    expect(payments.map(({time}) => time)).toEqual([0.5, 1.5, 2.5, 3.5, 4.5]);
  });

  test("quarterly ages are read in years that end on the valuation date, and it says so", () => {
    const quarterly = rows.map((row) => row.flatMap((amount) => [0.7, 0.8, 0.9, 1].map((share) => share * amount)));
    const {ultimate, notes} = fit(csr, {...commercialAuto, paid: periodTriangle(quarterly, 12, 3)});
    expect(ultimate).toBe(fit(csr, commercialAuto).ultimate);
    expect(notes[0]).toContain("years that end on the valuation date");
  });

  test("up to eight years it warns that the prior sets the variances, and from nine it does not", () => {
    const warns = (values) =>
      fit(csr, paidLine(values)).warnings.some((warning) => warning.includes("its prior, not the data, sets the"));
    expect(warns([[100, 150, 165, 170], [100, 160, 184], [100, 140], [100]])).toBe(true);
    expect([8, 9].map((years) => warns(rows.slice(-years)))).toEqual([true, false]);
  });

  test.each([
    ["one cell", [[100]], /too few positive cells/],
    ["two years", [[100, 150], [110]], /too few positive cells/],
    ["nothing paid", [[0, 0], [0]], /needs positive paid amounts/],
    ["nothing left to develop", [[1, 2], [1, 3], [0]], /nothing to project/],
    [
      "no link to the last age",
      [[null, null, 8, 9], [null, null, 7, 9], [null, null, 6, 9], [3, 5], [4]],
      /links 2004 and 2005 to the last/
    ],
    ["41 years", range(41).map((w) => range(41 - w).map((d) => 1 + d)), /up to 60 origin years by 40/]
  ])("%s: it says why it cannot answer", (_, values, reason) => {
    expect(() => fit(csr, paidLine(values))).toThrow(reason);
  });

  test("where a few draws weigh heavily on the mean it warns, and where they decide it, it refuses", () => {
    const erratic = (jump) =>
      paidLine(range(10).map((w) => range(10 - w).map((d) => (w === 9 ? jump ** 4 : jump ** ((w * d) % 3)))));
    expect(fitClosely(erratic(3)).warnings[0]).toMatch(/the largest 1% of its draws make up \d+%.*Use Mack/);
    expect(() => fitClosely(erratic(1000))).toThrow(/a few extreme draws decide its mean/);
  });

  test("an incurred triangle alone is refused", () => {
    expect(() => fit(csr, {name: "Line", incurred: commercialAuto.paid})).toThrow(UnavailableError);
  });

  test("any small triangle ends in finite figures or a reason", () => {
    const cell = fc.oneof({weight: 5, arbitrary: fc.integer({min: 1, max: 400})}, fc.constantFrom(0, -3, null, 7));
    const triangles = fc
      .integer({min: 1, max: 6})
      .chain((size) => fc.tuple(...range(size, 0, -1).map((n) => fc.array(cell, {minLength: n, maxLength: n}))));
    fc.assert(
      fc.property(triangles, (values) => {
        const result = orUnavailable(() => fit(csr, paidLine(values)));
        if (isUnavailable(result)) return;
        const {ultimate, standardError, oneYearErrors, simulations, origins} = result;
        const figures = [
          ultimate,
          standardError,
          ...oneYearErrors,
          ...simulations,
          ...origins.map((o) => o.standardError)
        ];
        expect(figures.every(Number.isFinite)).toBe(true);
      }),
      {numRuns: 50}
    );
  });
});

describe("a short triangle with an empty origin", () => {
  const values = [[0, 0, 0], ...personalAuto.paid.values.slice(1).map((row) => row.slice(0, 3))];
  const line = paidLine(values);
  const fitted = (model, options) => model.fit.definition.fit(line, {seed: 1, simulations: 200}, options);

  test("scaled errors are the spread of the simulated origins, each times its scale", () => {
    const {simulateOrigins, scaledErrors, origins} = fitted(csr);
    const scales = range(1, 11);
    const totals = [];
    simulateOrigins((payments) => {
      expect(payments.findIndex(Boolean)).toBe(8 * 2);
      totals.push(9 * sum(payments.subarray(16, 18)) + 10 * sum(payments.subarray(18)));
    });
    const {standardError, oneYearErrors} = scaledErrors(scales);
    expect([standardError, Math.hypot(...oneYearErrors)]).toEqual(about([deviation(totals), deviation(totals)]));
    expect(scaledErrors(scales.with(9, 0)).oneYearErrors[1]).toBeCloseTo(0, 3);
    expect(origins[1]).toEqual({
      origin: "2002",
      paid: values[1][2],
      ultimate: values[1][2],
      standardError: 0,
      varianceShare: 0,
      payments: []
    });
  });

  test.each([
    [csr, false],
    [csr2016, true]
  ])("version %# ends its progress at 1, and has δ only if it is that of 2016", (model, withDelta) => {
    const shares = [];
    const {details, sampled, state, notes, warnings} = fitted(model, {progress: (share) => shares.push(share)});
    expect(details.parameters.some(({name}) => name === "delta")).toBe(withDelta);
    expect([shares[0], shares.at(-1), sampled, state.simulations, state.count]).toEqual([0, 1, true, 200, 4000]);
    expect([notes, warnings]).toEqual([saying("With no premiums", "middle of that year"), saying("zero or less")]);
  });

  test("diagnostics need both the details of a fit and a paid triangle", () => {
    const details = {residuals: [{residual: 1}]};
    expect(csr.diagnostics({details}, line)).toMatchObject({
      posterior: details,
      residuals: [{triangle: line.paid, cells: details.residuals}]
    });
    expect([csr.diagnostics({}, line), csr.diagnostics({details}, {name: "Line"})]).toEqual([{}, {}]);
  });
});
