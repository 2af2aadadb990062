import {expect, test} from "vitest";
import {apra} from "../../../components/margins/regimes/apra.ts";
import {ifrs17} from "../../../components/margins/regimes/ifrs-17.ts";
import {about} from "../../support/figures.ts";
import {discountedLognormal} from "../../support/liabilities.ts";

const lognormalExcess = (cv, z) => Math.exp(z * Math.sqrt(Math.log1p(cv * cv))) / Math.sqrt(1 + cv * cv) - 1;
const australian = {apraLevel: 0.75, apraFloor: 0.5};

test("IFRS 17 brings the liability to the lognormal's percentile", () => {
  const {margin} = ifrs17.value(discountedLognormal([1000], 0.2, 0.1025), {ifrs17Level: 0.9});
  expect(margin).toBeCloseTo((1000 / 1.05) * lognormalExcess(0.2, 1.281552), 1);
});

test("a percentile below the mean is flagged", () => {
  const {margin, warnings} = ifrs17.value(discountedLognormal([1000], 0.5, 0), {ifrs17Level: 0.5});
  expect(margin).toBeCloseTo(1000 * lognormalExcess(0.5, 0), 1);
  expect(warnings[0]).toContain("below the mean");
});

test("APRA's 75th percentile governs a mild distribution", () => {
  expect(apra.value(discountedLognormal([1000], 0.1, 0), australian).margin).toBeCloseTo(
    1000 * lognormalExcess(0.1, 0.67449),
    1
  );
});

test("half a standard deviation governs a skewed one", () => {
  expect(apra.value(discountedLognormal([1000], 0.6, 0), australian).margin / 300).toBeCloseTo(1, 2);
});

test("APRA shows both of its candidates", () => {
  const outcomes = {draws: Float64Array.of(7, 7), sorted: Float64Array.of(7, 7), standardDeviation: 4};
  expect(apra.value({outcomes, bestEstimate: 6}, {apraLevel: 0.75, apraFloor: 0.5})).toMatchObject(
    about({margin: 2, workings: [{value: 1}, {value: 4}, {value: 2}]})
  );
});

test("a percentile is below the mean only by more than a billionth of it", () => {
  const warned = (amount, bestEstimate) => {
    const draws = Float64Array.of(amount, amount);
    return ifrs17.value({outcomes: {draws, sorted: draws}, bestEstimate}, {ifrs17Level: 0.75}).warnings.length;
  };
  expect([warned(0, 0), warned(1000, 1000 + 1e-7), warned(1000, 1000 + 1e-5)]).toEqual([0, 0, 1]);
});
