import {expect, test} from "vitest";
import {canada} from "../../../components/margins/regimes/canada.ts";
import {discountedLognormal} from "../../support/liabilities.ts";

const discounted = discountedLognormal([0, 1000], 0.1, 0.05);
const chosen = {
  canadaClaimsMargin: 0.1,
  canadaReinsuranceMargin: 0.2,
  canadaRecoveries: 0.25,
  canadaInterestMargin: 0.02
};

test("the three provisions add up", () => {
  const {margin, warnings} = canada.value(discounted, chosen);
  expect(margin).toBeCloseTo(150 / 1.05 ** 1.5 + 1000 / 1.03 ** 1.5 - 1000 / 1.05 ** 1.5, 10);
  expect(warnings).toEqual([]);
});

test("a selection outside both authors' ranges is flagged", () => {
  expect(canada.value(discounted, {...chosen, canadaClaimsMargin: 0.2}).warnings).toEqual([
    expect.stringContaining("claims development margin of 20.00%")
  ]);
});
