import {range, sum} from "d3";
import {expect, test} from "vitest";
import {laplace} from "../../../components/math/laplace.ts";
import {blend, momentsOf} from "../../../components/math/multivariate-normal.ts";
import {seededRandom} from "../../../components/math/random.ts";
import {studentProposal} from "../../../components/math/student-proposal.ts";
import {explore} from "../../../components/reserving/credibility/explore.ts";
import {about} from "../../support/figures.ts";

const prior = {mean: [1], covariance: [[4]]};
const effective = (weights) => sum(weights) ** 2 / sum(weights, (weight) => weight ** 2);

test("the density is the likelihood times the prior, in the prior's standard units, and nothing where that fails", () => {
  const {logDensity, toTheta} = explore({fit: ([x]) => (x > 50 ? Number.NaN : -x * x)}, prior, 10, seededRandom(1));
  expect([toTheta(Float64Array.of(3))[0], logDensity(Float64Array.of(3)), logDensity(Float64Array.of(30))]).toEqual([
    7,
    -53.5,
    -Infinity
  ]);
});

test.each([
  ["once where the normal at the mode fits", ([x]) => -((x - 3) ** 2) / 2, 1],
  ["twice where it does not", ([x]) => (Math.abs(x - 1) < 0.4 ? 0 : -30), 2]
])("the shape is corrected by capped importance weights, %s", (_, fit, rounds) => {
  const {logDensity, pilot, fitted} = explore({fit}, prior, 50, seededRandom(1));
  const random = seededRandom(1);
  let [shape, weights] = [laplace(logDensity, 1), []];
  for (let round = 0; round < rounds; round++) {
    const proposal = studentProposal(shape);
    const points = range(50).map(() => proposal.draw(random));
    const raw = points.map((point) => Math.exp(logDensity(point) - proposal.logDensity(point)));
    weights = raw.map((weight) => weight / sum(raw));
    const capped = weights.map((weight) => Math.min(weight, 0.5 / Math.sqrt(50)));
    shape = blend(shape, momentsOf(points, capped), 1 / (1 + 30 / effective(capped)));
  }
  expect([pilot.weights, fitted]).toEqual(about([weights, shape]));
});
