import {pairs, sum} from "d3";
import {describe, expect, test} from "vitest";
import {callValue} from "../../../components/finance/options.ts";
import {calibrateToPrice, layerMean, transforms} from "../../../components/margins/transforms/layers.ts";
import {discountedLognormal} from "../../support/liabilities.ts";
import {valueBy} from "../../support/margins.ts";

const discounted = discountedLognormal([1000], 0.2, 0);
const {outcomes} = discounted;
const layer = {from: 1100, to: 1400};

describe.each(transforms)("$method.id", (transform) => {
  const distribution = transform.apply(outcomes, transform.parameter.default, discounted.bestEstimate);

  test("the layers' loads add up to the method's margin", () => {
    const prices = pairs([-Infinity, 900, 1200, Infinity], (from, to) => layerMean(distribution, {from, to}));
    expect(sum(prices) - outcomes.mean).toBeCloseTo(valueBy(transform.method, discounted).margin, 2);
  });

  test("calibration to a layer's price returns the parameter that gave it, and none for a price above the limit", () => {
    const fitted = (price) => calibrateToPrice(transform, outcomes, discounted.bestEstimate, {...layer, price});
    expect(fitted(layerMean(distribution, layer))).toBeCloseTo(transform.parameter.default, 6);
    expect(fitted(layerMean({outcomes: outcomes.sorted}, layer))).toBeTypeOf("number");
    expect(fitted(301)).toBeUndefined();
  });
});

test("a layer of a scaled or Wang-transformed lognormal is a spread of Black-Scholes calls", () => {
  const volatility = Math.sqrt(Math.log(1.04));
  const call = (assets, presentStrike) => callValue({assets, presentStrike, volatility, years: 1});
  const spread = (mean) => call(mean, layer.from) - call(mean, layer.to);
  const [scale, , wang] = transforms;
  expect(layerMean(scale.apply(outcomes, 1.1), layer)).toBeCloseTo(spread(1100), 3);
  expect(layerMean(wang.apply(outcomes, 0.5), layer)).toBeCloseTo(spread(1000 * Math.exp(0.5 * volatility)), 3);
});
