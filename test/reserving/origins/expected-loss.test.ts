import {expect, test} from "vitest";
import {
  bornhuetterFerguson,
  capeCodLossRatio,
  maturitiesOf
} from "../../../components/reserving/origins/expected-loss.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {periodTriangle} from "../../support/triangles.ts";

const triangle = annualTriangle([[40, 80], [50, 100], [60, null], [null]]);
const of = (line, judgment, modelTail) =>
  maturitiesOf({premium: [200, 0, 300, null], ...line}, judgment, modelTail).maturities;
const emerged = (...given) => of(...given).map((maturity) => maturity.emerged);

test("an origin is as mature as the age of its latest amount", () => {
  expect(of({paid: triangle}, {}, 1)).toEqual([
    {toDate: 80, emerged: 1, premium: 200},
    {toDate: 100, emerged: 1, premium: undefined},
    {toDate: 60, emerged: 0.5, premium: 300},
    {toDate: 0, emerged: 0, premium: undefined}
  ]);
});

test("the model's tail extends only a paid pattern that has none", () => {
  expect(emerged({paid: triangle}, {}, 1.25)).toEqual([0.8, 0.8, 0.4, 0]);
  expect(emerged({incurred: triangle}, {}, 1.25)).toEqual([1, 1, 0.5, 0]);
  expect(emerged({paid: triangle}, {tail: {factor: 1}}, 1.25)).toEqual([1, 1, 0.5, 0]);
});

test("the part of a tail that has passed counts as emerged", () => {
  expect(of({paid: triangle}, {tail: {factor: 1.25, payout: [0.4, 0.4, 0.2]}}, 1).slice(0, 2)).toMatchObject(
    about([
      {toDate: 96, emerged: 0.96},
      {toDate: 110, emerged: 0.88}
    ])
  );
});

test("a part-earned origin is measured against its earned premium and ultimate", () => {
  const paid = periodTriangle([[20, 100], [30]], 12, 12, 6);
  expect(of({paid, premium: [200, 200]}, {}, 1)[1]).toEqual(about({toDate: 30, emerged: 0.4, premium: 100}));
});

test("Cape Cod reads only the origins with a premium, and Bornhuetter-Ferguson adds what has yet to emerge", () => {
  const maturities = of({paid: triangle}, {}, 1);
  expect(capeCodLossRatio(maturities)).toBe(0.4);
  expect(bornhuetterFerguson({toDate: 60, emerged: 0.25, premium: 400}, 0.5)).toBe(210);
  expect(() => capeCodLossRatio([{toDate: 0, emerged: 0, premium: 5}])).toThrow("both a premium and an amount");
  expect(() => of({paid: annualTriangle([[null, 5], [3]])}, {}, 1)).toThrow("need the chain ladder's pattern");
});
