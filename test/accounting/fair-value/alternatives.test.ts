import {expect, test} from "vitest";
import {balanceSheets} from "../../../components/accounting/fair-value/alternatives.ts";
import {singlePayment} from "../../support/margins.ts";

// Claims of 1,100 and future losses of 220, both due in a year at 10%, with margins of 50 and 20.
const sheetsAt = (originalEntry) =>
  balanceSheets(
    singlePayment([1100], 1, 0.1),
    50,
    {unearned: 320, discounted: singlePayment([220], 1, 0.1), margin: {margin: 20}, prices: {originalEntry}},
    {
      marketAssets: 2000,
      standardRateCut: 0.04,
      undiscountedShare: 0.2,
      ownCostDifference: -0.1,
      ownRateSpread: 0.02,
      ownMarginShare: 0.5
    }
  );

test.each([
  ["fairValue", 1050 + 220],
  ["undiscounted", 1100 + 240],
  ["riskFree", 1000 + 200],
  ["standard", 1320 / 1.06],
  ["mixture", 0.8 * 1050 + 0.2 * 1100 + 240],
  ["entitySpecific", (990 / 1.12) * 1.025 + (198 / 1.12) * 1.05],
  ["costAccumulation", 900 + 180]
])("on the %s basis, equity is the assets less liabilities of %d", (measurement, liabilities) => {
  expect(sheetsAt(240)[measurement].equity).toBeCloseTo(2000 - liabilities, 9);
});

test("unearned premium is raised to the undiscounted cost where it falls short", () => {
  expect(sheetsAt(150).undiscounted.unexpired).toBe(220);
});
