import {expect, test} from "vitest";
import {impliedTail, openClaimsWarnings, withImpliedTail} from "../../../components/reserving/origins/open-claims.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {saying} from "../../support/figures.ts";

const line = {
  paid: annualTriangle([[50, 100], [50, 300], [60]]),
  incurred: annualTriangle([[90, 130], [90, 370], [99]])
};
const holding = (origin, unpaid, more) => ({origin, paid: 100, ultimate: 100 + unpaid, ...more});
const warned = (origins, more, judgment = {}, on = line) =>
  openClaimsWarnings({origins, unpaid: 100, ultimate: 800, ...more}, on, judgment);
const short = [holding("2001", 0), holding("2002", 49), holding("2003", 500)];

test("the warning gives the open reserves, what is held for them, and the worth of their tail", () => {
  expect(warned(short)).toEqual(
    saying(
      "24 months, the last age: 2001 and 2002 have case reserves of 100.0 and an unpaid amount of 49.00. They imply a tail factor of 1.2500, worth about 200.0"
    )
  );
  const one = {...line, incurred: annualTriangle([[90, 130], [90, null], [99]])};
  expect(warned(short, {}, {}, one)).toEqual(saying("2001 has case reserves of 30.00 and an unpaid amount of 0. They"));
});

test.each([
  ["half of the reserves is held", short.with(0, holding("2001", 1)), {}, {}, 0],
  ["every such origin is selected", short.map((each) => ({...each, selection: {}})), {}, {}, 0],
  ["only one is selected", short.with(0, holding("2001", 0, {selection: {}})), {}, {}, 1],
  ["the tail is worth 2% of the unpaid amount", short, {unpaid: 10_000}, {}, 1],
  ["it is worth less", short, {unpaid: -10_001}, {}, 0],
  ["the tail is 1", short, {}, {tail: {factor: 1}}, 0],
  ["the tail is implied", short, {}, {tail: {factor: "implied"}}, 0],
  ["another tail is typed", short, {}, {tail: {factor: 1.01}}, 1],
  ["the model's own first origin holds enough", [holding("a", 50), holding("b", 0)], {}, {}, 0],
  ["only its later ones do", [holding("a", 0), holding("b", 50)], {}, {}, 1]
])("where %s, a warning is given only if the reserves are left out and matter", (_, origins, more, judgment, count) => {
  expect(warned(origins, more, judgment)).toHaveLength(count);
});

test("the implied tail is read at the last age with a payment, in the origins that have one", () => {
  const paid = annualTriangle([[50, 0, 0], [50, 100], [60]]);
  const incurred = annualTriangle([[90, 70, 70], [90, 150], [99]]);
  expect(impliedTail({paid, incurred})).toEqual({factor: 1.5, age: 24, rows: [1]});
  expect(impliedTail({incurred})).toBeUndefined();
});

test("the word is replaced by its factor, which is 1 on the incurred basis", () => {
  const tail = {factor: "implied", payout: [1]};
  expect(withImpliedTail(line, {tail})).toEqual({
    judgment: {tail: {factor: 1.25, payout: [1]}},
    notes: saying("is 1.2500: incurred over paid at 24")
  });
  expect(withImpliedTail(line, {tail, basis: "incurred"})).toMatchObject({
    judgment: {tail: {factor: 1}},
    notes: saying("is 1, since")
  });
  expect(withImpliedTail(line)).toEqual({judgment: {}, notes: []});
  expect(() => withImpliedTail({paid: line.paid}, {tail})).toThrow("needs both amounts");
});
