import {mean} from "d3";
import {expect, test} from "vitest";
import {utility} from "../../../components/margins/distribution/utility.ts";
import {discountedLognormal} from "../../support/liabilities.ts";
import {singlePayment, valueBy} from "../../support/margins.ts";

test("the premium leaves expected utility unchanged, whatever the equity", () => {
  const losses = [60, 90, 150];
  const premium = 100 + valueBy(utility, singlePayment(losses), {riskAversion: 2}).margin;
  const utilityOf = (wealth) => -Math.exp((-2 * wealth) / 100);
  for (const equity of [0, 250]) {
    expect(mean(losses, (loss) => utilityOf(equity + premium - loss)) / utilityOf(equity)).toBeCloseTo(1, 12);
  }
});

test("warns when a few draws of a lognormal tail decide it", () => {
  expect(valueBy(utility, discountedLognormal([100], 0.6, 0), {riskAversion: 3}).warnings).toEqual([
    expect.stringContaining("riskAversion")
  ]);
});
