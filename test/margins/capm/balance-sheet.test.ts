import {expect, test} from "vitest";
import {capm} from "../../../components/margins/capm/balance-sheet.ts";
import {singlePayment, valueBy, working} from "../../support/margins.ts";

const discounted = singlePayment([100], 2, 0.05);

test("recovers the liability beta of a balance sheet of 400 = 300 + 100", () => {
  const equityBeta = (400 * 0.2 - 300 * -0.25) / 100;
  const result = valueBy(capm, discounted, {equityBeta, assetBeta: 0.2, marketLeverage: 3, marketRiskPremium: 0.08});
  expect(working(result, "Liability beta")).toBeCloseTo(-0.25, 12);
  expect(result.margin).toBeCloseTo(100 / 1.03 ** 2 - 100 / 1.05 ** 2, 9);
});

test("a positive beta gives a negative margin, with a warning", () => {
  const {margin, warnings} = valueBy(capm, discounted, {equityBeta: 0});
  expect(margin).toBeLessThan(0);
  expect(warnings).toEqual([expect.stringContaining("negative")]);
});
