import {expect, test} from "vitest";
import {directEstimation} from "../../components/margins/direct-estimation.ts";
import {normalCdf} from "../../components/math/distributions.ts";
import {singlePayment, valueBy, working} from "../support/margins.ts";

// A listed insurer that pays 1 in two and a half years, priced at 2 points below a risk-free 5%.
const [assets, volatility, strike] = [1.1, 0.15, 1.03 ** -2.5];
const spread = volatility * Math.sqrt(2.5);
const d1 = Math.log(assets / strike) / spread + spread / 2;
const equity = assets * normalCdf(d1) - strike * normalCdf(d1 - spread);
const listed = {
  listedAssets: assets,
  listedEquityVolatility: (volatility * assets * normalCdf(d1)) / equity,
  listedPayout: [0, 0, 1],
  listedRate: 0.05
};
const discounted = singlePayment([100], 4, 0.06);

test.each([
  ["the two volatilities", {listedAssetVolatility: volatility}],
  ["the value of the equity", {listedEquity: equity}]
])("recovers the market's cut in the rate from %s, and applies it to our liability", (_, given) => {
  const result = valueBy(directEstimation, discounted, {...listed, ...given});
  expect(working(result, "Volatility")).toBeCloseTo(volatility, 9);
  expect(working(result, "Its option to default")).toBeCloseTo(strike - (assets - equity), 9);
  expect(result.margin).toBeCloseTo(100 / 1.04 ** 4 - 100 / 1.06 ** 4, 7);
});

test("is unavailable where the shares are no more volatile than the assets", () => {
  for (const listedAssetVolatility of [0.2, 0.3]) {
    expect(() => valueBy(directEstimation, discounted, {listedAssetVolatility, listedEquityVolatility: 0.2})).toThrow(
      /more volatile/
    );
  }
});
