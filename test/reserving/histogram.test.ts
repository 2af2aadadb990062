import {expect, test} from "vitest";
import {Histogram} from "../../components/reserving/histogram.ts";
import {about} from "../support/figures.ts";

test("values are put in order, and those of one bin merged into their weighted mean", () => {
  // The mean absolute deviation from 100 is 10.36, so four bins meet at 100 and 41.44 either side.
  const histogram = new Histogram(4);
  const [values, weights] = [
    [142, 58, 139, 61, 101, 99, 1e6],
    [1, 1, 2, 2, 9, 10, 5]
  ];
  histogram.forecast([1, 2], [1, 1], 2, 1.5);
  const total = 15 + weights[5];
  const forecast = histogram.forecast(values, weights, 6, 100);
  expect([[...forecast.values], [...forecast.weights], forecast.mean]).toEqual(
    about([
      [58, (122 + 99 * weights[5]) / (2 + weights[5]), (278 + 909) / 11, 142],
      [1, 2 + weights[5], 11, 1].map((weight) => weight / total),
      100
    ])
  );
});

test("values that are all alike stay one value", () => {
  expect(new Histogram().forecast([7, 7], [1, 3], 2, 7)).toEqual({
    values: Float64Array.of(7),
    weights: Float64Array.of(1),
    mean: 7
  });
});
