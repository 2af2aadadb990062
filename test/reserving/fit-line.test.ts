import {expect, test} from "vitest";
import {fitLine} from "../../components/reserving/fit-line.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {about, saying} from "../support/figures.ts";
import {periodTriangle} from "../support/triangles.ts";

const [paid, incurred] = [
  [[50, 100], [60]],
  [[90, 120], [99]]
].map((values) => annualTriangle(values));
const june = periodTriangle([[null, 100, null, 150, 150], [null, 200, 250], [30]], 12, 6);
const halfYear = periodTriangle([[20, 100], [10]], 12, 12, 6);

/** A model that expects each labelled origin to pay as given next year, and records what it was handed. */
function stub(unpaidBy, more = {}) {
  const origins = Object.entries(unpaidBy).map(([origin, [paid, unpaid]]) => ({
    origin,
    paid,
    ultimate: paid + unpaid,
    standardError: 1,
    payments: [unpaid]
  }));
  const unpaid = origins.reduce((total, {payments}) => total + payments[0], 0);
  const fit = (line, _, {judgment}) => ({
    ...{
      model: "stub",
      ultimate: 160 + unpaid,
      unpaid,
      standardError: 2,
      origins,
      notes: [],
      warnings: [],
      details: {line, judgment}
    },
    ...{payments: [{time: 0.5, amount: unpaid}], simulations: Float64Array.of(unpaid - 1, unpaid + 1)}
  });
  return {fit, ...more};
}
const plain = {2001: [100, 0], 2002: [60, 60]};
const fitted = (model, line, judgment) => fitLine(model, line, {}, {judgment});

test("the model is handed the implied tail as a number, and no selected reserve", () => {
  const liability = fitted(
    stub(plain, {judgments: ["tail"]}),
    {paid, incurred},
    {tail: {factor: "implied"}, selectedReserve: 90}
  );
  expect(liability.details.judgment).toEqual({tail: {factor: 1.2}});
  expect(liability).toMatchObject({unpaid: 90, scale: 1.5, notes: saying("implied tail is 1.2000", "multiplied by")});
  expect(liability).not.toHaveProperty("state");
});

test("a model that takes no tail has the implied one added, and its own taken out by a tail of 1", () => {
  expect(fitted(stub(plain), {paid, incurred}, {tail: {factor: "implied"}})).toMatchObject(
    about({unpaid: 104, warnings: []})
  );
  const tailed = {2001: [100, 25], 2002: [60, 90]};
  const unpaidOf = (origins, factor, more) => fitted(stub(origins, more), {paid}, {tail: {factor}}).unpaid;
  expect([unpaidOf(tailed, 1), unpaidOf(tailed, 1.1), unpaidOf(tailed, 1, {judgments: ["tail"]})]).toEqual(
    about([60, 115, 115])
  );
  expect(fitted(stub(plain), {paid}, {tail: {factor: 1}})).toMatchObject({notes: [], warnings: []});
});

test("a line that is still developing is warned of, unless the model has a tail of its own", () => {
  expect(fitted(stub(plain), {paid}).warnings).toEqual(saying("tail"));
  expect(fitted(stub({...plain, 2001: [100, 25]}), {paid}).warnings).toEqual([]);
  expect(fitted(stub(plain), {paid}, {tail: {factor: 1.1}}).warnings.at(-1)).toContain("does not apply the tail.");
});

test.each([[{}], [{2001: [100, 0], other: [60, 60]}]])(
  "origins that are not the triangle's take no selections and no quarter end (%#)",
  (origins) => {
    const judgment = {selections: [{origin: "2001", ultimate: 500}], tail: {factor: "implied"}};
    const {warnings} = fitted(stub(origins), {paid, incurred}, judgment);
    expect(warnings.filter((warning) => !warning.includes("IBNR"))).toEqual(
      saying("does not apply the tail and the selections by origin.")
    );
    expect(() => fitted(stub(origins), {paid: june})).toThrow("valued origin by origin");
    expect(fitted(stub(origins), {paid: halfYear}).warnings).toEqual(saying("P2 is part-earned"));
    expect(fitted(stub(origins, {reads: []}), {paid: june})).toMatchObject({warnings: []});
  }
);

test("a part-earned origin is cut once, even where one model calls another", () => {
  const model = stub({P1: [100, 0], P2: [10, 90]});
  const outer = fitted(model, {paid: halfYear});
  expect([outer.unpaid, fitted(model, outer.details.line).unpaid]).toEqual(about([40, 90]));
  expect(outer.warnings.join()).not.toMatch(/part-earned|rests on its first/);
  const completed = {...halfYear, completedFrom: halfYear.valuation - 3};
  expect(fitted(model, {paid: completed}).unpaid).toBe(90);
});
