import {range} from "d3";
import {expect, test} from "vitest";
import {esscher} from "../../../components/margins/transforms/esscher.ts";
import {normalQuantile} from "../../../components/math/distributions.ts";
import {discountedLognormal} from "../../support/liabilities.ts";
import {singlePayment, valueBy} from "../../support/margins.ts";

test("moves a normal's mean by h times its variance", () => {
  const normal = singlePayment(range(20_000).map((k) => 100 + 10 * normalQuantile((k + 0.5) / 20_000)));
  expect(valueBy(esscher, normal, {esscherTilt: 3}).margin).toBeCloseTo(3, 2);
  expect(valueBy(esscher, normal, {esscherTilt: 3, referenceAmount: 300}).margin).toBeCloseTo(1, 3);
});

test("warns when a few draws of a lognormal tail decide it", () => {
  expect(valueBy(esscher, discountedLognormal([100], 0.6, 0), {esscherTilt: 2}).warnings).toEqual([
    expect.stringContaining("esscherTilt")
  ]);
});
