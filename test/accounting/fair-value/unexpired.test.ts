import {expect, test} from "vitest";
import {
  unexpiredCover,
  unexpiredLiability,
  unexpiredParameters
} from "../../../components/accounting/fair-value/unexpired.ts";
import {standardDeviation} from "../../../components/margins/distribution/moments.ts";
import {readSettings} from "../../../components/settings.ts";
import {singlePayment, valueBy} from "../../support/margins.ts";

const given = {unearnedPremium: 1000, unexpiredCostRatio: 0.5, unexpiredSeasonality: 1.2, unexpiredPayout: [1]};
const settings = {...readSettings(unexpiredParameters, given), quoteDefault: 0.025};
const cover = unexpiredCover(singlePayment([5000], 1, 0.21), settings);
const {prices} = unexpiredLiability(cover, (discounted) => valueBy(standardDeviation, discounted), settings);

test("entry prices are premium less acquisition costs, at the prices of then or now", () => {
  expect(prices).toMatchObject({originalEntry: 750, ownEntry: 780, marketEntry: 765});
});

test("the exit price is premium less ceding commission, with the reinsurer's default added back", () => {
  expect(prices.exit).toBeCloseTo(800, 9);
});

test("the actuarial estimate applies the method to the discounted future losses, at their own CV", () => {
  expect(prices.actuarial).toBeCloseTo((600 / 1.1) * (1 + 0.5 * 0.25), 1);
});
