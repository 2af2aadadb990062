import {readFileSync} from "node:fs";
import {range, sum} from "d3";
import {describe, expect, test} from "vitest";
import {InputError} from "../../components/errors.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {csr} from "../../components/reserving/csr/model.ts";
import {mack} from "../../components/reserving/mack.ts";
import {defineModel} from "../../components/reserving/model.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {exampleLines} from "../../data/examples.ts";
import {sharedData, testWithData} from "../support/needs.ts";
import {expectToTie, plainModel} from "../support/origins.ts";
import {fit} from "../support/triangles.ts";

const [auto] = exampleLines;
const said = (sentences) => sentences.join(" ");
const withCase = (share) => ({
  ...auto,
  incurred: annualTriangle(
    auto.paid.values.map((row) => row.map((amount) => amount * (1 + share))),
    1988
  )
});

async function workersCompensation(group) {
  const bytes = readFileSync(sharedData("clrd/wkcomp_pos.csv"));
  return (await readLines([{name: "wkcomp.csv", bytes}], {group})).lines[0];
}

describe.each([mack, bootstrap, csr, plainModel])("$id", (model) => {
  test("splits its unpaid amount into case reserves and IBNR, and warns when IBNR is far below zero", () => {
    const {caseReserves, ibnr, unpaid, origins, warnings} = fit(model, withCase(0.4));
    expect([caseReserves, ibnr]).toEqual([expect.closeTo(0.4 * 32_601, 8), expect.closeTo(unpaid - 0.4 * 32_601, 8)]);
    expect(sum(origins, (origin) => origin.ibnr)).toBeCloseTo(ibnr, 6);
    expect(said(warnings)).toMatch(/below the case reserves of 13,040, so the implied IBNR is negative/);
  });

  test("warns of claims open at the last age, and takes the tail that they imply", () => {
    const line = withCase(0.05);
    const [plain, tailed] = [{}, {tail: {factor: "implied"}}].map((judgment) => fit(model, line, judgment));
    expect(said(plain.warnings)).toMatch(
      /1988 has case reserves of 195\.6 and an unpaid amount of 0.*1\.0500.*"implied"/
    );
    expectToTie(tailed);
    expect(tailed.ultimate / plain.ultimate).toBeCloseTo(1.05, model === bootstrap ? 1 : 9);
    expect(tailed.origins[0].standardError).toBeGreaterThan(0);
    expect(tailed.standardError).toBeGreaterThan(plain.standardError);
    expect(said(tailed.warnings)).not.toMatch(/still open|does not apply|needs a tail/);
  });

  test("takes a tail of 1 without a word", () => {
    const {origins, warnings} = fit(model, withCase(0.05), {tail: {factor: 1}});
    expect(origins[0].ultimate).toBe(3912);
    expect(said(warnings)).not.toMatch(/tail/);
  });
});

test("a model's own tail quiets the warnings, extends Bornhuetter-Ferguson, and goes with a tail of 1", () => {
  const tail = {factor: 1.05, payout: [1]};
  const model = defineModel({...plainModel, fit: (line, settings) => mack.fit(line, settings, {judgment: {tail}})});
  const selections = [{origin: "1997", method: "bornhuetter-ferguson", lossRatio: 0.7}];
  expect(fit(model, withCase(0.05)).warnings).toEqual([]);
  expect(fit(model, auto, {selections}).unpaid).toBeCloseTo(fit(mack, auto, {selections, tail}).unpaid, 6);
  const without = fit(model, auto, {tail: {factor: 1}});
  expect(without.unpaid).toBeCloseTo(fit(mack, auto).unpaid, 6);
  expect(without.payments[9].amount).toBe(0);
});

test("with no incurred there are no case reserves, and no implied tail", () => {
  const {incurred: _, ...paidAlone} = auto;
  expect(fit(mack, paidAlone)).not.toHaveProperty("caseReserves");
  expect(() => fit(mack, paidAlone, {tail: {factor: "implied"}})).toThrow(InputError);
});

test("a missing latest amount leaves that origin's case reserves, and the total, unknown", () => {
  const {incurred} = withCase(0.4);
  const liability = fit(mack, {...auto, incurred: {...incurred, values: incurred.values.with(9, [null])}});
  expect([liability.caseReserves, liability.origins[9].caseReserves]).toEqual([undefined, undefined]);
  expect(said(liability.warnings)).toMatch(/In the origins whose case reserves are known/);
});

test("the incurred triangle holds its case reserves, so it implies no tail and brings neither warning", () => {
  const line = withCase(0.05);
  const [plain, implied] = [undefined, {factor: "implied"}].map((tail) => fit(mack, line, {basis: "incurred", tail}));
  expect(implied.unpaid).toBe(plain.unpaid);
  expect(said(plain.warnings)).not.toMatch(/still open|IBNR/);
});

test("factors that decay exactly fit with an R² of 1, and bring no warning", () => {
  const curve = range(7).map((j) => range(j).reduce((amount, k) => amount * (1 + 0.5 ** (k + 1)), 100));
  const {notes, warnings} = fit(
    mack,
    {name: "A", paid: annualTriangle(range(7).map((row) => curve.slice(0, 7 - row)))},
    {tail: {factor: "fitted"}}
  );
  expect(said(notes)).toMatch(/R² of 1\.00/);
  expect(said(warnings)).not.toMatch(/stopped falling/);
});

testWithData("workers' compensation: group 388 is far below its case reserves of 306,025", async () => {
  const {caseReserves, warnings} = fit(csr, await workersCompensation("388"));
  expect(caseReserves).toBe(306_025);
  expect(said(warnings)).toMatch(/implied IBNR is negative/);
});

testWithData("workers' compensation: the implied tail gives group 86 its 13,597 for 1988", async () => {
  const line = await workersCompensation("86");
  expect(said(fit(mack, line).warnings)).toMatch(/1988 has case reserves of 13,597/);
  const [{paid, ultimate}] = fit(mack, line, {tail: {factor: "implied"}}).origins;
  expect(ultimate - paid).toBeCloseTo(13_597, 6);
});

testWithData("workers' compensation: the last factors of group 11703 have stopped falling", async () => {
  const {warnings} = fit(mack, await workersCompensation("11703"), {tail: {factor: "fitted"}});
  expect(said(warnings)).toMatch(/stopped falling: amounts grow by 9\.34%.*8\.67% two years earlier/);
});
