import {readFileSync} from "node:fs";
import {csvParse, groups, range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {InputError} from "../../components/errors.ts";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {csr} from "../../components/reserving/csr/model.ts";
import {judgmentSchema} from "../../components/reserving/judgment.ts";
import {discountedOutcomes, originScales} from "../../components/reserving/liability.ts";
import {mack} from "../../components/reserving/mack.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {value} from "../../components/valuation/value.ts";
import {exampleLines} from "../../data/examples.ts";
import {sharedData, testWithData} from "../support/needs.ts";
import {expectToTie, plainModel} from "../support/origins.ts";
import {fit, growingTriangles, paidLine, periodTriangle} from "../support/triangles.ts";

const [auto] = exampleLines;
const small = {...paidLine([[100, 150, 165], [100, 160, 180], [100, 140], [100]]), premium: [250, 250, 250, 300]};
const bf = (origin, lossRatio) => ({origin, method: "bornhuetter-ferguson", lossRatio});
const unpaidOf = ({ultimate, paid}) => ultimate - paid;
const cvOf = (origin) => origin.standardError / unpaidOf(origin);

describe.each([mack, bootstrap, csr, plainModel])("$id", (model) => {
  const selections = [bf("1997", 0.9), {origin: "1996", method: "cape-cod"}, {origin: "1988", ultimate: 4100}];
  const [plain, selected] = [{}, {selections}].map((judgment) => fit(model, auto, judgment, {simulations: 400}));

  test("ties its origins to its payments and its distribution, with and without selections", () => {
    expectToTie(plain);
    expectToTie(selected);
    const {mean, standardDeviation} = discountedOutcomes(selected, flatCurve(0));
    expect([mean / selected.unpaid, standardDeviation / selected.standardError]).toEqual([
      expect.closeTo(1, 9),
      expect.closeTo(1, 9)
    ]);
  });

  test("gives the same selected ultimates as every other model, and leaves the other origins alone", () => {
    const reference = fit(mack, auto, {selections});
    for (const row of [0, 8, 9]) expect(selected.origins[row].ultimate).toBeCloseTo(reference.origins[row].ultimate, 6);
    for (const row of range(1, 8)) {
      expect(selected.origins[row].ultimate).toBeCloseTo(plain.origins[row].ultimate, 6);
      expect(selected.origins[row].standardError).toBe(plain.origins[row].standardError);
    }
  });

  test("keeps a selected origin's CV, and gives risk to an amount on a closed origin", () => {
    expect(cvOf(selected.origins[9])).toBeCloseTo(cvOf(plain.origins[9]), 9);
    expect(cvOf(selected.origins[0]) / (selected.standardError / selected.unpaid)).toBeCloseTo(1, 6);
    expect(selected.origins[0].payments[0]).toBeCloseTo(4100 - 3912, 9);
  });

  test("scales as a selected reserve does when every unpaid amount is cut alike", () => {
    const young = plain.origins.filter((origin) => unpaidOf(origin) > origin.standardError);
    const cut = fit(
      model,
      auto,
      {selections: young.map((o) => ({origin: o.origin, ultimate: o.paid + unpaidOf(o) / 2}))},
      {simulations: 400}
    );
    expect(originScales(cut).get("1997")).toBeCloseTo(0.5, 9);
    expect(cut.standardError / plain.standardError).toBeGreaterThan(0.49);
    expect(cut.standardError / plain.standardError).toBeLessThan(0.62);
    if (plain.oneYearErrors) expect(cut.oneYearErrors[0] / plain.oneYearErrors[0]).toBeLessThan(0.65);
  });

  test("holds nothing but plain data", () => {
    const {state: _, ...sent} = selected;
    expect(structuredClone(sent)).toEqual(sent);
  });
});

test("a model that gives no payments by origin has them recovered from its totals", () => {
  const [recovered, known] = [plainModel, mack].map((model) =>
    fit(model, auto).origins.flatMap(({payments}) => payments)
  );
  expect(recovered).toEqual(known.map((amount) => expect.closeTo(amount, 3)));
});

test("Bornhuetter-Ferguson and Cape Cod match a calculation by hand", () => {
  const [atOne, atTwo] = [310 / 345 / 1.5, 310 / 345];
  const lossRatio = (165 + 180 + 140 + 100) / (500 + 250 * atTwo + 300 * atOne);
  const {origins} = fit(mack, small, {selections: [bf("2004", 0.65), {origin: "2003", method: "cape-cod"}]});
  expect(origins[3].ultimate).toBeCloseTo(100 + 300 * 0.65 * (1 - atOne), 9);
  expect(origins[2].ultimate).toBeCloseTo(140 + 250 * lossRatio * (1 - atTwo), 9);
  expect(origins[2].selection).toEqual({
    method: "cape-cod",
    lossRatio: expect.closeTo(lossRatio, 12),
    modelUltimate: expect.closeTo(140 / atTwo, 9)
  });
});

// Computed apart from this program, in Python, from all-year volume-weighted factors and no tail.
testWithData("Friedland's US industry auto gives the independent figures, paid and reported", () => {
  const cells = csvParse(readFileSync(sharedData("books/friedland_us_industry_auto.csv"), "utf8"));
  const years = groups(cells, (cell) => cell["Accident Year"]).map(([, row]) => row);
  const triangle = (column) =>
    annualTriangle(
      years.map((row) => row.map((cell) => Number(cell[column]))),
      1998
    );
  const line = {
    name: "Auto",
    paid: triangle("Paid Claims"),
    incurred: triangle("Reported Claims"),
    premium: years.map(([cell]) => Number(cell["Earned Premium"]))
  };
  const selections = [bf("2007", 0.65), {origin: "2006", method: "cape-cod"}];
  for (const [basis, expected] of Object.entries({
    paid: [63_767_664, 63_018_797],
    incurred: [63_267_963, 61_179_893]
  })) {
    const {origins} = fit(mack, line, {basis, selections});
    expect([origins[9].ultimate, origins[8].ultimate].map(Math.round)).toEqual(expected);
  }
});

test("Mack's errors under a selection are those of the scaled sum, from his variances and covariance", () => {
  const plain = fit(mack, small);
  const [third, fourth] = plain.origins.slice(2);
  const covariance = (plain.standardError ** 2 - third.standardError ** 2 - fourth.standardError ** 2) / 2;
  const doubled = fit(mack, small, {selections: [{origin: "2004", ultimate: 100 + 2 * unpaidOf(fourth)}]});
  expect(doubled.standardError ** 2).toBeCloseTo(
    third.standardError ** 2 + 4 * fourth.standardError ** 2 + 4 * covariance,
    6
  );
  expect(Math.hypot(...doubled.oneYearErrors)).toBeCloseTo(doubled.standardError, 9);
  expect(fourth.varianceShare).toBeCloseTo((fourth.standardError ** 2 + covariance) / plain.standardError ** 2, 9);
});

test("an origin with nothing paid is timed by the pattern, past the model's last payment", () => {
  const line = {...small, paid: annualTriangle([[100, 150, 165], [100, 160, 180], [100, 140], [0]])};
  const {origins, warnings} = fit(mack, line, {selections: [bf("2004", 0.65)]});
  const expected = (300 * 0.65 * 310) / 345;
  expect(origins[3].payments).toEqual([expect.closeTo(expected / 3, 6), expect.closeTo((expected * 35) / 310, 6)]);
  expect(origins[3].standardError).toBeGreaterThan(0);
  expect(warnings.join()).not.toMatch(/reserves nothing there/);
});

test("a large selection on a nearly closed origin does not multiply its error without bound", () => {
  const before = fit(mack, auto).origins[1];
  const after = fit(mack, auto, {selections: [{origin: "1989", ultimate: before.ultimate + 500}]}).origins[1];
  expect(after.standardError).toBeLessThanOrEqual(before.standardError + 500 + 1e-9);
});

test("a selection on one quarter moves the year into which CSR adds it", () => {
  const rows = range(24).map((row) =>
    range(24 - row).map((age) => 100 * (1 - 0.7 ** (age + 1)) * (1 + 0.01 * Math.sin(row * 7 + age)))
  );
  const line = {name: "A", paid: periodTriangle(rows, 3)};
  const [low, high] = [90, 140].map((ultimate) => fit(csr, line, {selections: [{origin: "P24", ultimate}]}));
  expect(high.origins.at(-1).ultimate - low.origins.at(-1).ultimate).toBeCloseTo(50, 6);
});

test("every margin follows the selections", () => {
  const settings = {simulations: 400};
  const methods = ["cost-of-capital", "solvency-ii", "ifrs-17"];
  const valued = (judgment) =>
    value([auto], assumptionsOf(settings, {[auto.name]: judgment}), {models: [], methods}).lines[0];
  const plain = valued({});
  const open = plain.models.csr.origins.slice(5);
  const doubled = valued({selections: open.map((o) => ({origin: o.origin, ultimate: o.paid + 2 * unpaidOf(o)}))});
  for (const id of methods) {
    expect(doubled.methods[id].margin / plain.methods[id].margin, id).toBeGreaterThan(1.7);
    expect(doubled.methods[id].margin / plain.methods[id].margin, id).toBeLessThan(2.1);
  }
});

test("selecting the model's own ultimates changes nothing, and any selections tie", () => {
  fc.assert(
    fc.property(growingTriangles, fc.integer({min: 0, max: 9000}), fc.nat(3), (rows, ultimate, row) => {
      const plain = fit(mack, paidLine(rows));
      const same = fit(mack, paidLine(rows), {
        selections: plain.origins.map(({origin, ultimate}) => ({origin, ultimate}))
      });
      expect(sum(same.simulations, (amount, cell) => Math.abs(amount - plain.simulations[cell]))).toBeLessThan(1e-5);
      const typed = fit(bootstrap, paidLine(rows), {selections: [{origin: String(2001 + row), ultimate}]});
      expectToTie(typed);
      expect(typed.origins[row].ultimate).toBeCloseTo(ultimate, 6);
    }),
    {numRuns: 25}
  );
});

test.each([
  [small, [{origin: "1999", ultimate: 1}], /1999.*no such origin.*2001 to 2004/],
  [small, [bf("2004", 0.6), bf("2004", 0.7)], /twice/],
  [{...small, premium: undefined}, [{origin: "2004", method: "cape-cod"}], /Cape Cod needs a premium/]
])("a selection that the data cannot bear is refused (%#)", (line, selections, message) => {
  expect(() => fit(mack, line, {selections})).toThrow(InputError);
  expect(() => fit(csr, line, {selections})).toThrow(message);
});

test.each([
  [bf("2004", 65), /loss ratio is a decimal/],
  [{origin: "2004", ultimate: 70}, /below the amount paid for 2004/]
])("%j is applied, with a warning", (selection, warning) => {
  expect(fit(mack, small, {selections: [selection]}).warnings.join()).toMatch(warning);
});

test.each([
  {origin: "2004", method: "bornhuetter-ferguson"},
  {origin: 2004, ultimate: 1},
  {origin: "2004", method: "cape-cod", ultimate: 1}
])("%j is not a selection", (selection) =>
  expect(judgmentSchema.safeParse({selections: [selection]}).success).toBe(false)
);
