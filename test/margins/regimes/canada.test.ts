import {expect, test} from "vitest";
import {canada} from "../../../components/margins/regimes/canada.ts";
import {about} from "../../support/figures.ts";
import {discountedLognormal} from "../../support/liabilities.ts";
import {singlePayment, valueBy} from "../../support/margins.ts";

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

test("the provisions are shown apart, and the ends of the wider range are within it", () => {
  const at = (given) => valueBy(canada, singlePayment([110], 1, 0.1), given);
  const highest = {
    canadaClaimsMargin: 0.15,
    canadaReinsuranceMargin: 0.25,
    canadaRecoveries: 0.4,
    canadaInterestMargin: 0.02
  };
  expect(at(highest)).toMatchObject(
    about({workings: [{value: 15}, {value: 10}, {value: 110 / 1.08 - 100}], warnings: []})
  );
  expect(at({canadaClaimsMargin: 0, canadaInterestMargin: 0.005}).warnings).toEqual([]);
  expect(at({canadaInterestMargin: 0.0025}).warnings).toEqual([
    expect.stringContaining("The interest rate margin of 0.25%")
  ]);
});
