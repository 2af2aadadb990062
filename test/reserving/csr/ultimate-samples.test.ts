import {range} from "d3";
import {expect, test} from "vitest";
import {UltimateSamples} from "../../../components/reserving/csr/ultimate-samples.ts";
import {about} from "../../support/figures.ts";

const SCORES = [-2, -1, 0, 1, 2, 3];

function recorded(variance) {
  const samples = new UltimateSamples(Float64Array.of(3, 2), 2, 3);
  // The amounts come to 3 and 4.
  samples.open(1, Float64Array.of(-0.1, Math.LN2 - 0.1), 0.2, Float32Array.from(SCORES));
  samples.variances.fill(variance);
  samples.covariances.set([3 * variance, 4 * variance]);
  samples.errors.set([0.5, 0.25]);
  for (const date of range(3)) samples.record(1, date);
  const ultimates = new Float64Array(8).fill(9);
  const average = samples.write(1, 2, Float64Array.of(Math.LN2, 0), ultimates, 1);
  return {average, ultimates: [...ultimates], risks: [...samples.risks]};
}

test("a sample takes its stratum's score along the steepest direction, and the error across it with either sign", () => {
  // The direction is (0.6, 0.8), which leaves (0.2, −0.15) of the error.
  const samples = SCORES.map(
    (score, k) => 6 * Math.exp(0.06 * score + 0.2 * (-1) ** k) + 4 * Math.exp(0.08 * score - 0.15 * (-1) ** k)
  );
  expect(recorded(0.01)).toEqual(
    about({average: 10 * Math.exp(0.005), ultimates: [9, ...samples, 9], risks: [0, 1]}, 1e-6)
  );
});

test("levels that are certain carry no risk", () => {
  expect(recorded(0)).toMatchObject(about({average: 10, risks: [0, 0]}));
});
